// Huang and Wang's fully weak Galerkin formulation: the displacement too is constant in each cell and on each face, and
//   K = G (∇w u, ∇w v) + (λ + G) (div_w u, div_w v).
import type { Numbering } from '../fem/constraints.ts';
import { WeakSpace } from '../fem/weak-space.ts';
import { multiply } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { multiplyEach } from '../linalg/vector.ts';
import type { GradDivOperators } from '../linalg/grad-div.ts';
import { CELLS } from '../mesh/cells.ts';
import { boundsOf, type Mesh } from '../mesh/mesh.ts';
import { diagonal, scale } from '../model/dense.ts';
import { refuse } from '../model/errors.ts';
import { STATIC_STAGES } from '../model/features.ts';
import type { Rows, Soil } from '../model/types.ts';
import type { CellStage } from './cell-pressure.ts';
import type { Formulation, FormulationMethod } from './formulation.ts';
import { checkGradDiv, refusalOfShear } from './grad-div-limits.ts';
import type { CellRows, WeakForms } from './weak-flow.ts';
import { divergenceOf, moduliOf, type Skeleton, weakDiscretisation, weakFormsOn } from './weak-stages.ts';

/** The same scalar matrix for each component. */
const perComponent = (rows: Rows, d: number): Rows =>
  rows.flatMap((row) =>
    Array.from({ length: d }, (_, c) => row.flatMap((x) => new Array<number>(d).fill(0).fill(x, c, c + 1))),
  );

const laplacian: CellRows = (weak, soil) =>
  scale(weak.conduction(diagonal(weak.meanGradient.map(() => 1))), moduliOf(soil).G);

/** Each node takes the mean of its cells' linear fits, or stays where a face of it is held still. */
function onNodes(
  forms: WeakForms,
  U: WeakSpace,
  { site, stage, motion }: CellStage,
  scope: Scope,
): (u: Float64Array) => Float64Array {
  const { blocks, dimension: d } = U.mesh;
  const fit: CellRows = (weak, _, { block }) => perComponent(weak.linearFit(CELLS[blocks[block].type].points), d);
  const sums = forms.over(scope, stage, site.U, fit, U).compile(scope);
  const shares = multiply(sums, site.U.size, new Float64Array(U.size).fill(1)).map((count) => 1 / count);
  const held = [...motion.to.keys()]
    .filter((index) => motion.to[index] < 0)
    .map((index) => ({ index, nodes: site.U.placesOn(U.around(Math.floor(index / d))) }));
  return (u) => {
    const values = multiplyEach(multiply(sums, site.U.size, u), shares);
    for (const { index, nodes } of held)
      if (u[index] === 0) for (const node of nodes) values[node * d + (index % d)] = 0;
    return values;
  };
}

const soilsOfCells = ({ blocks }: Mesh, soils: readonly Soil[]): Soil[] =>
  blocks.flatMap(({ regions }) => Array.from(regions, (region) => soils[region]));

export function gradDivOperators(
  forms: WeakForms,
  U: WeakSpace,
  { stage, motion }: Pick<CellStage, 'stage' | 'motion'>,
  pressure: Numbering,
  flows: boolean,
): GradDivOperators {
  const { P, site } = forms;
  const d = U.components;
  const component = (c: number, scope: Scope): ReturnType<GradDivOperators['gradDiv']['laplacians']>[0] => {
    const unknowns = Int32Array.from(motion.first.keys()).filter((unknown) => motion.first[unknown] % d === c);
    const placeOf = new Int32Array(motion.size);
    unknowns.forEach((unknown, i) => (placeOf[unknown] = i));
    const to = P.nodes.map((_, place) => placeOf[motion.to[place * d + c]] ?? -1);
    const numbering = { to, size: unknowns.length };
    const matrix = forms.over(scope, stage, P, laplacian, P).renumbered(numbering, numbering);
    return {
      unknowns,
      matrix,
      field: { name: `u${c}`, size: unknowns.length, nodeOf: unknowns.map((i) => motion.nodeOf[i]) },
    };
  };
  const cells = { to: P.nodes.map((_, place) => (place < P.cells ? place : -1)), size: P.cells };
  const moduli = new Map(site.model.soils.map((soil) => [soil, moduliOf(soil)]));
  const ofCells = soilsOfCells(P.mesh, site.model.soils).map((soil) => moduli.get(soil) ?? moduliOf(soil));
  const swelling: CellRows = (weak) => [divergenceOf(weak.meanGradient).map((x) => x * weak.volume)];
  return {
    gradDiv: {
      flows,
      motion: motion.nodeOf,
      length: boundsOf(P.mesh).size,
      moduli: ofCells,
      pressureOf: pressure.to.subarray(0, P.cells),
      laplacians: (scope) => Array.from({ length: d }, (_, c) => component(c, scope)),
      divergence: (scope) => forms.over(scope, stage, P, swelling, U).renumbered(cells, motion),
      volumes: (scope) => forms.mass(scope, stage, () => 1).renumbered(cells, cells),
    },
  };
}

export function weakSkeleton(forms: WeakForms): Skeleton & { readonly U: WeakSpace } {
  const { mesh, faces } = forms.P;
  const U = new WeakSpace(mesh, mesh.dimension, faces);
  return {
    U,
    shear: (scope, stage) =>
      forms.over(scope, stage, U, (...cell) => perComponent(laplacian(...cell), U.components), U),
    bulk: ({ lambda, G }) => lambda + G,
    meanGradient: (weak) => weak.meanGradient,
    gradientAt: (weak) => weak.meanGradient,
    onNodes: (cells, scope) => onNodes(forms, U, cells, scope),
    operators: (cells, pressure, flows) => gradDivOperators(forms, U, cells, pressure, flows),
  };
}

const discretise: Formulation = (site, stages) => {
  const forms = weakFormsOn(site);
  // Properties that vary within a layer show only in the meshed ground.
  const refusal = refusalOfShear(site.model.soils);
  if (refusal) refuse('method.formulation', `"weak-galerkin" does not apply: ${refusal}`);
  return weakDiscretisation(site, stages, forms, weakSkeleton(forms));
};

export const weakGalerkin: FormulationMethod = {
  id: 'weak-galerkin',
  title: 'Fully weak Galerkin',
  summary:
    'For a held block or a confined layer of one shear modulus; it does not lock, and its solvers do not slow as λ grows.',
  citation:
    'Huang and Wang, Efficient parameter-robust preconditioners for linear poroelasticity and elasticity in the primal formulation',
  options: {},
  offers: ['blocks', 'no-inertia', 'solid-and-flow', 'grad-div'],
  features: [
    ...STATIC_STAGES,
    ...(['column', 'plane-strain', '3d', 'layers'] as const),
    ...(['meshFile', 'k0', 'head', 'plate', 'displacement', 'inflow', 'well', 'source', 'bodyForce'] as const),
  ],
  check: checkGradDiv,
  create: () => discretise,
};
