// The spaces of free water and of the ground under it, which share no value; and their unknowns and loads in a stage.
import { volumeLoad, cellStations } from '../fem/cell-stations.ts';
import { Constraints, type Numbering } from '../fem/constraints.ts';
import { ElementSpace, type PartOf } from '../fem/element-space.ts';
import { pressureForces } from '../fem/facet-loads.ts';
import type { Station } from '../fem/facet-stations.ts';
import { PartSpace } from '../fem/part-space.ts';
import { type FieldSpace, Space } from '../fem/space.ts';
import { joinVectors } from '../linalg/solver.ts';
import { largestOf, sumOf } from '../linalg/vector.ts';
import { nodesOf, nodesPerCell } from '../mesh/cells.ts';
import { nodesOfFacets } from '../mesh/facets.ts';
import { boundsOf, type CellBlock, type Mesh } from '../mesh/mesh.ts';
import { splitAtBed, type WaterAndBed } from '../mesh/water-bed.ts';
import { refuse } from '../model/errors.ts';
import type { Load, Stage } from '../model/types.ts';
import type { Pocket } from '../schemes/bed-solve.ts';
import { applyLoad } from './applied-loads.ts';
import type { Timed } from './constrained-system.ts';
import { freeRigidMotion } from './rigid-motions.ts';
import { type AnySite, Site } from './site.ts';
import { constrain, type Drainage, heldAtRest, Supports } from './supports.ts';
import { elementOf, type Elements } from './total-pressure-elements.ts';

export interface WaterElements extends Pick<WaterAndBed, 'bed' | 'outline'> {
  /** Each has only its own part of the boundaries. The water's U is its velocity. */
  readonly ground: Elements;
  readonly water: AnySite;
}

export function waterElementsOf(usual: Site): WaterElements {
  const { mesh, model, domain } = usual;
  const { bed, outline, ofWater, ofGround } = splitAtBed(mesh, model.soils);
  if (bed.length === 0) refuse('materials', 'the free water shares no face with the ground. Join their meshes.');
  const quadratic = (components: number, isWet: boolean): FieldSpace =>
    new PartSpace(mesh, components, (region) => !!model.soils[region].freeWater === isWet);
  const linear = (partOf: PartOf): FieldSpace => new ElementSpace(mesh, (type) => elementOf(type, 1), 1, partOf);
  const within = (boundaries: Mesh['boundaries'], U: FieldSpace, P: FieldSpace): AnySite =>
    Site.of(model, { ...domain, mesh: { ...mesh, boundaries } }).on(U, P);
  // The total pressure jumps wherever the stiffness does.
  const keys = model.soils.map(({ stiffness, biot }) => JSON.stringify([stiffness, biot]));
  const kinds = new Map(keys.map((key, region) => [key, region]));
  const byKind: PartOf = ({ region }) => (model.soils[region].freeWater ? -1 : (kinds.get(keys[region]) ?? 0));
  const wet: PartOf = ({ region }) => (model.soils[region].freeWater ? 0 : -1);
  const site = within(ofGround, quadratic(mesh.dimension, false), quadratic(1, false));
  return {
    ground: { usual, site, Xi: linear(byKind), degree: 2, pressureDegree: 2, stabilised: false },
    water: within(ofWater, quadratic(mesh.dimension, true), linear(wet)),
    bed,
    outline,
  };
}

/** A pressure on a boundary pushes whichever lies there, and a body force both. All else belongs to the ground. */
function loadOn({ ground: { site, usual }, water }: WaterElements, stage: Stage, load: Load): Timed['nodal'] {
  const whole = applyLoad(usual, stage, load);
  if ('amountsAt' in load) {
    const stations = [...cellStations(site.mesh, 5)];
    const over = (space: FieldSpace): Float64Array => volumeLoad(space, stations, ({ point }) => load.amountsAt(point));
    return load.kind === 'source' ? { p: over(site.P) } : { u: over(site.U), v: over(water.U) };
  }
  if (load.kind === 'pressure' && !load.profile && !('elevation' in load.on)) {
    const names = load.on;
    const [u, v] = [site, water].map((part) => {
      const stations: Iterable<Station> = part.stations(
        names.flatMap((name) => part.mesh.boundaries[name]),
        load,
      );
      return pressureForces(part.U, stations, () => load.amount);
    });
    return { u, v };
  }
  const { forces, sources } = applyLoad(usual.on(site.U, site.P), stage, load);
  const [taken, given] = [forces ?? sources, whole.forces ?? whole.sources].map((own) => (own ? sumOf(own) : 0));
  if (Math.abs(taken - given) > 1e-9 * Math.abs(given)) {
    refuse(
      load.path,
      'this load lies on free water, which takes only a pressure on a boundary or a body force. Move it to the ground.',
    );
  }
  return { u: forces, p: sources };
}

/** A pore pressure held on the bed would drop the flux condition there, and the water would pour through that node. */
function offTheBed({ ground: { site }, bed }: WaterElements, stage: Stage, { numbering, held }: Drainage): Drainage {
  const onBed = new Set(site.P.placesOn(nodesOfFacets(bed.flatMap(({ facets }) => facets))));
  const kept = [...held.keys()].filter((place) => numbering.to[place] < 0 && !onBed.has(place));
  return {
    numbering: constrain(site, site.P, stage, () => undefined)
      .holdIndices(kept)
      .number(),
    held: held.map((value, place) => (onBed.has(place) ? 0 : value)),
  };
}

const facetKeys = (blocks: readonly CellBlock[]): string[] =>
  blocks.flatMap((block) =>
    Array.from({ length: block.nodes.length / nodesPerCell(block.type) }, (_, facet) => nodesOf(block, facet).join()),
  );

export class WaterUnknowns {
  readonly numberings: Readonly<Record<'v' | 'u' | 'pf' | 'xi' | 'p', Numbering>>;
  readonly drainage: Drainage;
  readonly loads: readonly (Timed & { readonly load: Load })[];
  private readonly elements: WaterElements;
  private readonly stage: Stage;

  constructor(elements: WaterElements, stage: Stage) {
    [this.elements, this.stage] = [elements, stage];
    const { ground, water } = elements;
    const supports = new Supports(ground.site, { ...stage, loads: [] });
    this.drainage = offTheBed(elements, stage, supports.drainage(true));
    this.numberings = {
      v: constrain(water, water.U, stage, heldAtRest).number(),
      u: supports.motion,
      pf: new Constraints(water.P).number(),
      xi: new Constraints(ground.Xi).number(),
      p: this.drainage.numbering,
    };
    this.loads = stage.loads.map((load) => ({ nodal: loadOn(elements, stage, load), factor: load.history.at, load }));
  }

  /** The bodies of water that have no free face. */
  pockets(): Pocket[] {
    const [{ water }, { stage, numberings }] = [this.elements, this];
    const { mesh, model } = water;
    const bodies = constrain(water, new Space(mesh, 'nodes', 1), stage, () => undefined);
    for (const cells of mesh.blocks)
      cells.regions.forEach((region, cell) => model.soils[region].freeWater && bodies.tie(nodesOf(cells, cell), 0));
    const walls = Object.entries(stage.boundaries).filter(([, { support }]) => support !== 'free');
    const shut = new Set(walls.flatMap(([name]) => facetKeys(mesh.boundaries[name])));
    for (const key of Object.values(mesh.boundaries).flatMap(facetKeys))
      if (!shut.has(key)) bodies.hold(key.split(',').map(Number));
    const bodyOf = bodies.number().to;
    const leak = boundsOf(mesh).size ** mesh.dimension / numberings.pf.size / model.water.viscosity;
    const vents = new Map(Array.from(numberings.pf.nodeOf, (node, unknown) => [bodyOf[node], unknown]));
    vents.delete(-1);
    return Array.from(vents, ([body, vent]) => {
      const rows = Object.entries(numberings).map(([name, { nodeOf }]) =>
        Float64Array.from(nodeOf, (node) => Number((name === 'pf' || name === 'p') && bodyOf[node] === body)),
      );
      return { rows: joinVectors(rows), vent, leak };
    });
  }

  /** Throws `InputError` unless the stage has one answer, in which every load takes part. */
  check(): this {
    const [{ ground, water }, { stage, numberings }] = [this.elements, this];
    const [place, conditions] = [`in stage "${stage.name}"`, Object.entries(stage.boundaries)];
    const free = freeRigidMotion(ground.site, numberings.u, []);
    if (free)
      refuse(
        'boundaries',
        `${place} the ground is free to ${free}, since water cannot hold it. Fix a face of the ground.`,
      );
    const [wetHead] =
      conditions.find(([name, at]) => at.head !== undefined && water.mesh.boundaries[name].length) ?? [];
    if (wetHead)
      refuse(`boundaries.${wetHead}.head`, 'this face touches free water, which takes no head. Put a pressure on it.');
    const isShut = conditions.every(
      ([name, at]) => at.support !== 'free' || !ground.usual.mesh.boundaries[name].length,
    );
    if (isShut && numberings.p.to.every((to) => to >= 0) && water.model.soils.every(({ storage }) => storage === 0)) {
      refuse(
        'boundaries',
        `${place} incompressible water is shut in on every side, so its pressure is undetermined. ` +
          'Free a boundary, drain a face of the ground, or give the water a bulk modulus.',
      );
    }
    for (const { nodal, load } of this.loads.filter(({ load }) => load.path.startsWith(`stages[${stage.index}]`))) {
      const acts = Object.entries(numberings).some(([name, numbering]) => {
        const values = nodal[name];
        return values && largestOf(numbering.collect(values)) > 1e-9 * largestOf(values);
      });
      if (!acts)
        refuse(
          load.path,
          'this load does nothing: a support or a drained face takes it all, or it misses the ground. Free that boundary, or move the load.',
        );
    }
    return this;
  }
}
