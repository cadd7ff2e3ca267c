import type { ModelInput } from '../../model/schema.ts';
import { CONTRACTION } from '../../schemes/sweeps.ts';
import { atMost, type Check, type VerificationCase } from '../check.ts';
import { attempt, type Solution } from '../solve.ts';
import { columnOf, distance, GRANITE, holds, SHALE } from './bench.ts';

export const pressuresOf = (
  { frames }: Solution,
  field: 'excessPressure' | 'fracturePressure' = 'excessPressure',
): Float64Array => frames.at(-1)?.fields[field]?.values ?? Float64Array.of(NaN);

function checks(): Check[] {
  const run = (model: ModelInput, id: string, more = {}): Solution =>
    attempt({ ...model, method: { scheme: { id, ...more } } });
  const [granite, shale] = [columnOf(GRANITE, 2000, 10), columnOf(SHALE, 10, 10)];
  const [weak, strong] = [granite, shale].map((model) => pressuresOf(run(model, 'monolithic')));
  const undrained = run(shale, 'undrained-split');
  const coupling = { granite: (0.47 ** 2 * 7.64e10) / 4.5e10, shale: (0.92 ** 2 * 9.5e10) / 3e10 };
  const strip: ModelInput = {
    ...shale,
    geometry: 'plane-strain',
    ground: { width: 10, divisions: [6], layers: [{ material: 'rock', thickness: 10, divisions: 6 }] },
    stages: [{ duration: 1e4, steps: 5, loads: [{ on: 'top', x: [0, 5], pressure: 1e6 }] }],
    probes: [],
    output: { times: [1e4] },
  };
  const whole = pressuresOf(run(strip, 'monolithic'));
  return [
    ...['drained-split', 'fixed-strain'].flatMap((id) => {
      const [plain, failed, held] = [run(granite, id), run(shale, id), run(shale, id, { anderson: 10 })];
      return [
        atMost(`${id}, granite: distance from monolithic`, distance(pressuresOf(plain), weak), 1e-7),
        atMost(
          `${id}, granite: contraction against α²M/K`,
          plain.stats.measures?.[CONTRACTION] ?? NaN,
          coupling.granite,
        ),
        holds(
          `${id}, shale: warned of, and stopped as diverging`,
          /not below 1/.test(failed.warnings.join()) && /diverged/.test(failed.failure ?? ''),
        ),
        atMost(`${id}, shale, with Anderson: distance from monolithic`, distance(pressuresOf(held), strong), 1e-7),
      ];
    }),
    atMost('undrained-split, shale: distance from monolithic', distance(pressuresOf(undrained), strong), 1e-7),
    atMost(
      'undrained-split, shale: contraction',
      undrained.stats.measures?.[CONTRACTION] ?? NaN,
      coupling.shale / (1 + coupling.shale),
    ),
    ...['undrained-split', 'fixed-stress'].flatMap((id) => {
      const [plain, mixed] = [0, 5].map((anderson) => run(strip, id, { anderson }));
      return [
        atMost(`${id}, strip, with Anderson: distance from monolithic`, distance(pressuresOf(mixed), whole), 1e-7),
        atMost(
          `${id}, strip: sweeps with Anderson, against those without`,
          mixed.stats.couplingIterations,
          plain.stats.couplingIterations - 1,
        ),
      ];
    }),
  ];
}

export const CLASSIC_SPLITS: VerificationCase = {
  id: 'classic-splits',
  title: 'The drained, fixed-strain and undrained splits, and Anderson acceleration',
  reference: 'The monolithic scheme, and the rates of Kim, Tchelepi and Juanes (2011)',
  isLong: false,
  run: checks,
};
