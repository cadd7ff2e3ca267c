import { parseModel } from '../model/parse.ts';
import type { MaterialInput, ModelInput } from '../model/schema.ts';
import { waveSpeeds } from '../model/wave-speeds.ts';
import { evenlySpaced, fourierSpectrum } from '../results/signals.ts';
import { atMost, type Check, follows, near, type VerificationCase } from './check.ts';
import { type Solution, solve } from './solve.ts';

type Motion = NonNullable<ModelInput['stages'][0]['motion']>;

const HEIGHT = 40;
const SOIL: MaterialInput = { Vs: 200, nu: 0.3, k: 1e-7, porosity: 0.4, grainDensity: 2650 };
/** A bell of displacement with its peak of 1 mm at 0.15 s, and its first two derivatives. */
const PEAK_TIME = 0.15;
const PHASE = `((t - ${PEAK_TIME}) / 0.03)`;
const BELL = `exp(-${PHASE}^2)`;
const RECORDS: Record<string, Omit<Motion, 'label'>> = {
  displacement: { displacement: 1e-3, history: BELL },
  velocity: { velocity: 1e-3 / 0.03, history: `-2 * ${PHASE} * ${BELL}` },
  acceleration: { acceleration: 1e-3 / 0.03 ** 2, history: `(4 * ${PHASE}^2 - 2) * ${BELL}` },
};

function shakenColumn(soil: MaterialInput, motion: Motion, duration: number, steps: number): ModelInput {
  return {
    format: 1,
    geometry: 'plane-strain',
    ground: { width: 1, divisions: [1], layers: [{ material: 'soil', thickness: HEIGHT, divisions: 40 }] },
    materials: { soil },
    boundaries: { sides: { support: 'tied' }, bottom: { support: motion.label === 'within' ? 'fixed' : 'dashpot' } },
    stages: [{ analysis: 'dynamic', duration, steps, motion }],
    probes: [
      { name: 'surface', at: [0, 0] },
      { name: 'base', at: [0, -HEIGHT] },
    ],
    output: { frames: 1, envelopes: false },
  };
}

/** The top of the parabola through the highest value and its neighbours. */
function arrival(solution: Solution): { peak: number; delay: number } {
  const values = solution.history('surface', 'displacementX');
  const i = values.indexOf(Math.max(...values));
  const shift = (values[i - 1] - values[i + 1]) / (2 * (values[i - 1] - 2 * values[i] + values[i + 1]));
  return { peak: values[i], delay: solution.records[i].time + shift * solution.records[1].time - PEAK_TIME };
}

function pulses(): Check[] {
  return (['upward', 'outcrop'] as const).flatMap((label) =>
    Object.entries(RECORDS).flatMap(([kind, record]) => {
      const solution = solve(shakenColumn(SOIL, { ...record, label }, 1, 1000));
      const { peak, delay } = arrival(solution);
      const echo = Math.max(...solution.history('surface', 'displacementX').slice(600).map(Math.abs));
      return [
        near(`${label} ${kind}: peak`, peak, label === 'upward' ? 2 : 1, 'mm', 0.002),
        near(`${label} ${kind}: delay`, delay, 0.2, 's', 0.002),
        atMost(`${label} ${kind}: echo from the base`, echo / peak, 0.002),
      ];
    }),
  );
}

/** On a rigid base the layer moves by 1 + r (sec kH − 1), with r = ω/(ω − ia) and k² = ω (ω − ia) / (Vs² (1 + ibω)). */
function transfer(frequency: number, a: number, b: number): number {
  type Complex = readonly [number, number];
  const over = ([x, y]: Complex, [u, v]: Complex): Complex => [
    (x * u + y * v) / (u * u + v * v),
    (y * u - x * v) / (u * u + v * v),
  ];
  const omega = 2 * Math.PI * frequency;
  const square = over([omega * omega, -a * omega], [1, b * omega]);
  const [size, angle] = [(Math.sqrt(Math.hypot(...square)) * HEIGHT) / 200, Math.atan2(square[1], square[0]) / 2];
  const [x, y] = [size * Math.cos(angle), size * Math.sin(angle)];
  const secant = over([1, 0], [Math.cos(x) * Math.cosh(y), -Math.sin(x) * Math.sinh(y)]);
  const relative = over([secant[0] - 1, secant[1]], [1, -a / omega]);
  return Math.hypot(1 + relative[0], relative[1]);
}

function dampedLayer(): Check[] {
  const damping = { ratio: 0.05, frequencies: [1.25, 6.25] };
  const solution = solve(shakenColumn({ ...SOIL, damping }, { ...RECORDS.displacement, label: 'within' }, 18, 6000));
  const [times, frequencies] = [solution.records.map(({ time }) => time), [0.5, 1, 1.25, 2, 2.5, 3.75, 5, 6.25]];
  const [top, base] = ['surface', 'base'].map(
    (probe) => fourierSpectrum(evenlySpaced(times, solution.history(probe, 'displacementX')), frequencies).values,
  );
  const [low, high] = damping.frequencies.map((f) => 2 * Math.PI * f);
  return [
    ...frequencies.map((f, i) =>
      near(
        `Damped layer at ${f} Hz`,
        top[i] / base[i],
        transfer(f, (0.1 * low * high) / (low + high), 0.1 / (low + high)),
        '',
        0.02,
      ),
    ),
    atMost('Damped layer: gap in the energy balance', solution.stats.balanceError, 1e-6),
  ];
}

function anisotropicDashpot(): Check {
  const C = [
    [80, 8, 8, 0, 0, 0],
    [8, 80, 8, 0, 0, 0],
    [8, 8, 20, 0, 0, 0],
    [0, 0, 0, 9, 0, 0],
    [0, 0, 0, 0, 9, 0],
    [0, 0, 0, 0, 0, 36],
  ];
  const velocities = solve({
    format: 1,
    geometry: 'plane-strain',
    ground: { width: 60, divisions: [120], layers: [{ material: 'soil', thickness: 0.5, divisions: 1 }] },
    materials: {
      soil: {
        C: C.map((row) => row.map((x) => x * 1e6)),
        k: 1e-7,
        porosity: 0.3,
        unitWeight: 19620,
        biot: { alpha: 0.6, modulus: 5e7 },
      },
    },
    boundaries: {
      top: { support: 'roller', flow: 'sealed' },
      bottom: { support: 'roller' },
      left: { support: 'free' },
      right: { support: 'dashpot' },
    },
    stages: [
      {
        analysis: 'dynamic',
        duration: 0.7,
        steps: 1400,
        loads: [{ on: 'left', pressure: 1e3, history: { ricker: 15 } }],
      },
    ],
    probes: [{ name: 'middle', at: [30, 0] }],
  })
    .history('middle', 'velocityX')
    .map(Math.abs);
  return atMost(
    'Echo from a dashpot, c11 = 4 c33',
    (100 * Math.max(...velocities.slice(750))) / Math.max(...velocities.slice(0, 750)),
    1,
    '%',
  );
}

function shearSpeeds(): Check[] {
  const measured = (soil: MaterialInput): number =>
    HEIGHT / arrival(solve(shakenColumn(soil, { ...RECORDS.displacement, label: 'within' }, 0.7, 1400))).delay;
  const sand = (porosity: number): MaterialInput => ({ G: 2e7, K: 4e7, k: 1e-7, porosity, grainDensity: 2650 });
  const open = { ...sand(0.5), k: 100, tortuosity: 2 };
  const { soils, water } = parseModel(shakenColumn(open, { ...RECORDS.displacement, label: 'within' }, 1, 1));
  const sliding = Math.sqrt(2e7 / (1825 - 500 / 2));
  return [
    ...[
      [0.49, 104.2],
      [0.5, 104.7],
      [0.75, 119.0],
    ].map(([porosity, speed]) =>
      near(`Shear speed at a porosity of ${porosity}`, measured(sand(porosity)), speed, 'm/s', 0.002),
    ),
    near('With free water and a tortuosity of 2', measured(open), sliding, 'm/s', 0.002),
    near(
      'The same from the Biot-Christoffel equation',
      waveSpeeds(soils[0], water, [0, 0, 1])?.sliding[1] ?? NaN,
      sliding,
      'm/s',
      1e-9,
    ),
  ];
}

/** A consolidated column is shaken on a compliant base and left: it must not sink, and must go on as if never shaken. */
function shakingBetweenStages(): Check[] {
  const base = shakenColumn(
    { ...SOIL, damping: { ratio: 0.05, frequencies: [1, 6] } },
    { ...RECORDS.velocity, label: 'outcrop' },
    1.5,
    750,
  );
  const stage = { duration: 3e5, steps: 30 };
  const load = { ...stage, loads: [{ on: 'top', pressure: 1e5 }] };
  const [shaken, calm] = [
    [load, base.stages[0], stage],
    [load, stage],
  ].map((stages) => solve({ ...base, stages, output: undefined }));
  return [
    follows(
      'Consolidation after shaking',
      shaken.history('surface', 'settlement').slice(-20),
      calm.history('surface', 'settlement').slice(-20),
      'mm',
      1e-3,
    ),
    atMost('Gap in the fluid balance', shaken.stats.balanceError, 1e-6),
  ];
}

/** A quarter of the way up, before any echo, the upward wave is the record delayed. Darcy's law then gives the flux in closed form. */
function fluxes(): Check[] {
  const passing = (
    label: string,
    soil: MaterialInput,
    direction: 'x' | 'z',
    speed: number,
    flux: (v: number, a: number) => number,
  ): Check => {
    const end = PEAK_TIME + HEIGHT / speed;
    const solution = solve({
      ...shakenColumn(soil, { ...RECORDS.displacement, label: 'within', direction }, end, 1000),
      ground: { width: 1, divisions: [1], layers: [{ material: 'soil', thickness: HEIGHT, divisions: 80 }] },
      probes: [{ name: 'middle', at: [0.5, -29.75] }],
    });
    const exact = solution.records.map(({ time }) => {
      const phase = (time - PEAK_TIME - 10.25 / speed) / 0.03;
      const bell = 1e-3 * Math.exp(-phase * phase);
      return flux((-2 * phase * bell) / 0.03, ((4 * phase * phase - 2) * bell) / 0.03 ** 2);
    });
    return follows(
      label,
      solution.history('middle', direction === 'x' ? 'darcyFluxX' : 'darcyFluxZ'),
      exact,
      'm/s',
      0.02,
    );
  };
  const [density, modulus, mobility] = [1990, 3e7, 1e-7 / 9810];
  const gassy = { G: 2e7, lambda: 1e7, k: 1e-7, porosity: 0.4, grainDensity: 2650, biot: { alpha: 1, modulus } };
  const squared = (5e7 + modulus) / density;
  const open = { G: 2e7, K: 4e7, k: 100, porosity: 0.5, grainDensity: 2650, tortuosity: 2 };
  return [
    ...[1e-9, 1e-5].map((k) =>
      passing(`Flux under a shear wave, k = ${k} m/s`, { ...SOIL, k }, 'x', 200, (_, a) => (-k / 9.81) * a),
    ),
    passing(
      'Flux under a compression wave',
      gassy,
      'z',
      Math.sqrt(squared),
      (_, a) => -mobility * (1000 - modulus / squared) * a,
    ),
    passing('Flux of free water', open, 'x', Math.sqrt(2e7 / 1575), (v) => -0.25 * v),
  ];
}

export const SITE_RESPONSE: VerificationCase = {
  id: 'site-response',
  title: 'Ground motions, dashpots, damping and tortuosity',
  reference: "D'Alembert's travelling wave, and the transfer function of a damped layer",
  isLong: false,
  run: () => [
    ...pulses(),
    ...dampedLayer(),
    anisotropicDashpot(),
    ...shearSpeeds(),
    ...shakingBetweenStages(),
    ...fluxes(),
  ],
};
