import { formatTime, formatValue } from '../../../core/model/display.ts';
import { namedFiles } from '../../../core/model/file-references.ts';
import { LOAD_KINDS } from '../../../core/model/loads.ts';
import type { ModelInput } from '../../../core/model/schema.ts';
import type { Condition, Geometry, Load, Model, Stage } from '../../../core/model/types.ts';
import { describePoint } from '../../results/describe.ts';
import type { ShownUnits } from '../../results/shown-units.ts';
import { peakAmount, writtenPairs } from '../applied.ts';
import { type Block, table } from '../document.ts';
import type { Subject } from '../subject.ts';
import { describeRecord } from './files.ts';
import { asWritten, describeHistory } from './written.ts';

function describePlace(load: Load, geometry: Geometry, units: ShownUnits): string {
  if ('amountsAt' in load) return 'all the ground';
  if (!('on' in load)) return describePoint(geometry, load.at, units) || 'the whole plan';
  const { on, ranges, circle, plate } = load;
  return [
    'elevation' in on ? `plane z = ${units.input(on.elevation)}` : on.join(', '),
    ranges.flatMap((range, i) => (range ? `${'xy'[i]} from ${units.input(range[0])} to ${units.input(range[1])}` : [])),
    circle ? `within ${units.input(circle.radius)} of ${describePoint(geometry, circle.centre, units)}` : [],
    plate ? 'through a rigid, smooth plate' : [],
  ]
    .flat()
    .join('; ');
}

const describeCondition = ({ support, flow, head, beyond }: Condition, units: ShownUnits): string[] => [
  support + (beyond ? `, with ${beyond.name} beyond` : ''),
  flow + (head === undefined ? '' : `, at a head of z = ${units.input(head)}`),
];

function eventsOf({
  until,
  waterTable,
  excavate,
  drains = [],
  motion,
  remove,
  datum,
}: ModelInput['stages'][number]): string[] {
  return [
    waterTable === undefined ? [] : `Water table to a depth of ${asWritten(waterTable, 'depth')}`,
    excavate ? `Excavation: ${asWritten(excavate)}` : [],
    drains.map((set) => `Vertical drains: ${asWritten(set)}`),
    motion ? `Ground motion: ${asWritten({ ...motion, history: undefined })}. ${describeHistory(motion.history)}` : [],
    remove?.length ? `Loads removed: ${remove.join(', ')}` : [],
    datum ? 'Its start is the datum for displacements' : [],
    until ? `Runs until ${asWritten(until)}` : [],
  ].flat();
}

/** A goal moves the stages after it, so the times are those of the run and of the runs that it continues. */
function timesTable({ stages }: Model, { project, run }: Subject): Block[] {
  const chain = [run];
  for (let id = run.continues; id !== undefined; id = chain[0].continues) chain.unshift(project.run(id));
  const real = chain.flatMap((link) => link.stages);
  const rows = stages.map(({ name, analysis, steps }, i) => {
    const times = real.at(i);
    const end = times && formatTime(times.start + times.duration);
    const goal = times?.goal ? `Goal ${times.isReached ? `reached at ${end}` : 'NOT REACHED'}: ${times.goal}` : '';
    const span = times && end ? [formatTime(times.start), formatTime(times.duration), end] : ['–', 'not finished', '–'];
    return [String(i + 1), [name, goal].join('\n').trim(), analysis, ...span, String(steps ?? 'automatic')];
  });
  return table('Stages, as they ran', ['Stage', 'Name', 'Analysis', 'Start', 'Duration', 'End', 'Steps'], rows, 3);
}

export function stageTables(model: Model, subject: Subject): Block[] {
  const [{ stages, geometry }, { input, units }] = [model, subject];
  const numbersOf = (holds: (stage: Stage) => boolean): string =>
    stages.flatMap((stage, i) => (holds(stage) ? i + 1 : [])).join(', ');
  const loads = input.stages.flatMap(({ loads = [] }, s) =>
    loads.map((written, i) => {
      const isThis = ({ path }: Load): boolean => path === `stages[${s}].loads[${i}]`;
      const load = stages[s].loads.find(isThis) as Load;
      const amount = asWritten(Object.fromEntries(Object.entries(written).filter(([key]) => key in LOAD_KINDS)));
      const peak = load.kind === 'pressure' && Math.abs(load.history.peak - 1) > 0.01 ? peakAmount(load) : undefined;
      const read = namedFiles(written).size > 0 ? [writtenPairs(load.history, stages[s].start)] : [];
      return [
        load.name ?? `${s + 1}.${i + 1}`,
        numbersOf((stage) => stage.loads.some(isThis)),
        peak === undefined ? amount : `${amount}\nWith its history, ${formatValue(peak, units.of('kPa'))} at the peak`,
        describePlace(load, geometry, units),
        [written.history, ...read].map(describeHistory).join('\n'),
      ];
    }),
  );
  const conditions = Object.keys(stages[0].boundaries).flatMap((name) => {
    const states = [
      ...Map.groupBy(stages, ({ boundaries }) => describeCondition(boundaries[name], units).join()).values(),
    ];
    return states.map((users) => [
      name,
      states.length > 1 ? numbersOf((stage) => users.includes(stage)) : 'all',
      ...describeCondition(users[0].boundaries[name], units),
    ]);
  });
  const events = input.stages.flatMap((stage, i) =>
    [...eventsOf(stage), ...describeRecord(subject, stage.motion?.history)].map((event) => [String(i + 1), event]),
  );
  return [
    ...timesTable(model, subject),
    ...table('What else the stages do', ['Stage', 'Action'], events),
    ...table(
      'Loads and sources. On a face, positive is into the ground; for a well, out of it.',
      ['Load', 'Stages', 'Amount', 'Acts on', 'History'],
      loads,
    ),
    ...table('Boundaries', ['Boundary', 'Stages', 'Support', 'Flow'], conditions),
  ];
}
