import { formatTime, timeUnit } from '../../../core/model/display.ts';
import { isRecordedAt, QUANTITIES, type QuantityId } from '../../../core/model/quantities.ts';
import { pointReader } from '../../../core/views/points.ts';
import { describePoint, endOf, isDynamic } from '../../results/describe.ts';
import { columnFormat, noiseOf, peakOf, quantityFormat, spread } from '../../results/numbers.ts';
import { type Block, figure, paragraph, table } from '../document.ts';
import { type Axis, type Curve, CURVE_COLOURS, lineChart, type Point, thinned } from '../figures/chart.ts';
import { roundLevels } from '../figures/contours.ts';
import type { Subject } from '../subject.ts';

const MOST_TABULATED_TIMES = 12;
const MOST_DECADES = 6;

/** The first record is the state at rest, which is no result. */
const hasSteps = ({ steps }: Subject): boolean => steps.times.length > 1;

export const timeFormatterOf =
  ({ run }: Subject) =>
  (time: number): string => {
    const unit = timeUnit(endOf(run));
    return time > 0 && time < 0.01 * unit.size ? formatTime(time) : formatTime(time, unit);
  };

/** Some of the output times, and always the end of each stage, which is what a designer asks for. */
export function tabulatedRows(
  times: readonly number[],
  stages: readonly { start: number; duration: number }[],
): number[] {
  const ends = stages.map(({ start, duration }) => {
    const end = start + duration;
    return times.findLastIndex((time) => Math.abs(time - end) <= 1e-9 * end);
  });
  const rows = new Set([...spread(times.length, MOST_TABULATED_TIMES), ...ends.filter((row) => row >= 0)]);
  return [...rows].sort((a, b) => a - b);
}

export function keyResults(subject: Subject): Block[] {
  const { run, name, steps, outputs, units } = subject;
  if (run.setup.probes.length === 0) return [paragraph(`${name} has no probes.`)];
  if (!hasSteps(subject)) return [paragraph(`${name} ended before any step was stored.`)];
  const { quantities } = outputs;
  const [formats, time] = [
    quantities.map((id) => quantityFormat(run, steps, id, units.of(id))),
    timeFormatterOf(subject),
  ];
  const shown = tabulatedRows(outputs.times, run.stages);
  const rows = run.setup.probes.flatMap((probe, p) =>
    shown.map((i) => [
      probe.name,
      time(outputs.times[i]),
      ...quantities.map((id, q) => (isRecordedAt(probe, id) ? formats[q](outputs.of(p, id)[i]) : '–')),
    ]),
  );
  const peaks = run.setup.probes.map((probe, p) => [
    probe.name,
    ...quantities.flatMap((id, q) => {
      if (!isRecordedAt(probe, id)) return ['–', '–'];
      const values = steps.of(p, id);
      const peak = peakOf(values);
      // On a plateau, its start.
      const at = values.findIndex((value) => Math.abs(value) >= peak * (1 - 1e-5));
      return [formats[q](Math.sign(values[at]) * peak), Number(formats[q](peak)) === 0 ? '–' : time(steps.times[at])];
    }),
  ]);
  const which = shown.length < outputs.times.length ? `${shown.length} of the ${outputs.times.length}` : 'the';
  return [
    ...table(
      `${name}: values of largest magnitude over all steps`,
      ['Probe', ...quantities.flatMap((id) => [units.title(id), 'Reached at'])],
      peaks,
      1,
    ),
    ...table(
      `${name}: probes at ${which} output times`,
      ['Probe', 'Time', ...quantities.map((id) => units.title(id))],
      rows,
      1,
    ),
  ];
}

export function addedProbeTable(subject: Subject): Block[] {
  const { project, run, name, units } = subject;
  if (!run.addedProbes?.length) return [];
  const [read, quantities] = [pointReader(project.domain(run.id), run.addedProbes), subject.outputs.quantities];
  const frames = spread(run.frameTimes.length, MOST_TABULATED_TIMES).map((i) => {
    const frame = project.frame(run.id, i);
    return { time: timeFormatterOf(subject)(frame.time), values: quantities.map((id) => read(frame, id)) };
  });
  const formats = quantities.map((id, q) => {
    const { size } = units.of(id);
    const peak = peakOf(frames.flatMap(({ values }) => values[q].map((value) => value ?? 0)));
    const format = columnFormat(peak > noiseOf(run, subject.steps, id) ? peak / size : 0);
    return (value: number | null): string => (value === null ? 'dug away' : format(value / size));
  });
  const rows = run.addedProbes.flatMap((at, p) =>
    frames.map(({ time, values }) => [
      describePoint(run.geometry, at, units),
      time,
      ...formats.map((format, q) => format(values[q][p])),
    ]),
  );
  return table(
    `${name}: probes added after the run`,
    ['Position', 'Time', ...quantities.map((id) => units.title(id))],
    rows,
    1,
  );
}

/** Log time suits one stage of consolidation whose steps span decades; it would crush later stages and waves. */
function timeAxis(subjects: readonly Subject[]): Axis & { readonly size: number } {
  const end = Math.max(...subjects.map(({ run }) => endOf(run)));
  const first = Math.min(...subjects.map(({ steps }) => steps.times.find((time) => time > 0) ?? end));
  const isOneStage = subjects.every(
    ({ run }) => !isDynamic(run) && run.setup.stages.filter(({ duration }) => duration > 0).length === 1,
  );
  const { symbol, size } = timeUnit(end);
  if (!isOneStage || end < 300 * first)
    return { name: `Time (${symbol})`, size, min: 0, max: roundLevels(0, end / size, 10).at(-1) || undefined };
  const top = Math.ceil(Math.log10(end / size));
  const bottom = Math.max(top - MOST_DECADES, Math.floor(Math.log10(first / size)));
  return { name: `Time (${symbol}), logarithmic`, size, isLog: true, min: 10 ** bottom, max: 10 ** top };
}

export function probeCharts(subjects: readonly Subject[]): Block[] {
  const [{ size, ...axis }, { units }] = [timeAxis(subjects), subjects[0]];
  const names = [...new Set(subjects.flatMap(({ run }) => run.setup.probes.map(({ name }) => name)))];
  const perChart = Math.max(1, Math.floor(CURVE_COLOURS.length / subjects.length));
  const groups = [...Map.groupBy(names, (_, i) => Math.floor(i / perChart)).values()];
  const curvesOf = (id: QuantityId, probeName: string): Curve[] =>
    subjects.filter(hasSteps).flatMap(({ run, name, steps, outputs }, nth) => {
      const probe = run.setup.probes.findIndex((own) => own.name === probeName);
      if (probe < 0 || !outputs.quantities.includes(id) || !isRecordedAt(run.setup.probes[probe], id)) return [];
      const noise = noiseOf(run, steps, id);
      const values = steps.of(probe, id).map((value) => (Math.abs(value) > noise ? value : 0));
      const unit = units.of(id);
      const dash = subjects.length > 1 ? nth : probe;
      const points = steps.times
        .map((time, i): Point => [time / size, values[i] / unit.size])
        .filter(([time]) => time > 0 || !axis.isLog);
      const label = subjects.length > 1 ? `${name}: ${probeName}` : probeName;
      return points.length > 0 ? { name: label, points: thinned(points, axis.isLog ?? false), dash } : [];
    });
  const readings = subjects.every(({ run }) => isDynamic(run)) ? [] : subjects[0].project.records.allReadings();
  const measuredOf = (id: QuantityId, group: readonly string[]): Curve[] =>
    readings
      .filter(({ quantity, probe }) => quantity === id && group.includes(probe))
      .map(({ name, probe, times, values }) => {
        const points = times
          .map((time, i): Point => [time / size, values[i] / units.of(id).size])
          .filter(([time]) => time >= (axis.min ?? 0) && time <= (axis.max ?? Infinity));
        return { name: `${probe}, readings ${name}`, points: thinned(points, axis.isLog ?? false), isPoints: true };
      })
      .filter(({ points }) => points.length > 0);
  return [...new Set(subjects.flatMap(({ outputs }) => outputs.quantities))].flatMap((id) =>
    groups.flatMap((group) => {
      const curves = group.flatMap((probeName) => curvesOf(id, probeName));
      if (curves.every(({ points }) => points.every(([, value]) => value === 0))) return [];
      const drawing = lineChart(axis, { name: units.title(id), inverse: id === 'settlement' }, [
        ...curves,
        ...measuredOf(id, group),
      ]);
      return figure(
        `${subjects.map(({ name }) => name).join(', ')}: ${QUANTITIES[id].label.toLowerCase()} at the probes`,
        drawing,
      );
    }),
  );
}
