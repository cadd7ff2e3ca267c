// The iteration counts of Causemann and Kuchta (2025), in their scaling: 2 G = 1 and a step of 1.
import { scalar } from '../../fem/operands.ts';
import { blockDiagonal, type BlockInverse, choleskyInverse } from '../../linalg/block-inverses.ts';
import { direct } from '../../linalg/direct.ts';
import { multiply, type Product } from '../../linalg/matrix.ts';
import { minres } from '../../linalg/minres.ts';
import { Planner } from '../../linalg/planner.ts';
import { pressuresInverse, robustMinres, skeletonInverse } from '../../linalg/robust-minres.ts';
import { type Scope, withScope } from '../../linalg/scope.ts';
import { joinBlocks, type LinearProblem, sizeOf } from '../../linalg/solver.ts';
import { addScaled, dot } from '../../linalg/vector.ts';
import { boxMesh } from '../../mesh/box.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { evenLines } from '../../mesh/spacing.ts';
import type { Elements } from '../../physics/total-pressure-elements.ts';
import { TotalPressureForms } from '../../physics/total-pressure-forms.ts';
import { stepProblem } from '../../schemes/step-equations.ts';
import { atLeast, atMost, type Check, near, type VerificationCase } from '../check.ts';
import { benchElements, benchSystem, unitSquare } from '../total-pressure/bench.ts';
import { middleMembrane } from './accuracy.ts';
import { conditionNumber, noise } from './spectrum.ts';

interface Setting {
  readonly alpha: number;
  readonly mobility: number;
  readonly lambda: number;
  readonly leakage: number;
}

const LIMITS = { tolerance: 1e-10, maxIterations: 250 };
const TIGHT = { alpha: 1, mobility: 1e-7, lambda: 1e5 };
const CORNERS: Setting[] = [1e-2, 1e2].flatMap((alpha) =>
  [1e-7, 1e3].flatMap((mobility) =>
    [10, 1e5].flatMap((lambda) => [1e-9, 1e-2, 1e2].map((leakage) => ({ alpha, mobility, lambda, leakage }))),
  ),
);

/** One step with sealed sides, of which two or all are fixed. Its solution is noise, so a solve starts from a random error. */
class Trial {
  readonly problem: LinearProblem;
  readonly matrix: Product;
  readonly right: Float64Array;
  private readonly elements: Elements;
  private readonly scope: Scope;

  constructor(mesh: Mesh, { leakage, ...setting }: Setting, isFixed: boolean, scope: Scope) {
    const constants = { ...setting, G: 0.5, storage: 1e-6 };
    this.elements = benchElements(mesh, constants, [2, 1], { membranes: [middleMembrane(leakage)] });
    const held = { u: isFixed ? Object.keys(mesh.boundaries) : ['left', 'right'] };
    this.problem = stepProblem(benchSystem(this.elements, held, {}, scope), 1);
    this.matrix = joinBlocks(this.problem.blocks, this.problem.fields).compile(scope);
    const size = sizeOf(this.problem.fields);
    [this.right, this.scope] = [multiply(this.matrix, size, noise(size)), scope];
  }

  robust(blocks = 'cholesky', corrects?: boolean): BlockInverse {
    const [{ problem, scope }, planner, isExact] = [this, new Planner(this.scope), blocks === 'cholesky'];
    return blockDiagonal([
      skeletonInverse(problem, isExact, planner, scope),
      pressuresInverse(problem, isExact, planner, scope, corrects),
    ]);
  }

  /** The paper's comparison, which ignores the membrane: blockdiag(A, M[1], N + H). */
  naive(): BlockInverse {
    const [{ problem, scope, elements }, planner] = [this, new Planner(this.scope)];
    const [[, xi, p], [stage]] = [problem.fields, elements.site.model.stages];
    const { N, H } = new TotalPressureForms({ ...elements, membranes: undefined }, stage, scope);
    const mass = elements.site.forms(scope, stage)(scalar(elements.Xi), () => 1, scalar(elements.Xi));
    return blockDiagonal([
      skeletonInverse(problem, true, planner, scope),
      choleskyInverse([xi], mass, planner, scope),
      choleskyInverse([p], N.plus(H), planner, scope),
    ]);
  }

  iterations({ precondition }: BlockInverse): number {
    return minres(this.matrix, precondition, new Float64Array(this.right.length), this.right, LIMITS).length - 1;
  }

  /** By the solver of a run, with its distance from the direct solver's answer in the preconditioner's norm. */
  solved(blocks = 'cholesky'): { iterations: number; gap: number } {
    const { problem, scope, right, matrix } = this;
    const [x, exact, z] = [0, 1, 2].map(() => new Float64Array(right.length));
    const { kind, iterations } = robustMinres
      .create({ ...LIMITS, blocks })(scope)
      .factor(problem, scope)
      .solve(x, right);
    direct.create({})(scope).factor(problem, scope).solve(exact, right);
    // P⁻¹ A has its eigenvalues near ±1, so this is the error in the norm of P, but for a small factor.
    const { precondition } = this.robust();
    const length = (r: Float64Array): number => (precondition(z, r), Math.sqrt(dot(r, z)));
    const gap = length(multiply(matrix, x.length, addScaled(x, exact, -1))) / length(right);
    return { iterations: kind === 'converged' ? iterations : Infinity, gap };
  }
}

function sweep(label: string, mesh: Mesh, blocks: string, limitOf: (isFixed: boolean) => number): Check[] {
  return [false, true].flatMap((isFixed) => {
    const solves = CORNERS.map((setting) =>
      withScope((scope) => new Trial(mesh, setting, isFixed, scope).solved(blocks)),
    );
    const [counts, name] = [
      solves.map(({ iterations }) => iterations),
      `${label}, ${isFixed ? 'all' : 'two'} sides fixed`,
    ];
    return [
      atMost(`${name}: most iterations (fewest ${Math.min(...counts)})`, Math.max(...counts), limitOf(isFixed)),
      atMost(`${name}: largest gap to the direct solver`, Math.max(...solves.map(({ gap }) => gap)), 1e-8),
    ];
  });
}

const onSquare = (cells: number): Check[] => sweep(`${cells} cells`, unitSquare(cells), 'cholesky', () => 50);

function onCube(cells: number): Check[] {
  const mesh = boxMesh(
    [0, 1, 2].map(() => evenLines(0, 1, cells)),
    'tet10',
  );
  return ['cholesky', 'multigrid'].flatMap((blocks) =>
    sweep(`Cube of ${cells}³, ${blocks}`, mesh, blocks, (isFixed) => (isFixed && blocks === 'multigrid' ? 150 : 93)),
  );
}

function againstNaive(): Check[] {
  const leakages = [1e-9, 1e-2, 1e2];
  const counts = leakages.map((leakage) =>
    withScope((scope) => {
      const trial = new Trial(unitSquare(16), { ...TIGHT, leakage }, false, scope);
      return [trial.robust(), trial.naive()].map((inverse) => trial.iterations(inverse));
    }),
  );
  const robust = counts.map(([own]) => own);
  return [
    atMost(`Spread of the counts ${robust.join(', ')} over the leakage`, Math.max(...robust) - Math.min(...robust), 5),
    ...[1, 2].map((k) =>
      atLeast(`Leakage ${leakages[k]}: iterations that ignore the membrane`, counts[k][1], 3 * robust[k]),
    ),
  ];
}

const rankOne = (): Check[] =>
  withScope((scope) => {
    const trial = new Trial(unitSquare(8), { ...TIGHT, leakage: 1e-2 }, true, scope);
    const condition = ({ precondition, size }: BlockInverse): number =>
      conditionNumber(trial.matrix, precondition, size);
    return [
      near('All sides fixed: condition number', condition(trial.robust()), 11.4, '', 0.05),
      atLeast('The same without the rank-one term', condition(trial.robust('cholesky', false)), 1e5),
    ];
  });

const reference = 'Causemann and Kuchta (2025); an independent program';
export const ROBUSTNESS: readonly VerificationCase[] = [
  {
    id: 'minres-robustness',
    title: 'MINRES: iterations over the ranges of coupling, permeability, stiffness and leakage',
    reference,
    isLong: false,
    run: () => [...onSquare(8), ...againstNaive(), ...rankOne()],
  },
  {
    id: 'minres-robustness-fine',
    title: 'MINRES: the same on fine meshes',
    reference,
    isLong: true,
    run: () => [16, 32, 64].flatMap(onSquare),
  },
  {
    id: 'minres-multigrid',
    title: 'MINRES: the same on a cube, with Cholesky and with multigrid blocks',
    reference: 'Causemann and Kuchta (2025), section 5.4',
    isLong: true,
    run: () => onCube(6),
  },
];
