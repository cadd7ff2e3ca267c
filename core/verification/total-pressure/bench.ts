// The papers prescribe displacements, pressures and starting states by formulas, which no model file can. This puts
// the formulation's own spaces and forms under such data, for the schemes and solvers of any run.
import { Constraints } from '../../fem/constraints.ts';
import type { Scope } from '../../linalg/scope.ts';
import { boxMesh } from '../../mesh/box.ts';
import { nodesOfFacets } from '../../mesh/facets.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { evenLines } from '../../mesh/spacing.ts';
import { parseModel } from '../../model/parse.ts';
import type { Model } from '../../model/types.ts';
import { ConstrainedSystem, type Timed } from '../../physics/constrained-system.ts';
import { Site } from '../../physics/site.ts';
import { type Elements, elementsOf } from '../../physics/total-pressure-elements.ts';
import { TotalPressureForms } from '../../physics/total-pressure-forms.ts';

export interface Constants {
  readonly lambda: number;
  readonly G: number;
  readonly alpha: number;
  readonly storage: number;
  readonly mobility: number;
}

/** The boundaries on which u, each of its components, and p are prescribed. */
export type Held = Readonly<Partial<Record<'u' | 'ux' | 'uz' | 'p', readonly string[]>>>;

export const ALL_SIDES = ['left', 'right', 'bottom', 'top'];

/** Each square is cut by its rising diagonal. */
export const unitSquare = (cells: number): Mesh => boxMesh([evenLines(0, 1, cells), evenLines(0, 1, cells)], 'tri6');

export function benchElements(
  mesh: Mesh,
  { lambda, G, alpha, storage, mobility }: Constants,
  [degree, pressureDegree] = [2, 1],
  more: Partial<Model> = {},
): Elements {
  const [width, length] = new Array<number>(mesh.dimension - 1).fill(1);
  const model = parseModel({
    format: 1,
    geometry: (['column', 'plane-strain', '3d'] as const)[mesh.dimension - 1],
    ground: { width, length, layers: [{ material: 'soil', thickness: 1 }] },
    materials: { soil: { lambda, G, permeability: mobility, porosity: 0.5 } },
    water: { viscosity: 1 },
    stages: [{ duration: 1 }],
  });
  const soils = [{ ...model.soils[0], storage, biot: [alpha, alpha, alpha, 0, 0, 0] }];
  const site = Site.of({ ...model, ...more }, { geometry: model.geometry, mesh, soils });
  return elementsOf(site, { degree, pressureDegree, stabilised: false });
}

export function benchSystem(
  elements: Elements,
  held: Held,
  {
    loads = [],
    lifts,
    pin,
  }: { loads?: readonly Timed[]; lifts?: readonly Timed[]; pin?: (motion: Constraints) => void },
  scope: Scope,
): ConstrainedSystem {
  const { site, Xi } = elements;
  const on = (names: readonly string[] = []): number[] =>
    nodesOfFacets(names.flatMap((name) => site.mesh.boundaries[name]));
  const motion = new Constraints(site.U).hold(on(held.u)).hold(on(held.ux), 0).hold(on(held.uz), 1);
  pin?.(motion);
  const [forms, total] = [new TotalPressureForms(elements, site.model.stages[0], scope), new Constraints(Xi).number()];
  const numbering = motion.number();
  return new ConstrainedSystem({
    ...forms.equations(forms.storage(1, scope), true, { motion: numbering, total }),
    fields: [
      { name: 'u', numbering, isAlgebraic: true },
      { name: 'xi', numbering: total, isAlgebraic: true },
      { name: 'p', numbering: new Constraints(site.P).hold(on(held.p)).number() },
    ],
    loads: [...loads, { nodal: { p: elements.membranes?.sources }, factor: () => 1 }],
    lifts,
  });
}
