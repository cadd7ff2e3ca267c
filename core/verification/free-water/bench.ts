// The unit square of Boon and others (2022), with water in its left half. Their constants lie far outside those of any
// ground, and they hold the pore pressure at the ends of the bed, so this puts a run's own forms under their data.
import type { Scope } from '../../linalg/scope.ts';
import { nodesOf } from '../../mesh/cells.ts';
import { boundsOf } from '../../mesh/mesh.ts';
import { tabulate } from '../../model/dense.ts';
import { parseModel } from '../../model/parse.ts';
import type { ModelInput } from '../../model/schema.ts';
import { toTensor } from '../../model/tensors.ts';
import { ConstrainedSystem, type NodalEquations } from '../../physics/constrained-system.ts';
import { type WaterElements, waterElementsOf, WaterUnknowns } from '../../physics/free-water-elements.ts';
import { FreeWaterForms } from '../../physics/free-water-forms.ts';
import { Site } from '../../physics/site.ts';
import { Supports } from '../../physics/supports.ts';
import type { BedStepOperators } from '../../schemes/bed-euler.ts';
import { crossedSquare } from '../interfaces/crossed-square.ts';

const ONES = { viscosity: 1, permeability: 1, lambda: 1, alpha: 1, storage: 1, slip: 1 };
export type Constants = typeof ONES;

const [WALL, OPEN] = [{ support: 'fixed', flow: 'sealed' } as const, { support: 'free', flow: 'drained' } as const];
/** By what the ends of the bed touch. */
const BOUNDARIES: Record<'open' | 'walled', ModelInput['boundaries']> = {
  open: { left: WALL, right: WALL, top: OPEN, bottom: OPEN },
  walled: { left: OPEN, right: OPEN, top: WALL, bottom: WALL },
};
export type Ends = keyof typeof BOUNDARIES;

export function halvedSquare(cells: number, ends: Ends, given: Partial<Constants> = {}): WaterElements {
  const { viscosity, permeability, lambda, alpha, storage, slip } = { ...ONES, ...given };
  const model = parseModel({
    format: 1,
    geometry: 'plane-strain',
    ground: { width: 1, layers: ['water', 'soil'].map((material) => ({ material, thickness: 0.5 })) },
    materials: { water: { freeWater: { slip } }, soil: { lambda: 1, G: 1, permeability: 1 } },
    water: { viscosity, bulkModulus: 'incompressible' },
    boundaries: BOUNDARIES[ends],
    stages: [{ duration: 1 }],
  });
  const soil = {
    ...model.soils[1],
    stiffness: tabulate(6, 6, (i, j) => (i < 3 && j < 3 ? lambda : 0) + (i !== j ? 0 : i < 3 ? 2 : 1)),
    biot: [alpha, alpha, alpha, 0, 0, 0],
    mobility: toTensor(permeability / viscosity),
    storage,
  };
  const mesh = crossedSquare(cells);
  const [block] = mesh.blocks;
  block.regions.forEach(
    (_, cell) => (block.regions[cell] = Number(boundsOf(mesh, nodesOf(block, cell)).high[0] > 0.5)),
  );
  return waterElementsOf(Site.of(model, { geometry: model.geometry, mesh, soils: [model.soils[0], soil] }));
}

export function benchSystem(
  elements: WaterElements,
  { loads = [], lifts }: Partial<Pick<NodalEquations, 'loads' | 'lifts'>>,
  scope: Scope,
): ConstrainedSystem {
  const [{ site }, [stage]] = [elements.ground, elements.water.model.stages];
  const p = new Supports(site, stage).drainage(true).numbering;
  const numberings = { ...new WaterUnknowns(elements, stage).numberings, p };
  const forms = new FreeWaterForms(elements, stage, scope);
  const operators: BedStepOperators = { ...forms.operators(numberings), pockets: [], instant: 0 };
  const fields = Object.entries(numberings).map(([name, numbering]) => ({ name, numbering, typical: 1 }));
  return new ConstrainedSystem({ ...forms.equations, fields, loads, lifts, operators });
}
