import type { StepRecord } from '../../core/results/types.ts';

/** Consecutive step records, one array for each of their numbers. */
export interface StepBatch {
  readonly time: Float64Array;
  readonly stage: Float64Array;
  /** 1 or 0. */
  readonly isOutput: Float64Array;
  readonly probes: readonly (readonly Float64Array[])[];
  readonly balance: readonly Float64Array[];
  readonly linearIterations: Float64Array;
  readonly couplingIterations: Float64Array;
  readonly residual: Float64Array;
  /** Not a number in a step that has none. */
  readonly measures?: Readonly<Record<string, Float64Array>>;
}

export function toBatch(records: readonly StepRecord[]): StepBatch {
  const column = (pick: (record: StepRecord) => number): Float64Array => new Float64Array(records.map(pick));
  const names = [...new Set(records.flatMap(({ measures = {} }) => Object.keys(measures)))];
  return {
    time: column((record) => record.time),
    stage: column((record) => record.stage),
    isOutput: column((record) => Number(record.isOutput)),
    probes: records[0].probes.map((values, p) => values.map((_, q) => column((record) => record.probes[p][q]))),
    balance: records[0].balance.map((_, term) => column((record) => record.balance[term])),
    linearIterations: column((record) => record.linearIterations),
    couplingIterations: column((record) => record.couplingIterations),
    residual: column((record) => record.residual),
    measures: Object.fromEntries(names.map((name) => [name, column((record) => record.measures?.[name] ?? NaN)])),
  };
}

export type ColumnPicker = (batch: StepBatch) => Float64Array;

/** Joins the picked columns of all batches, holding one batch at a time. */
export function gather(
  batches: Iterable<StepBatch>,
  pickers: readonly ColumnPicker[],
  steps: 'all' | 'outputs',
): number[][] {
  const columns = pickers.map((): number[] => []);
  for (const batch of batches) {
    const rows = [...batch.time.keys()].filter((row) => steps === 'all' || batch.isOutput[row]);
    pickers.forEach((pick, i) => {
      const values = pick(batch);
      for (const row of rows) columns[i].push(values[row]);
    });
  }
  return columns;
}
