export interface OutputRow {
  /** Index into a series. */
  readonly step: number;
  /** Where a sudden load gives one time two states, which of them this is. */
  readonly side?: 'before' | 'after';
}

/** The steps that fall on output times. */
export function outputRows(times: readonly number[], outputTimes: readonly number[]): OutputRow[] {
  const wanted = new Set(outputTimes);
  return times.flatMap((time, step): OutputRow[] => {
    if (!wanted.has(time)) return [];
    if (times[step - 1] === time) return [{ step, side: 'after' }];
    return [times[step + 1] === time ? { step, side: 'before' } : { step }];
  });
}
