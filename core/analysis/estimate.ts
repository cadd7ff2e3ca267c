// What a run will take, from the size of its mesh alone, and the refusal of one that cannot fit.
import { memoryBudget } from '../linalg/direct.ts';
import { type FieldSize, type ProblemSize, timesComponents, together } from '../linalg/footprint.ts';
import { CELLS } from '../mesh/cells.ts';
import { countsOf, type MeshSize } from '../mesh/size.ts';
import { total } from '../model/dense.ts';
import { formatBytes, formatNumber } from '../model/display.ts';
import { refuse } from '../model/errors.ts';
import { isDynamic, type Options } from '../model/method.ts';
import type { Model } from '../model/types.ts';
import { onCorners, onNodes } from '../physics/field-sizes.ts';
import type { Entries } from './methods/entries.ts';

const PROGRAM_BYTES = 150e6;
/** States, loads, numberings and the mesh; and the lists of each cell's unknowns that every product keeps. */
const BYTES_PER_UNKNOWN = 500;
const BYTES_PER_CELL_UNKNOWN = 80;
/** Elements other than the usual ones keep their own places, and the flow its faces and links. */
const OWN_ELEMENT_BYTES = { perCellUnknown: 400, perFluidUnknown: 1500 };
/** What is left of a frame's eight bytes a number after compression. */
const STORED_BYTES_PER_NUMBER = 7;

/** `own` are the fields of a formulation that has not the usual ones. */
export function problemSize(model: Model, mesh: MeshSize, own?: { solid: FieldSize; fluid: FieldSize }): ProblemSize {
  const [{ dimension }, { cells }, corner] = [CELLS[mesh.type], countsOf(mesh), onCorners(mesh)];
  const solid = timesComponents(own?.solid ?? onNodes(mesh), dimension);
  const fluid = own?.fluid ?? timesComponents(corner, isDynamic(model) ? dimension + 1 : 1);
  const hasClay = model.soils.some((soil) => soil.clay);
  const hasOneStepSize =
    hasClay || isDynamic(model) || model.stages.every(({ steps, duration }) => steps || duration === 0);
  return {
    along: mesh.along,
    cells,
    // Soft clay has matrices of its own in every cell, and others for its strains.
    distinctCells: cells * (hasClay ? 3 : model.ground.grids?.size ? 1 : mesh.distinctShare),
    symmetric: !isDynamic(model) && !hasClay,
    stepSizes: hasOneStepSize ? 1 : 4,
    all: together(solid, fluid),
    solid,
    fluid,
    corner,
  };
}

/** The memory that a run takes besides its solver's. Dynamics has both a mass and a stiffness on every cell. */
export function baseMemory({ all, cells, distinctCells, symmetric }: ProblemSize): number {
  const matrices = 8 * distinctCells * all.perCell ** 2 * (symmetric ? 1 : 1.6);
  return PROGRAM_BYTES + (BYTES_PER_UNKNOWN * all.unknowns + BYTES_PER_CELL_UNKNOWN * cells * all.perCell) + matrices;
}

const ownElementMemory = ({ all, cells, fluid }: ProblemSize): number =>
  OWN_ELEMENT_BYTES.perCellUnknown * cells * all.perCell + OWN_ELEMENT_BYTES.perFluidUnknown * fluid.unknowns;

type Methods = { readonly [Kind in keyof Entries]: { readonly method: Entries[Kind]; readonly options: Options } };

/** All that the methods would hold at once on a mesh. */
export function peakMemory(model: Model, mesh: MeshSize, { formulation, scheme, solver }: Methods): number {
  const { method, options } = formulation;
  const size = problemSize(model, mesh, method.fieldSizes?.(mesh, options));
  if (method.ownMemory) return baseMemory(size) + method.ownMemory(model, options);
  // Whatever the scheme, a jump is solved on the system itself.
  const held = [[size], scheme.method.problems?.(size, scheme.options) ?? []];
  const bytes = held.map((problems) => total(problems.map((problem) => solver.method.memory(problem))));
  return baseMemory(size) + (method.fieldSizes ? ownElementMemory(size) : 0) + (method.bulk ?? 1) * Math.max(...bytes);
}

export function diskBytes({ all, solid, symmetric }: ProblemSize, frames: number): number {
  return STORED_BYTES_PER_NUMBER * frames * (all.unknowns + (symmetric ? 0 : solid.unknowns)) + 10 * solid.unknowns;
}

/** `memoryOf` gives all that a run on a mesh would take. */
export function requireFit(model: Model, mesh: MeshSize, memoryOf: (mesh: MeshSize) => number): void {
  const budget = memoryBudget();
  if (memoryOf(mesh) <= budget) return;
  const coarsened = (factor: number): MeshSize => ({ ...mesh, along: mesh.along.map((n) => Math.max(1, n / factor)) });
  if (memoryOf(coarsened(Infinity)) > budget) {
    refuse(
      'method',
      `this would need ${formatBytes(memoryOf(mesh))} of memory, and this machine can spare ${formatBytes(budget)}. ` +
        'A coarser mesh will not do: choose smaller options or another method.',
    );
  }
  let factor = 1;
  while (!(memoryOf(coarsened(factor)) <= budget) && factor < 1e300) factor *= 1.02;
  const describe = (size: MeshSize): string =>
    `${formatNumber(countsOf(size).cells, 2)} cells and ${formatNumber(problemSize(model, size).all.unknowns, 2)} unknowns`;
  refuse(
    model.ground.meshFile ? 'mesh' : 'ground',
    `about ${describe(mesh)} would need ${formatBytes(memoryOf(mesh))} of memory, and this machine can spare ` +
      `${formatBytes(budget)}. The largest that fits has about ${describe(coarsened(factor))}: make the cells ` +
      `${formatNumber(factor * 1.05, 2)} times as large${model.method.solver ? ', or leave the solver on "auto"' : ''}.`,
  );
}
