// The two benchmark models, against what other programs give on the same elements and steps.
import footing from '../../assets/examples/footing-3d.json' with { type: 'json' };
import waves from '../../assets/examples/waves-3d.json' with { type: 'json' };
import type { QuantityId } from '../model/quantities.ts';
import type { ModelInput } from '../model/schema.ts';
import { type Check, near, type VerificationCase } from './check.ts';
import { solve } from './solve.ts';

const FOUR_DIGITS = 1e-4;
type Expected = [probe: string, quantity: QuantityId, unit: string, values: number[]];

function checkFooting(): Check[] {
  const solution = solve(footing as ModelInput);
  const expected: Expected[] = [
    ['centre', 'settlement', 'mm', [71.007, 78.512, 85.033]],
    ['clay', 'settlement', 'mm', [29.323, 30.966, 36.649]],
    ['clay', 'excessPressure', 'kPa', [23.09, 8.2544, 1.5812]],
  ];
  return [
    near('Unknowns', solution.setup.unknowns, 55280, '', 0),
    ...expected.flatMap(([probe, quantity, unit, values]) =>
      values.map((value, i) =>
        near(
          `${probe}: ${quantity} at ${footing.output.times[i]}`,
          solution.series(probe, quantity)[i],
          value,
          unit,
          FOUR_DIGITS,
        ),
      ),
    ),
  ];
}

function checkWaves(): Check[] {
  const solution = solve(waves as ModelInput);
  const peaks: Expected[] = [
    ['above', 'settlement', 'mm', [1.5399, 0.05]],
    ...['along-x', 'along-y'].flatMap((probe): Expected[] => [
      [probe, 'settlement', 'mm', [0.24082, 0.13]],
      [probe, 'excessPressure', 'kPa', [0.88778, 0.11]],
    ]),
  ];
  return [
    near('Unknowns', solution.setup.unknowns, 148804, '', 0),
    ...peaks.flatMap(([probe, quantity, unit, [peak, time]]) => {
      const series = solution.series(probe, quantity).map(Math.abs);
      const highest = Math.max(...series);
      return [
        near(`${probe}: peak ${quantity}`, highest, peak, unit, FOUR_DIGITS),
        near(`${probe}: its time`, solution.setup.outputTimes[series.indexOf(highest)], time, 's', 1e-9),
      ];
    }),
  ];
}

export const OTHER_PROGRAMS: readonly VerificationCase[] = [
  {
    id: 'footing-3d',
    title: footing.title,
    reference: 'scikit-fem with PARDISO, NGSolve and OpenGeoSys',
    isLong: true,
    run: checkFooting,
  },
  {
    id: 'waves-3d',
    title: 'Buried pulse in anisotropic ground',
    reference: 'The same equations in scikit-fem with PARDISO',
    isLong: true,
    run: checkWaves,
  },
];
