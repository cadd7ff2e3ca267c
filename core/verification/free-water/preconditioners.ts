// The condition numbers and iteration counts of Boon and others (2022), for a step of 1.
import { bedPreconditioner, fractionalMinres } from '../../linalg/bed-preconditioner.ts';
import { multiply } from '../../linalg/matrix.ts';
import { Planner } from '../../linalg/planner.ts';
import { withScope } from '../../linalg/scope.ts';
import { joinBlocks, sizeOf } from '../../linalg/solver.ts';
import type { WaterElements } from '../../physics/free-water-elements.ts';
import { bedStepProblem } from '../../schemes/bed-euler.ts';
import { atLeast, atMost, type Check, near, type VerificationCase, within } from '../check.ts';
import { conditionNumber, noise } from '../interfaces/spectrum.ts';
import { benchSystem, type Constants, type Ends, halvedSquare } from './bench.ts';

const TIGHT = { permeability: 1e-10, storage: 0 };
const LIMITS = { tolerance: 1e-8, maxIterations: 750 };

const condition = (cells: number, ends: Ends, heldEnds: boolean): number =>
  withScope((scope) => {
    const problem = bedStepProblem(benchSystem(halvedSquare(cells, ends, TIGHT), {}, scope), 1);
    const options = { preconditioner: 'fractional', heldEnds };
    const { precondition, size } = bedPreconditioner(problem, options, new Planner(scope), scope);
    return conditionNumber(joinBlocks(problem.blocks, problem.fields).compile(scope), precondition, size);
  });

/** By the solver of a run. The solution is noise, so each solve starts from a random error. */
const iterations = (elements: WaterElements, ...preconditioners: string[]): number[] =>
  withScope((scope) => {
    const problem = bedStepProblem(benchSystem(elements, {}, scope), 1);
    const size = sizeOf(problem.fields);
    const right = multiply(joinBlocks(problem.blocks, problem.fields).compile(scope), size, noise(size));
    return preconditioners.map((preconditioner) => {
      const solver = fractionalMinres.create({ ...LIMITS, preconditioner, heldEnds: true })(scope);
      return solver.factor(problem, scope).solve(new Float64Array(size), right).iterations;
    });
  });

function conditions(cells: number, [open, walled]: readonly number[]): Check[] {
  const label = `h = 1/${cells}: condition number`;
  return [
    near(`${label}, open ends`, condition(cells, 'open', false), open, '', 0.005),
    near(`${label}, walls and a free operator`, condition(cells, 'walled', false), walled, '', 0.005),
    within(`${label}, walls and held ends`, condition(cells, 'walled', true), 7.4, '', 0.6),
  ];
}

function onTightGround(): Check[] {
  const counts = [4, 8, 16].map((cells) => iterations(halvedSquare(cells, 'open', TIGHT), 'fractional', 'coupled'));
  const [fractional, coupled] = counts[2];
  return [
    ...counts.map(([own], i) => atMost(`Permeability 1e-10, h = 1/${4 << i}: iterations`, own, 60)),
    atLeast(`The same with "coupled" (${coupled}), as a multiple`, coupled / fractional, 2.5),
  ];
}

function onMesh(cells: number, unknowns: number, [fractional, factored]: readonly number[]): Check[] {
  const elements = halvedSquare(cells, 'open');
  const [{ water, ground }, counts] = [elements, iterations(elements, 'fractional', 'factored')];
  const values = [water.U, water.P, ground.site.U, ground.Xi, ground.site.P].reduce((sum, { size }) => sum + size, 0);
  return [
    near(`h = 1/${cells}: unknowns`, values, unknowns, '', 0),
    within(`h = 1/${cells}: iterations of "fractional"`, counts[0], fractional, '', 3),
    within(`h = 1/${cells}: iterations of "factored"`, counts[1], factored, '', 2),
  ];
}

/** Table 2.1 at h = 1/16, where the counts without the fractional term grow as the permeability falls. */
function withoutFraction(): Check[] {
  const printed = { 1: [41, 36], 1e-2: [74, 48], 1e-4: [258, 89] };
  return Object.entries(printed).flatMap(([permeability, own]) =>
    iterations(halvedSquare(16, 'open', { permeability: Number(permeability) }), 'diagonal', 'coupled').map(
      (count, i) =>
        near(`Permeability ${permeability}: iterations of "${['diagonal', 'coupled'][i]}"`, count, own[i], '', 0.1),
    ),
  );
}

const SMALL = [1e-9, 1e-6, 1e-3, 1];
const SWEEP: Partial<Constants>[] = SMALL.flatMap((viscosity) =>
  SMALL.flatMap((permeability) =>
    [1, 1e3, 1e12].flatMap((lambda) =>
      [1e-8, 1].map((alpha) => ({ viscosity, permeability, lambda, alpha, storage: 0 })),
    ),
  ),
);

function sweep(ends: Ends): Check {
  const counts = SWEEP.map((constants) => iterations(halvedSquare(8, ends, constants), 'fractional')[0]);
  return atMost(
    `${SWEEP.length} sets of constants, ${ends} ends: most iterations (fewest ${Math.min(...counts)})`,
    Math.max(...counts),
    65,
  );
}

const reference = 'Boon, Hornkjøl, Kuchta, Mardal and Ruiz-Baier (2022), Tables 2.1, 4.1 and 4.2';

export const PRECONDITIONER_CASES: readonly VerificationCase[] = [
  {
    id: 'free-water-minres',
    title: 'Free water: condition numbers and iterations with the fractional preconditioner',
    reference,
    isLong: false,
    run: () => [...conditions(4, [16.67, 24.48]), ...onTightGround(), ...onMesh(16, 5927, [35, 13])],
  },
  {
    id: 'free-water-minres-fine',
    title: 'Free water: the preconditioners on finer meshes',
    reference,
    isLong: true,
    run: () => [
      ...conditions(8, [17.58, 30.29]),
      ...withoutFraction(),
      ...onMesh(32, 23111, [34, 12]),
      ...onMesh(64, 91271, [34, 12]),
      ...onMesh(128, 362759, [33, 12]),
    ],
  },
  {
    id: 'free-water-sweep',
    title: 'Free water: iterations over viscosity, permeability, λ and Biot’s coefficient',
    reference: 'Boon and others (2022), who need 21 to 58 iterations',
    isLong: true,
    run: () => [sweep('walled'), sweep('open')],
  },
];
