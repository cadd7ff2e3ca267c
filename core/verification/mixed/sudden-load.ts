// The Terzaghi block of Köcher and Bause (2018), loaded and drawn down at once. They print no soil, so it is the L-shape's.
import type { ModelInput } from '../../model/schema.ts';
import { IMBALANCE, STAGES } from '../../schemes/galerkin-steps.ts';
import { atLeast, atMost, type Check, near, orderOf, type VerificationCase, within } from '../check.ts';
import { type Solution, solve } from '../solve.ts';
import { SCALED_SOIL } from './l-shape.ts';

type Scheme = NonNullable<ModelInput['method']>['scheme'];

/** A rise far quicker than a step. Unlike a jump, it has no immediate response, so the first step starts unbalanced. */
export const WITHIN_FIRST_STEP: [number, number][] = [
  [0, 0],
  [1e-9, 1],
];

const [DG0, DG1, CG1] = [
  ['dG', 0],
  ['dG', 1],
  ['cGP', 1],
].map(([family, degree]) => ({ id: 'space-time', family, degree }));

/** Water of unit weight stands 10 m over the top, which is drawn down by 5 Pa. */
function column(scheme: Scheme, steps = 500, duration = 0.5, isJump = false): ModelInput {
  return {
    format: 1,
    geometry: 'column',
    g: 1,
    ground: { waterTable: -10, layers: [{ material: 'soil', thickness: 1, divisions: 10 }] },
    materials: { soil: SCALED_SOIL },
    water: { viscosity: 1, density: 1 },
    boundaries: { top: { head: 5 } },
    stages: [{ duration, steps, loads: [{ on: 'top', pressure: 1, history: isJump ? undefined : WITHIN_FIRST_STEP }] }],
    probes: [{ name: 'low', at: [-0.85] }],
    output: { times: [duration] },
    method: { formulation: 'u-q-p', scheme },
  };
}

/** In Pa, at the end of each step. */
const pressures = (run: Solution, probe = 'low'): number[] =>
  run.history(probe, 'excessPressure').flatMap((p, i) => (run.records[i].time > 0 ? 1000 * p : []));

const STEPS = [1, 2, 3, 10, 50, 100, 499, 500];
const MIXED_ROW = [0.38389, 0.38387, 0.38366, 0.29323, -1.88811, -3.54399, -4.99662, -4.99667];

function row(label: string, run: Solution, wanted: readonly number[]): Check {
  const p = pressures(run);
  return atMost(
    `${label}: gap to the table`,
    Math.max(...STEPS.map((step, i) => Math.abs(p[step - 1] - wanted[i]))),
    5e-5,
    'Pa',
  );
}

function zigzag(run: Solution): number {
  const [a, b, c] = pressures(run).slice(-3);
  return Math.abs(b - (a + c) / 2) / 2;
}

function orders(): Check[] {
  const ends = [DG0, 'dg-cg', DG1].map((scheme) =>
    [25, 50, 100, 200, 400].map((steps) => pressures(solve(column(scheme, steps, 0.1)))[steps - 1]),
  );
  return [
    ...ends.flatMap((own, i) =>
      [0, 1, 2].map((k) => {
        const order = orderOf([own[k] - own[k + 1], own[k + 1] - own[k + 2]]);
        return within(`${['dG(0)', 'dG-cG', 'dG(1)'][i]}: order from ${25 * 2 ** k} steps`, order, i + 1, '', 0.1);
      }),
    ),
    ...[-3.544606, -3.544119, -3.543994].map((p, k) =>
      within(`dG-cG: ${25 * 2 ** k} steps`, ends[1][k], p, 'Pa', 2e-6),
    ),
  ];
}

export const SUDDEN_LOAD: VerificationCase = {
  id: 'dg-cg-column',
  title: 'A sudden load on a column, by dG, cG and both',
  reference: 'Köcher and Bause (2018), with figures computed independently for this soil',
  isLong: false,
  run() {
    const [continuous, mixed] = [solve(column(CG1)), solve(column('dg-cg'))];
    const inTurn = solve(column({ id: 'dg-cg-fixed-stress', stabilisation: 'drained', absolute: true }));
    const withStages = (count: number): number =>
      mixed.records.filter(({ measures }) => measures?.[STAGES] === count).length;
    const euler = pressures(solve(column('monolithic', 10, 0.01)))[9];
    return [
      row('dG(0)', solve(column(DG0)), [0.38377, 0.38313, 0.38127, 0.26924, -1.87121, -3.5272, -4.99642, -4.99648]),
      row('cG(1)', continuous, [0.76777, -0.00004, 0.76746, -0.09062, -2.272, -3.92788, -4.61273, -5.38056]),
      row('dG(1)', solve(column(DG1)), [0.38389, 0.3839, 0.38384, 0.29287, -1.88809, -3.54395, -4.99662, -4.99667]),
      row('dG-cG', mixed, MIXED_ROW),
      row('dG-cG after an immediate response', solve(column('dg-cg', 500, 0.5, true)), MIXED_ROW),
      row('dG-cG by fixed stress', inTurn, MIXED_ROW),
      within('Backward Euler misses dG-cG at t = 0.01 by', MIXED_ROW[3] - euler, 0.024, 'Pa', 5e-4),
      within('cG(1): zigzag at the end', zigzag(continuous), 0.3839, 'Pa', 1e-3),
      atMost('dG-cG: zigzag at the end', zigzag(mixed), 1e-5, 'Pa'),
      near('cG(1): imbalance of forces', continuous.records[500].measures?.[IMBALANCE] ?? NaN, 1, '', 1e-6),
      atLeast('cG(1): warnings of it', continuous.warnings.filter((text) => text.includes('out of balance')).length, 1),
      atMost('dG-cG: imbalance of forces', mixed.stats.measures?.[IMBALANCE] ?? NaN, 1e-9),
      ...orders(),
      near('Steps of two stages', withStages(2), 1, '', 0),
      near('Steps of one stage', withStages(1), 499, '', 0),
      atMost(
        'Sweeps in any step, with λ + 2G',
        Math.max(...inTurn.records.map((record) => record.couplingIterations)),
        3,
      ),
    ];
  },
};

export const SUDDEN_BLOCK: VerificationCase = {
  id: 'dg-cg-block',
  title: 'The same load on a block of 250 cubes',
  reference: 'The column, to which the block reduces',
  isLong: true,
  run() {
    const flat = column('dg-cg');
    const probes = [0.05, 0.15, 0.25, 0.35, 0.45].map((x) => ({ name: `x = ${x}`, at: [x, 0.25, -0.85] }));
    const ground = { ...flat.ground, layers: flat.ground?.layers ?? [], width: 0.5, length: 0.5, divisions: [5, 5] };
    const block = solve({ ...flat, geometry: '3d', ground, probes, output: { frames: 10 } });
    const [wanted, series] = [pressures(solve(flat)), probes.map(({ name }) => pressures(block, name))];
    const gaps = wanted.map((p, i) => Math.abs(series.reduce((sum, own) => sum + own[i], 0) / probes.length - p));
    const sideways = block.frames.flatMap(({ fields }) =>
      [...(fields.displacement?.values ?? [NaN])].filter((_, i) => i % 3 < 2),
    );
    return [
      atMost('Gap in the mean pressure on the line, over 500 steps', Math.max(...gaps), 1e-5, 'Pa'),
      atMost('Largest lateral displacement', Math.max(...sideways.map(Math.abs)), 1e-8, 'm'),
    ];
  },
};
