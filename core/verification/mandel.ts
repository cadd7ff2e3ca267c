import type { ModelInput } from '../model/schema.ts';
import type { GroundCell } from '../model/types.ts';
import { atLeast, type Check, follows, near, orderOf, type VerificationCase, within } from './check.ts';
import { mandel } from './consolidation-series.ts';
import { attempt, solve } from './solve.ts';

const [SHEAR, NU, ALPHA, MODULUS, CONDUCTIVITY, LOAD] = [4e6, 0.2, 0.9, 2e8, 1e-8, 100];
const BULK = (2 * SHEAR * (1 + NU)) / (3 - 6 * NU);
const UNDRAINED_BULK = BULK + ALPHA ** 2 * MODULUS;
const SERIES = mandel(
  NU,
  (3 * UNDRAINED_BULK - 2 * SHEAR) / (6 * UNDRAINED_BULK + 2 * SHEAR),
  (ALPHA * MODULUS) / UNDRAINED_BULK,
);
/** a²/c for a half width of 1 m. */
const TIME_SCALE = (1 / MODULUS + ALPHA ** 2 / (BULK + (4 * SHEAR) / 3)) / (CONDUCTIVITY / 9810);
const TIME_FACTORS = [0.005, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2];

/** A quarter of the slab, under a rigid plate that carries a given force. */
function slab(ground: Partial<NonNullable<ModelInput['ground']>>, height: number, rows?: number): ModelInput {
  const depth = ground.length ? [0] : [];
  return {
    format: 1,
    geometry: ground.length ? '3d' : 'plane-strain',
    ground: { width: 1, ...ground, layers: [{ material: 'soil', thickness: height, divisions: rows }] },
    materials: { soil: { K: BULK, G: SHEAR, k: CONDUCTIVITY, biot: { alpha: ALPHA, modulus: MODULUS } } },
    boundaries: { top: { flow: 'sealed' }, bottom: { support: 'roller' }, right: { support: 'free', flow: 'drained' } },
    stages: [{ duration: 2 * TIME_SCALE, loads: [{ on: 'top', pressure: LOAD * 1000, plate: true }] }],
    probes: [
      { name: 'centre', at: [0, ...depth, -height] },
      { name: 'halfway', at: [0.5, ...depth, -height / 2] },
      { name: 'plate', at: [0.3, ...depth, 0] },
    ],
    output: { times: TIME_FACTORS.map((T) => T * TIME_SCALE) },
  };
}

const STANDARD = slab({ elementSize: 0.04 }, 0.5, 4);

function againstSeries(): Check[] {
  const solution = solve(STANDARD);
  const centre = solution.history('centre', 'excessPressure');
  const pressures = (x: number): number[] => TIME_FACTORS.map((T) => LOAD * SERIES.pressure(x, T));
  const settlements = TIME_FACTORS.map((T) => ((1e6 * LOAD * 0.5) / SHEAR) * SERIES.strainTimesShear(T));
  const peak = Math.max(...Array.from({ length: 200 }, (_, i) => LOAD * SERIES.pressure(0, (i + 1) / 1000)));
  return [
    follows('Centre pressure', solution.series('centre', 'excessPressure'), pressures(0), 'kPa', 0.005),
    follows('Pressure halfway out', solution.series('halfway', 'excessPressure'), pressures(0.5), 'kPa', 0.005),
    follows('Settlement of the plate', solution.series('plate', 'settlement'), settlements, 'mm', 0.005),
    near('Peak of the centre pressure', Math.max(...centre), peak, 'kPa', 0.005),
    atLeast('Its rise over the undrained value', Math.max(...centre) / centre[1], 1.05),
  ];
}

function splitAgainstMonolithic(): Check[] {
  const stepped = { ...STANDARD, stages: [{ ...STANDARD.stages[0], steps: 400 }] };
  const together = solve(stepped);
  const split = solve({ ...stepped, method: { scheme: { id: 'fixed-stress', tolerance: 1e-10 } } });
  const capped = attempt({ ...stepped, method: { scheme: { id: 'fixed-stress', maxIterations: 1 } } });
  return [
    follows(
      'Split against monolithic: pressure',
      split.history('centre', 'excessPressure'),
      together.history('centre', 'excessPressure'),
      'kPa',
      1e-7,
    ),
    follows(
      'Split against monolithic: settlement',
      split.history('plate', 'settlement'),
      together.history('plate', 'settlement'),
      'mm',
      1e-7,
    ),
    near('One sweep is reported as not converged', Number(/did not converge/.test(capped.failure ?? '')), 1, '', 0),
  ];
}

export const MANDEL: VerificationCase = {
  id: 'mandel',
  title: 'A slab under a rigid plate, whose centre pressure first rises',
  reference: "Mandel's series, for compressible parts after Cheng and Detournay (1988)",
  isLong: false,
  run: () => [...againstSeries(), ...splitAgainstMonolithic()],
};

function pressureOrder(cells: GroundCell, is3d: boolean): Check {
  const errors = [16, 32].map((count) => {
    const ground = { cells, ...(is3d ? { length: 1 / count, divisions: [count, 1] } : { divisions: [count] }) };
    const solution = solve({ ...slab(ground, 1 / count, 1), method: { stepTolerance: 1e-5 } });
    const pressures = solution.series('centre', 'excessPressure');
    return Math.hypot(...TIME_FACTORS.map((T, i) => (T < 0.1 ? 0 : pressures[i] - LOAD * SERIES.pressure(0, T))));
  });
  return within(`${cells}: order of the pressure`, orderOf(errors), 2, '', 0.2);
}

export const COUPLED_ORDERS: VerificationCase = {
  id: 'coupled-orders',
  title: 'Order of convergence of each Taylor-Hood pair',
  reference: "Mandel's series",
  isLong: false,
  run: () => [
    ...(['quad8', 'quad9', 'tri6'] as const).map((cells) => pressureOrder(cells, false)),
    ...(['hex20', 'hex27', 'tet10'] as const).map((cells) => pressureOrder(cells, true)),
  ],
};
