// The spaces of the total-pressure formulation, and their unknowns in a stage.
import { Constraints, Numbering } from '../fem/constraints.ts';
import { ElementSpace, type PartOf } from '../fem/element-space.ts';
import { type Element, lagrange } from '../fem/lagrange.ts';
import { shapesAt } from '../fem/reference.ts';
import type { FieldSpace } from '../fem/space.ts';
import { CELLS, type CellType } from '../mesh/cells.ts';
import { MembraneFaces } from '../mesh/membranes.ts';
import type { Stage } from '../model/types.ts';
import { drainedBySide } from './membrane-conditions.ts';
import { Membranes } from './membranes.ts';
import { type AnySite, isPresent, type Site } from './site.ts';
import { type Drainage, Supports } from './supports.ts';

export type TotalPressureOptions = { degree: number; pressureDegree: number; stabilised: boolean };

export interface Elements extends TotalPressureOptions {
  /** The ground on Taylor-Hood elements, in which frames are written; and on those of u and p. */
  readonly usual: Site;
  readonly site: AnySite;
  readonly Xi: FieldSpace;
  readonly membranes?: Membranes;
}

export function elementOf(type: CellType, degree: number): Element {
  const { linear } = CELLS[type];
  return degree > 1
    ? lagrange(type, degree)
    : { degree, points: CELLS[linear].points, shapesAt: (at) => shapesAt(linear, at) };
}

export function elementsOf(usual: Site, options: TotalPressureOptions): Elements {
  const [{ mesh, model }, { degree, pressureDegree }] = [usual, options];
  const space = (own: number, components: number, partOf?: PartOf): FieldSpace =>
    new ElementSpace(mesh, (type) => elementOf(type, own), components, partOf);
  const kinds = new Map<string, number>();
  // The total pressure holds λ div u, which jumps wherever the stiffness does.
  const kindOf = model.soils.map(({ stiffness, biot, removedIn }) => {
    const key = JSON.stringify([stiffness, biot, removedIn]);
    return kinds.get(key) ?? kinds.set(key, kinds.size).size - 1;
  });
  const U = degree === 2 ? usual.U : space(degree, mesh.dimension);
  const faces = model.membranes.length > 0 ? new MembraneFaces(mesh, model.membranes) : undefined;
  const sideOf: PartOf = (cell, nodes) => faces?.partOf(cell, nodes) ?? 0;
  const site = usual.on(U, pressureDegree === 1 && !faces ? usual.P : space(pressureDegree, 1, sideOf));
  const Xi = space(degree - 1, 1, (cell, nodes) => sideOf(cell, nodes) * kinds.size + kindOf[cell.region]);
  return { ...options, usual, site, Xi, membranes: faces && new Membranes(site, faces) };
}

/** For each value of a field, whether a cell that is still there has it. */
function inGround({ mesh, model }: AnySite, space: FieldSpace, { index }: Stage): Uint8Array {
  const isThere = new Uint8Array(space.size);
  mesh.blocks.forEach(({ regions }, block) => {
    const indices = space.indices(block);
    const count = indices.length / regions.length;
    indices.forEach(
      (value, i) => isPresent(model.soils[regions[Math.floor(i / count)]], index) && (isThere[value] = 1),
    );
  });
  return isThere;
}

/** Supports hold dug ground by its nodes, which misses places that lie between a dug node and one that is left. */
function withinGround(site: AnySite, space: FieldSpace, stage: Stage, numbering: Numbering): Numbering {
  if (stage.pits.length === 0) return numbering;
  const [isThere, { to, first, nodeOf }] = [inGround(site, space, stage), numbering];
  const isKept = (_: number, unknown: number): boolean => isThere[first[unknown]] > 0;
  let count = 0;
  const next = first.map((value) => (isThere[value] ? count++ : -1));
  return new Numbering(
    to.map((unknown) => next[unknown] ?? -1),
    first.filter(isKept),
    nodeOf.filter(isKept),
  );
}

export class StageUnknowns {
  readonly loads: Supports['loads'];
  readonly motion: Numbering;
  readonly total: Numbering;
  private readonly site: AnySite;
  private readonly stage: Stage;
  private readonly supports: Supports;
  private readonly membranes?: Membranes;

  constructor({ site, Xi, membranes }: Elements, stage: Stage) {
    this.membranes = membranes;
    [this.site, this.stage, this.supports] = [site, stage, new Supports(site, stage)];
    this.loads = this.supports.loads;
    this.motion = withinGround(site, site.U, stage, this.supports.motion);
    this.total = withinGround(site, Xi, stage, new Constraints(Xi).number());
  }

  drainage(hasTime: boolean): Drainage {
    const { site, stage, supports, membranes } = this;
    const [byNode, opens] = [supports.drainage(hasTime), hasTime || supports.isLockedIn];
    const { numbering, held } = membranes ? drainedBySide(site, membranes.faces, stage, byNode, opens) : byNode;
    return { numbering: withinGround(site, site.P, stage, numbering), held };
  }
}
