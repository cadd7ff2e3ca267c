// What is read from the history of a probe in a dynamic stage. Times are evenly spaced unless it says otherwise.

export interface Signal {
  readonly step: number;
  readonly values: readonly number[];
}

export interface Spectrum {
  /** Periods in seconds, or frequencies in hertz. */
  readonly at: readonly number[];
  readonly values: readonly number[];
}

/** A history at any ascending times, as a signal with its usual step. */
export function evenlySpaced(times: readonly number[], values: readonly number[]): Signal {
  const gaps = times
    .slice(1)
    .map((time, i) => time - times[i])
    .sort((a, b) => a - b);
  const step = gaps[gaps.length >> 1];
  if (!(step > 0)) return { step: 1, values: [] };
  let next = 1;
  const even = Array.from({ length: Math.round((times[times.length - 1] - times[0]) / step) + 1 }, (_, i) => {
    const time = times[0] + i * step;
    while (next < times.length - 1 && times[next] <= time) next++;
    const share = Math.min(1, (time - times[next - 1]) / (times[next] - times[next - 1] || 1));
    return (1 - share) * values[next - 1] + share * values[next];
  });
  return { step, values: even };
}

/** Acceleration from velocity, by central differences. */
export function rateOf({ step, values }: Signal): Signal {
  const rates = values.map((_, i) => {
    const [before, after] = [Math.max(0, i - 1), Math.min(values.length - 1, i + 1)];
    return (values[after] - values[before]) / ((after - before) * step || 1);
  });
  return { step, values: rates };
}

const geometric = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => from * (to / from) ** (i / (count - 1)));

/** The amplitude of the Fourier transform, at frequencies from one cycle in the record to four steps a cycle. */
export function fourierSpectrum(
  { step, values }: Signal,
  frequencies = geometric(1 / (step * values.length), 0.25 / step, 300),
): Spectrum {
  const amplitudes = frequencies.map((frequency) => {
    // Goertzel's recurrence.
    const twice = 2 * Math.cos(2 * Math.PI * frequency * step);
    let [last, before] = [0, 0];
    for (const value of values) [last, before] = [value + twice * last - before, last];
    return step * Math.sqrt(Math.max(0, last * last + before * before - twice * last * before));
  });
  return { at: frequencies, values: amplitudes };
}

/** The pseudo-acceleration of an oscillator, exact for an acceleration that is straight between samples. */
export function responseSpectrum(
  { step, values }: Signal,
  damping = 0.05,
  periods = geometric(5 * step, Math.max(10 * step, Math.min(10, step * values.length)), 120),
): Spectrum {
  const peaks = periods.map((period) => {
    const parts = Math.ceil((40 * step) / period);
    const [omega, dt] = [(2 * Math.PI) / period, step / parts];
    const damped = omega * Math.sqrt(1 - damping ** 2);
    const [decay, cos, sin] = [Math.exp(-damping * omega * dt), Math.cos(damped * dt), Math.sin(damped * dt)];
    let [x, v, peak] = [0, 0, 0];
    // It swings on for a period after the record ends.
    for (let i = 0; i < values.length + period / step; i++) {
      const [from, slope] = [values[i] ?? 0, ((values[i + 1] ?? 0) - (values[i] ?? 0)) / step];
      for (let part = 0; part < parts; part++) {
        const drift = -slope / omega ** 2;
        const rest = -(from + slope * part * dt) / omega ** 2 - (2 * damping * drift) / omega;
        const a = x - rest;
        const b = (v - drift + damping * omega * a) / damped;
        x = decay * (a * cos + b * sin) + rest + drift * dt;
        v = decay * ((b * damped - damping * omega * a) * cos - (a * damped + damping * omega * b) * sin) + drift;
        peak = Math.max(peak, Math.abs(x));
      }
    }
    return peak * omega ** 2;
  });
  return { at: periods, values: peaks };
}

export interface Splitting {
  /** The direction in which the first shear wave moves, in degrees from x toward y. */
  readonly fastDirection: number;
  /** How much later the second comes, s. */
  readonly delay: number;
  /** How alike the two pulses are, from 0 to 1. Below about 0.9 the measure means little. */
  readonly correlation: number;
}

/**
 * Shear-wave splitting by rotation and correlation (Bowman and Ando 1987): the turn and delay that make the two
 * horizontal records most alike. Nothing if the motion is along one line, so that there is no second wave to time.
 */
export function measureSplitting({ step, values: x }: Signal, { values: y }: Signal): Splitting | undefined {
  const lagged = (a: readonly number[], b: readonly number[], lag: number): number => {
    let sum = 0;
    for (let i = Math.max(0, -lag); i + lag < b.length && i < a.length; i++) sum += a[i] * b[i + lag];
    return sum;
  };
  const lags = Array.from({ length: Math.min(2000, x.length >> 2) + 2 }, (_, i) => i - 1);
  const sums = lags.map((lag) => [lagged(x, x, lag), lagged(x, y, lag), lagged(y, x, lag), lagged(y, y, lag)]);
  const [xx, xy, , yy] = sums[1];
  if (!(xx * yy - xy * xy > 1e-8 * (xx + yy) ** 2)) return undefined;
  let best: Splitting | undefined;
  for (let degrees = -89; degrees <= 90; degrees++) {
    const [c, s] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const fast = c * c * xx + 2 * c * s * xy + s * s * yy;
    const slow = xx + yy - fast;
    // Along the first motion itself the two records are a pulse and its rate, which prove nothing.
    if (Math.min(fast, slow) < 0.05 * (xx + yy)) continue;
    const alike = sums.map(
      ([a, b, d, e]) => Math.abs(c * c * b - s * s * d + c * s * (e - a)) / Math.sqrt(fast * slow),
    );
    for (let k = 1; k < lags.length - 1; k++) {
      if (alike[k] < alike[k - 1] || alike[k] < alike[k + 1]) continue;
      const shift = (alike[k - 1] - alike[k + 1]) / (2 * (alike[k - 1] - 2 * alike[k] + alike[k + 1]) || 1);
      const correlation = alike[k] - ((alike[k - 1] - alike[k + 1]) * shift) / 4;
      const delay = (lags[k] + shift) * step;
      if (delay > 0 && correlation > (best?.correlation ?? 0)) best = { fastDirection: degrees, delay, correlation };
    }
  }
  return best;
}
