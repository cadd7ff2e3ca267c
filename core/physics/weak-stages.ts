// What the two formulations with a weak Galerkin pressure share. Both take the divergence by its mean in each cell:
//   K = shear + β |E| (avg div u)(avg div v),    Q = α |E| avg(div v) p°
// and differ in the displacement's space, its shear term and β.
import type { Numbering } from '../fem/constraints.ts';
import type { FieldSpace } from '../fem/space.ts';
import type { WeakCell } from '../fem/weak-cell.ts';
import { WeakSpace } from '../fem/weak-space.ts';
import { type Matrix, multiply } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import type { Operators } from '../linalg/solver.ts';
import { tabulate } from '../model/dense.ts';
import { refuse } from '../model/errors.ts';
import { isotropicModuli, type Moduli } from '../model/moduli.ts';
import { AXES } from '../model/quantities.ts';
import { VOIGT } from '../model/tensors.ts';
import type { Rows, Soil, Stage } from '../model/types.ts';
import { CellStage } from './cell-pressure.ts';
import type { Discretisation, Phase, StageEquations } from './formulation.ts';
import { cellBoxes, consolidationCoefficient, leastOverCells } from './scales.ts';
import type { Site } from './site.ts';
import type { NodalState, Solution } from './solution.ts';
import { firstOrderWarnings, requireFitCells } from './weak-mesh.ts';
import { balanceFaces, cellCorners, type CellRows, cornersOf, WeakForms } from './weak-flow.ts';

type Cell = Parameters<CellRows>[2];

export interface Skeleton {
  readonly U: FieldSpace;
  shear(scope: Scope, stage: Stage): Matrix;
  readonly bulk: (moduli: Moduli) => number;
  /** By coordinate, for each shape function of the cell: the mean gradient, and the one that the stress takes. */
  meanGradient(weak: WeakCell, cell: Cell): Rows;
  gradientAt(weak: WeakCell, cell: Cell, at: readonly number[]): Rows;
  /** The displacement on the mesh's nodes, where its shape functions do not give it. */
  onNodes?(cells: CellStage, scope: Scope): (u: Float64Array) => Float64Array;
  operators?(cells: CellStage, pressure: Numbering, flows: boolean): Operators;
}

export const moduliOf = (soil: Soil): Moduli =>
  isotropicModuli(soil) ?? refuse('method.formulation', `"${soil.name}" is anisotropic. Use "u-p".`);

/** For each of the displacement's values in a cell. */
export const divergenceOf = (gradient: Rows): number[] => gradient[0].flatMap((_, i) => gradient.map((row) => row[i]));

export function skeletonForms(
  forms: WeakForms,
  skeleton: Skeleton,
  stage: Stage,
  scope: Scope,
): { stiffness: Matrix; coupling: Matrix } {
  const { U } = skeleton;
  const volumetric: CellRows = (weak, soil, cell) => {
    const [divergence, bulk] = [divergenceOf(skeleton.meanGradient(weak, cell)), skeleton.bulk(moduliOf(soil))];
    return divergence.map((a) => divergence.map((b) => bulk * weak.volume * a * b));
  };
  const coupling: CellRows = (weak, { biot }, cell) =>
    divergenceOf(skeleton.meanGradient(weak, cell)).map((x) => [biot[0] * weak.volume * x]);
  return {
    stiffness: skeleton.shear(scope, stage).plus(forms.over(scope, stage, U, volumetric, U)),
    coupling: forms.over(scope, stage, U, coupling, forms.P),
  };
}

/** 2 G ε + λ avg(div u) at each cell's corners: the divergence at a point would magnify its error by λ. */
function stresses(forms: WeakForms, skeleton: Skeleton, stage: Stage, scope: Scope): Matrix {
  const { mesh, model } = forms.site;
  const [axes, d] = [AXES[model.geometry], mesh.dimension];
  const atCorners: CellRows = (weak, soil, cell) => {
    const [{ G, lambda }, divergence] = [moduliOf(soil), divergenceOf(skeleton.meanGradient(weak, cell))];
    return cornersOf(mesh, cell).flatMap((at) => {
      const gradient = skeleton.gradientAt(weak, cell, at);
      const slope = (k: number, of: number, along: number): number =>
        axes[k % d] === of ? (gradient[axes.indexOf(along)]?.[Math.floor(k / d)] ?? 0) : 0;
      return tabulate(6, divergence.length, (row, k) => {
        const [i, j] = VOIGT[row];
        return G * (slope(k, i, j) + slope(k, j, i)) + (i === j ? lambda * divergence[k] : 0);
      });
    });
  };
  return forms.over(scope, stage, cellCorners(mesh, 6), atCorners, skeleton.U);
}

function open(
  forms: WeakForms,
  skeleton: Skeleton,
  cells: CellStage,
  solution: Solution,
  scope: Scope,
): StageEquations {
  const solid = skeletonForms(forms, skeleton, cells.stage, scope);
  const stress = stresses(forms, skeleton, cells.stage, scope);
  const [stressOf, onNodes] = [stress.compile(scope), skeleton.onNodes?.(cells, scope)];
  const placed = (state: NodalState): NodalState => (onNodes ? { ...state, u: onNodes(state.ownDisplacement) } : state);
  let latest: { numbering: Numbering; flows: boolean };
  const equations = cells.open(solution, scope, (flows, _, owner) => {
    const flow = forms.cellFlow(cells, flows, owner);
    latest = { numbering: flow.drainage.numbering, flows };
    return { ...flow, ...solid };
  });
  const completed = (phase: Phase): Phase => {
    const [{ system }, { numbering, flows }] = [phase, latest];
    Object.assign(system.operators, skeleton.operators?.(cells, numbering, flows));
    return {
      system,
      preview: (state) => placed(phase.preview(state)),
      enter(time, isAbrupt) {
        const state = phase.enter(time, isAbrupt);
        balanceFaces(system, (unknown) => numbering.first[unknown] >= forms.P.cells, state);
        return state;
      },
      accept(advance) {
        phase.accept(advance);
        const nodal = placed(solution.nodal);
        if (solution.settled === solution.nodal) solution.settled = nodal;
        const values = multiply(stressOf, stress.rows, nodal.ownDisplacement);
        solution.nodal = nodal;
        solution.shown = { ...solution.shown, stressChange: { on: 'cells', components: 6, values } };
      },
    };
  };
  const { phase, instant } = equations;
  return {
    phase: (step, owner) => completed(phase(step, owner)),
    instant: instant && ((owner) => completed(instant(owner))),
  };
}

/** Throws `InputError` for cells that do not suit. */
export function weakFormsOn(site: Site): WeakForms {
  requireFitCells(site.mesh);
  return new WeakForms(site, new WeakSpace(site.mesh, 1));
}

export function weakDiscretisation(
  site: Site,
  stages: readonly Stage[],
  forms: WeakForms,
  skeleton: Skeleton,
): Discretisation {
  const own = site.on<FieldSpace>(skeleton.U, forms.P);
  const sizes = stages.map((stage) => {
    const cells = new CellStage(site, own, stage);
    return cells.motion.size + forms.unknowns(cells);
  });
  return {
    unknowns: Math.max(...sizes),
    warnings: firstOrderWarnings(site, stages),
    quickestResponse: leastOverCells(
      cellBoxes(site.domain),
      (soil, axis, length) => length ** 2 / consolidationCoefficient(soil, axis) / 12,
    ),
    open: (stage, solution, scope) => open(forms, skeleton, new CellStage(site, own, stage), solution, scope),
  };
}
