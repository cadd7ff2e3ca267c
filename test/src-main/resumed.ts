import { expect } from 'vitest';
import { prepareAnalysis } from '../../core/analysis/prepare.ts';
import { runAnalysis } from '../../core/analysis/run.ts';
import { parseModel } from '../../core/model/parse.ts';
import { pack, unpack } from '../../src-main/store/blob.ts';

function observed(input, files, { resumed, keeps = () => false } = {}) {
  const [records, frames, points] = [[], [], []];
  let offers = 0;
  const resumePoint = (take) => {
    if (keeps(offers++)) points.push({ blob: pack(take(), { isExact: true }), done: [records.length, frames.length] });
  };
  const observer = { step: (record) => records.push(record), frame: (frame) => frames.push(frame), resumePoint };
  const outcome = runAnalysis(prepareAnalysis(parseModel(input, files)), observer, { threads: 1, resumed });
  return { ...outcome, records, frames, points };
}

const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);

/** Rows of equal length agree to a share of the largest entry that the unbroken run has. */
function expectSame(what, rows, unbroken, tolerance) {
  const expected = unbroken.slice(unbroken.length - rows.length);
  expect(
    rows.map(({ length }) => length),
    what,
  ).toEqual(expected.map(({ length }) => length));
  const gap = largest(rows.map((row, i) => largest(row.map((value, j) => value - expected[i][j]))));
  expect(gap, what).toBeLessThanOrEqual(tolerance * largest(unbroken.map(largest)));
}

/** Resumes a run from each of the points that it `keeps`, as they would be stored. Gives the unbroken run. */
export function expectResumable(input, keeps, { files, tolerance = 1e-9 } = {}) {
  const whole = observed(input, files, { keeps });
  expect(whole.points.length).toBeGreaterThan(0);
  for (const { blob, done } of whole.points) {
    const resumed = unpack(blob, 'point');
    const rest = observed(input, files, { resumed });
    const at = `from ${resumed.time} s`;
    expect([done[0] + rest.records.length, done[1] + rest.frames.length], at).toEqual([
      whole.records.length,
      whole.frames.length,
    ]);
    expect([rest.status, rest.warnings.toSorted()], at).toEqual([whole.status, whole.warnings.toSorted()]);
    expect(rest.stats, at).toMatchObject({ steps: whole.stats.steps, resumedAt: [resumed.time] });
    const compare = (what, rowsOf) => expectSame(`${what} ${at}`, rowsOf(rest), rowsOf(whole), tolerance);
    compare('times', ({ records }) => records.map(({ time, stage, isOutput }) => [time, stage, +isOutput]));
    compare('balance', ({ records }) => records.map(({ balance }) => balance));
    compare('stages', ({ stages }) => stages.map(({ start, duration }) => [start, duration]));
    for (const name of Object.keys(whole.frames.at(-1).fields))
      compare(name, ({ frames }) => frames.map(({ fields }) => fields[name]?.values ?? []));
  }
  return whole;
}
