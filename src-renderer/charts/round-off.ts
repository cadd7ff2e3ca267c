/** A share of the peak that only the solver's rounding produces. */
const ROUND_OFF = 1e-12;

/** Sets rounding errors to zero, so that a drained face reads 0 and not -3e-15, which would also stretch an axis. */
export function withoutRoundOff<Series extends { readonly values: readonly number[] }>(
  all: readonly Series[],
): Series[] {
  const peak = all.reduce(
    (most, { values }) => values.reduce((own, value) => Math.max(own, Math.abs(value) || 0), most),
    0,
  );
  return all.map((series) => ({
    ...series,
    values: series.values.map((value) => (Math.abs(value) <= ROUND_OFF * peak ? 0 : value)),
  }));
}
