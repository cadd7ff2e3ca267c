// Huang and Wang's benchmarks: the equations of one step from rest, as a run of the model poses them to its solver.
import { prepareAnalysis } from '../../analysis/prepare.ts';
import { cellStations, distanceOver, valueAt, volumeLoad } from '../../fem/cell-stations.ts';
import { Constraints } from '../../fem/constraints.ts';
import { facetLoad } from '../../fem/facet-loads.ts';
import { WeakSpace } from '../../fem/weak-space.ts';
import { type BlockOptions, GradDivSolver } from '../../linalg/grad-div-solvers.ts';
import { productOnce } from '../../linalg/matrix.ts';
import { type Scope, withScope } from '../../linalg/scope.ts';
import { joinVectors, type LinearProblem } from '../../linalg/solver.ts';
import { addScaled, norm, scaleBy } from '../../linalg/vector.ts';
import { nodesOfFacets } from '../../mesh/facets.ts';
import { parseModel } from '../../model/parse.ts';
import type { ModelInput } from '../../model/schema.ts';
import { atRest } from '../../physics/solution.ts';
import { gradDivOperators, weakSkeleton } from '../../physics/weak-galerkin.ts';
import { skeletonForms, weakFormsOn } from '../../physics/weak-stages.ts';
import { stepProblem } from '../../schemes/step-equations.ts';
import { directSolves } from '../march.ts';
import { solve } from '../solve.ts';
import { type Box, unitBox } from './unit-box.ts';

const { sin, cos, PI } = Math;

export type Step = Omit<Box, 'G'> & { readonly size: number };
interface Posed {
  readonly problem: LinearProblem;
  readonly right: Float64Array;
  /** For the direct solver, where it differs. */
  readonly plainRight?: Float64Array;
}

/** For a Young's modulus of one. */
const shearOf = (lambda: number): number =>
  (2 * lambda) / (3 * lambda - 1 + Math.sqrt(1 + 2 * lambda + 9 * lambda ** 2));

function stepModel(step: Step): ModelInput {
  const [{ dimension, lambda, storage, size: t }, G] = [step, shearOf(step.lambda)];
  const axes = dimension === 2 ? ['x', '(z+1)'] : ['x', 'y', '(z+1)'];
  const [s, c, s2, c2] = ['sin(', 'cos(', 'sin(2*', 'cos(2*'].map((call) => axes.map((x) => `${call}pi*${x})`));
  const turned = (...which: number[]): string => axes.map((_, i) => (which.includes(i) ? c : s)[i]).join('*');
  const [S, sign, L] = [turned(), dimension === 2 ? -1 : 1, lambda + G];
  const vortex = dimension === 2 ? [1, -1] : [1, -2, 1];
  const bodyForce = axes.map((_, i) => {
    const others = [...axes.keys()].filter((j) => j !== i);
    const shear = `(${4 * G * vortex[i]})*(${dimension}*${c2[i]}-${dimension - 1})*${others.map((j) => s2[j]).join('*')}`;
    const swelling = `${1 + (dimension * G) / L}*${S}-${others.map((j) => turned(i, j)).join('-')}`;
    return `${t}*(pi*pi*(${shear}+${swelling})+(${sign})*pi*${turned(i)})`;
  });
  const source = `(${sign * (storage + dimension * PI ** 2 * t)})*${S}+${PI / L}*(${axes.map((_, i) => turned(i)).join('+')})`;
  return {
    ...unitBox({ ...step, G }),
    stages: [{ duration: t, steps: 1, loads: [{ bodyForce }, { source }] }],
    method: { formulation: 'weak-galerkin' },
  };
}

/** The loads grow with the step, so each step has a model of its own. */
export function poroelasticStep(step: Step, scope: Scope): Posed {
  const { site, model, families } = prepareAnalysis(parseModel(stepModel(step)));
  const { system } = families[0].discretisation.open(model.stages[0], atRest(site, 3), scope).phase(step.size, scope);
  const right = system.load(step.size, 'before');
  scaleBy(right.subarray(system.fields[0].size), -step.size);
  return { problem: stepProblem(system, step.size), right };
}

/** ‖u − u°‖ over the time, from a whole run. */
export function displacementError(step: Step): number {
  const { checkpoint, domain } = solve(stepModel(step));
  const { nodal } = checkpoint?.solution as ReturnType<typeof atRest>;
  const [U, L] = [new WeakSpace(domain.mesh, 2), step.lambda + shearOf(step.lambda)];
  return distanceOver(
    cellStations(domain.mesh, 5),
    (station) => valueAt(U, nodal.ownDisplacement, station).map((x) => x / step.size),
    ([x, z]) => {
      const [a, b] = [PI * x, PI * (z + 1)];
      return [(cos(2 * a) - 1) * sin(2 * b), sin(2 * a) * (1 - cos(2 * b))].map((own) => own + (sin(a) * sin(b)) / L);
    },
  );
}

/** Its boundary moves as no model file can state. The volume that this displaces goes to the rows of the third field. */
export function elasticProblem(cells: number, lambda: number, scope: Scope): Posed {
  const G = shearOf(lambda);
  const model = parseModel({ ...unitBox({ dimension: 2, cells, lambda, G, storage: 1 }), stages: [{ duration: 1 }] });
  const [{ site }, [stage]] = [prepareAnalysis(model), model.stages];
  const forms = weakFormsOn(site);
  const [skeleton, rim] = [weakSkeleton(forms), Object.values(site.mesh.boundaries).flat()];
  const [motion, pressure] = [skeleton.U, forms.P].map((space) =>
    new Constraints(space).hold(nodesOfFacets(rim)).number(),
  );
  const wave = ([x, z]: readonly number[]): number[] => [sin(x) * sin(z + 1), cos(x) * cos(z + 1)];
  const moved = facetLoad(skeleton.U, site.stations(rim), ({ point, area }) =>
    wave(point).map((own, axis) => (own + (point[axis] + axis) / lambda) * Math.hypot(...area) * cells),
  );
  const forces = volumeLoad(skeleton.U, cellStations(site.mesh, 5), ({ point }) =>
    wave(point).map((own) => 2 * G * own),
  );
  const { stiffness, coupling } = skeletonForms(forms, skeleton, stage, scope);
  const [plainRight, sheared] = [stiffness, skeleton.shear(scope, stage)].map((matrix) =>
    motion.collect(addScaled(forces.slice(), productOnce(matrix, moved), -1)),
  );
  return {
    problem: {
      fields: [{ name: 'u', size: motion.size, nodeOf: motion.nodeOf }],
      blocks: { u: { u: stiffness.renumbered(motion, motion) } },
      symmetric: true,
      operators: gradDivOperators(forms, skeleton.U, { stage, motion }, pressure, false),
    },
    right: joinVectors([sheared, productOnce(coupling.transposed().times(-1), moved).subarray(0, forms.P.cells)]),
    plainRight,
  };
}

/** The iterations of one run of GMRES, and on request its displacement's distance from that of the direct solver. */
export function iterate(
  pose: (scope: Scope) => Posed,
  fields: 2 | 3,
  { isCompared, ...given }: Partial<BlockOptions> & { isCompared?: boolean } = {},
): { count: number; gap: number } {
  const options = { tolerance: 1e-6, maxIterations: 500, flowBlock: 'exact', solidBlock: 'exact', ...given };
  return withScope((scope) => {
    const { problem, right, plainRight = right } = pose(scope);
    const { x, history, isConverged } = new GradDivSolver(scope, fields, options).iteration(problem, scope)(
      right,
      options,
    );
    const count = isConverged ? history.length : Infinity;
    if (!isCompared) return { count, gap: NaN };
    const exact = directSolves(scope).factor(problem, scope).solve(plainRight).subarray(0, problem.fields[0].size);
    return { count, gap: norm(addScaled(x.slice(0, exact.length), exact, -1)) / norm(exact) };
  });
}
