// The tables on waves that the report and the command line share.
import { formatNumber } from '../../core/model/display.ts';
import type { Model } from '../../core/model/types.ts';
import type { Signal } from '../../core/results/signals.ts';
import type { Seismogram } from '../api/views-contract.ts';
import { peakOf } from './numbers.ts';
import { ShownUnits } from './shown-units.ts';
import { speedsOf } from './waves.ts';

export interface WaveTable {
  readonly caption: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

const placeOfPeak = (values: readonly number[]): number => values.map(Math.abs).indexOf(peakOf(values));
const peakAndTime = ({ step, values }: Signal, size: number): number[] => [
  peakOf(values) / size,
  step * placeOfPeak(values),
];
const printed = (values: readonly number[]): string[] =>
  values.map((value) => (value === Infinity ? '∞' : formatNumber(value)));

export function waveTables(model: Model, records: readonly Seismogram[], units = new ShownUnits()): WaveTable[] {
  const [speed, motion, rate] = [units.of('m/s'), units.of('mm/s'), units.of('m/s²')];
  const hasStages = new Set(records.map(({ stage }) => stage)).size > 1;
  const nameOf = ({ stage, probe }: Seismogram): string => (hasStages ? `${probe}, ${stage}` : probe);
  const tables = [
    {
      caption:
        'Peak motions, timed from the start of their stage. Spectral values are at 5 % damping; components at rest are left out.',
      header: [
        'Probe',
        'Axis',
        units.title('mm/s', 'Velocity'),
        'At (s)',
        units.title('m/s²', 'Acceleration'),
        'At (s)',
        units.title('m/s²', 'Spectral peak'),
        'Period (s)',
      ],
      rows: records.flatMap((record) =>
        record.components.map(({ axis, velocity, acceleration, response }) => [
          nameOf(record),
          axis,
          ...printed([
            ...peakAndTime(velocity, motion.size),
            ...peakAndTime(acceleration, rate.size),
            peakOf(response.values) / rate.size,
            response.at[placeOfPeak(response.values)],
          ]),
        ]),
      ),
    },
    {
      caption: 'Shear-wave splitting, by rotation and correlation of the horizontal velocities',
      header: ['Probe', 'Fast direction from x (°)', 'Delay (ms)', 'Correlation'],
      rows: records.flatMap(({ splitting }, i) =>
        splitting
          ? [[nameOf(records[i]), ...printed([splitting.fastDirection, 1e3 * splitting.delay, splitting.correlation])]]
          : [],
      ),
    },
    {
      caption: `Biot-Christoffel speeds in ${speed.symbol}, at the top of a layer that varies. Low and high are frequencies well below and above the transition. Materials given by Cc and Cr are left out.`,
      header: [
        'Material',
        'Along',
        'P low',
        'S1 low',
        'S2 low',
        'P high',
        'S1 high',
        'S2 high',
        'Slow P high',
        'Transition (Hz)',
      ],
      rows: speedsOf(model).map(({ material, direction, locked, sliding, transition }) => [
        material,
        direction,
        ...printed([...[...locked, ...sliding].map((value) => value / speed.size), transition]),
      ]),
    },
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}
