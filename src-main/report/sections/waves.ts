import type { Signal, Spectrum } from '../../../core/results/signals.ts';
import type { Component, Seismogram } from '../../api/views-contract.ts';
import { peakOf } from '../../results/numbers.ts';
import type { Measure, ShownUnits } from '../../results/shown-units.ts';
import { waveTables } from '../../results/wave-tables.ts';
import { readSeismograms } from '../../results/waves.ts';
import { loadModel } from '../../system/load-model.ts';
import { type Block, figure, table } from '../document.ts';
import { type Axis, CURVE_COLOURS, lineChart, type Point, thinned } from '../figures/chart.ts';
import type { Subject } from '../subject.ts';

const inTime = ({ step, values }: Signal, size: number): readonly Point[] =>
  thinned(
    values.map((value, i) => [i * step, value / size]),
    false,
  );
const pairs = ({ at, values }: Spectrum, size: number): Point[] => at.map((x, i) => [x, values[i] / size]);

const TIME = { name: 'Time into the stage (s)' };
const CHARTS: readonly {
  title: string;
  x: Axis;
  y: string;
  measure: Measure;
  of: (component: Component, size: number) => readonly Point[];
}[] = [
  { title: 'velocity', x: TIME, y: 'Velocity', measure: 'mm/s', of: ({ velocity }, size) => inTime(velocity, size) },
  {
    title: 'acceleration',
    x: TIME,
    y: 'Acceleration',
    measure: 'm/s²',
    of: ({ acceleration }, size) => inTime(acceleration, size),
  },
  {
    title: 'response spectrum at 5 % damping',
    x: { name: 'Period (s)', isLog: true },
    y: 'Pseudo-acceleration',
    measure: 'm/s²',
    of: ({ response }, size) => pairs(response, size),
  },
  {
    title: 'Fourier spectrum of the acceleration',
    x: { name: 'Frequency (Hz)', isLog: true },
    y: 'Amplitude',
    measure: 'm/s',
    of: ({ fourier }, size) => pairs(fourier, size),
  },
];

function stageCharts(name: string, records: readonly Seismogram[], units: ShownUnits): Block[] {
  const traces = records.flatMap(({ probe, components }) =>
    components.map((component) => ({ label: `${probe}, ${component.axis}`, component })),
  );
  const groups = [...Map.groupBy(traces, (_, i) => Math.floor(i / CURVE_COLOURS.length)).values()];
  return CHARTS.flatMap(({ title, x, y, measure, of }) =>
    groups.map((group) =>
      figure(
        `${name}: ${title}`,
        lineChart(
          x,
          { name: units.title(measure, y) },
          group.map(({ label, component }) => ({ name: label, points: of(component, units.of(measure).size) })),
        ),
      ),
    ),
  );
}

function particleMotion(name: string, { probe, components }: Seismogram, units: ShownUnits): Block[] {
  if (components.length < 2) return [];
  const { size } = units.of('mm/s');
  const [across, up] = components.map(({ velocity }) => velocity.values.map((value) => value / size));
  const max = Number((1.1 * peakOf([...across, ...up])).toPrecision(2));
  const [x, y] = components.map(({ axis }) => ({ name: units.title('mm/s', `Velocity ${axis}`), min: -max, max }));
  const points = across.map((value, i): Point => [value, up[i]]);
  return [
    figure(
      `${name}: particle motion at ${probe}. The horizontal scale is stretched.`,
      lineChart(x, y, [{ name: probe, points }]),
    ),
  ];
}

export function waveBlocks({ project, run, name, input, units }: Subject): Block[] {
  const records = readSeismograms(project, run);
  return [
    ...waveTables(loadModel(input), records, units).flatMap(({ caption, header, rows }) =>
      table(`${name}. ${caption}`, header, rows, 2),
    ),
    ...[...Map.groupBy(records, ({ stage }) => stage)].flatMap(([stage, own]) => [
      ...stageCharts(`${name}, ${stage}`, own, units),
      ...own.flatMap((record) => particleMotion(`${name}, ${stage}`, record, units)),
    ]),
  ];
}
