import column from '../../assets/examples/column.json' with { type: 'json' };
import type { ModelInput } from '../model/schema.ts';
import type { Geometry, GroundCell } from '../model/types.ts';
import { DAY } from '../model/units.ts';
import { atMost, type Check, follows, near, orderOf, type VerificationCase, within } from './check.ts';
import { terzaghi } from './consolidation-series.ts';
import { type Solution, solve } from './solve.ts';

const COLUMN = column as ModelInput;
/** H²/c_v of that column. Its load is 100 kPa and its final settlement 100 mm. */
const TIME_SCALE = 1e8;
const TIME_FACTORS = [0.01, 0.05, 0.1, 0.2, 0.5, 1];

/** The same layer as a narrow body between rollers. */
function layerIn(geometry: Geometry, cells: GroundCell, steps?: number): ModelInput {
  const across = { column: [], 'plane-strain': [1], axisymmetric: [1], '3d': [1, 1] }[geometry];
  const [width, length] = across.map(() => 0.25);
  return {
    ...COLUMN,
    geometry,
    ground: { width, length, cells, divisions: across, layers: [{ material: 'clay', thickness: 10, divisions: 40 }] },
    stages: [{ duration: TIME_SCALE, steps, loads: [{ on: 'top', pressure: '100 kPa' }] }],
    probes: [0, -10].map((z) => ({ name: z ? 'base' : 'surface', at: [...across.map(() => 0.1), z] })),
    output: { times: TIME_FACTORS.map((T) => T * TIME_SCALE) },
  };
}

function againstSeries(label: string, solution: Solution): Check[] {
  return [
    follows(
      `${label}: settlement`,
      solution.series('surface', 'settlement'),
      TIME_FACTORS.map((T) => 100 * terzaghi.degree(T)),
      'mm',
      0.005,
    ),
    follows(
      `${label}: base pressure`,
      solution.series('base', 'excessPressure'),
      TIME_FACTORS.map((T) => 100 * terzaghi.pressure(1, T)),
      'kPa',
      0.005,
    ),
  ];
}

const highestPressure = ({ frames }: Solution): number =>
  Math.max(...frames.flatMap(({ fields }) => [...(fields.excessPressure?.values ?? [])])) / 1000;

function defaultMethod(): Check[] {
  const solution = solve(COLUMN);
  const T = (231.48 * DAY) / TIME_SCALE;
  const oneSecond = { ...COLUMN, stages: [{ ...COLUMN.stages[0], duration: 1, steps: 1 }], output: undefined };
  const early = solve({ ...COLUMN, output: { times: Array.from({ length: 60 }, (_, i) => (i ? 1.35 ** i : 0)) } });
  return [
    near('Settlement at 231.48 d', solution.series('surface', 'settlement')[1], 100 * terzaghi.degree(T), 'mm', 0.003),
    near(
      'Base pressure at 231.48 d',
      solution.series('base', 'excessPressure')[1],
      100 * terzaghi.pressure(1, T),
      'kPa',
      0.003,
    ),
    near('Undrained base pressure', early.series('base', 'excessPressure')[0], 100, 'kPa', 1e-9),
    within('Undrained settlement', early.series('surface', 'settlement')[0], 0, 'mm', 1e-9),
    atMost('Highest pressure anywhere, 60 times', highestPressure(early), 101, 'kPa'),
    atMost('Highest pressure after one step of 1 s', highestPressure(solve(oneSecond)), 101, 'kPa'),
    atMost('Gap in the fluid balance', solution.stats.balanceError, 1e-9),
  ];
}

function timeOrders(): Check[] {
  return [1, 0.5].map((theta) => {
    const method = { scheme: { id: 'monolithic', theta } };
    const ends = [100, 200, 400].map(
      (steps) => solve({ ...layerIn('column', 'line3', steps), method }).series('base', 'excessPressure')[4],
    );
    return within(
      `Order in time, θ = ${theta}`,
      orderOf([ends[0] - ends[1], ends[1] - ends[2]]),
      theta === 1 ? 1 : 2,
      '',
      0.1,
    );
  });
}

const BODIES: [Geometry, GroundCell][] = [
  ['column', 'line3'],
  ['plane-strain', 'quad8'],
  ['plane-strain', 'quad9'],
  ['plane-strain', 'tri6'],
  ['axisymmetric', 'quad8'],
  ['axisymmetric', 'tri6'],
  ['3d', 'hex20'],
  ['3d', 'hex27'],
  ['3d', 'tet10'],
];

export const TERZAGHI: VerificationCase = {
  id: 'terzaghi',
  title: 'A clay layer under a wide load, in every geometry and cell type',
  reference: "Terzaghi's series",
  isLong: false,
  run: () => [
    ...defaultMethod(),
    ...BODIES.flatMap(([geometry, cells]) => againstSeries(`${geometry}, ${cells}`, solve(layerIn(geometry, cells)))),
    ...againstSeries(
      'fixed-stress split',
      solve({ ...layerIn('column', 'line3'), method: { scheme: 'fixed-stress' } }),
    ),
    ...timeOrders(),
  ],
};
