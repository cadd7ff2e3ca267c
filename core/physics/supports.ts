// What holds, loads and drains the body in a stage, and whether that makes a problem with one answer.
import { Constraints, type Numbering } from '../fem/constraints.ts';
import type { FieldSpace } from '../fem/space.ts';
import { largestOf } from '../linalg/vector.ts';
import { nodesByNormal, nodesOfFacets } from '../mesh/facets.ts';
import { boundsOf, nodeCount, pointOf } from '../mesh/mesh.ts';
import { OPPOSITES } from '../model/conditions.ts';
import { refuse } from '../model/errors.ts';
import { faceLoads } from '../model/loads.ts';
import type { Condition, Load, Stage } from '../model/types.ts';
import { applyLoad, type NodalLoad } from './applied-loads.ts';
import type { Timed } from './constrained-system.ts';
import { freeRigidMotion } from './rigid-motions.ts';
import type { Moment, AnySite } from './site.ts';

type AppliedLoad = NodalLoad & { readonly load: Load };

/** The forces of each load, and where water flows its sources, by its history. */
export const timedLoads = (loads: readonly AppliedLoad[], flows: boolean): Timed[] =>
  loads.map(({ forces, sources, load }) => ({
    nodal: { u: forces, p: flows ? sources : undefined },
    factor: load.history.at,
  }));

export const timedLifts = (loads: readonly AppliedLoad[]): Timed[] =>
  loads.flatMap(({ lift, load }) => (lift ? { nodal: { u: lift }, factor: load.history.at } : []));
type Hold = 'all' | 'normal' | undefined;

/** The unknowns of the pressure, and its values where it is held. */
export interface Drainage {
  readonly numbering: Numbering;
  readonly held: Float64Array;
}

/** Holds, on each boundary, all components of a field, the one along the normal, or none; and ties tied sides. */
export function constrain(
  site: AnySite,
  space: FieldSpace,
  moment: Moment,
  held: (condition: Condition, name: string) => Hold,
): Constraints {
  const [{ boundaries, lost }, { mesh }] = [site.faces(moment), site];
  const constraints = new Constraints(space).hold(lost);
  for (const [name, condition] of Object.entries(moment.boundaries)) {
    const [facets, which] = [boundaries[name], held(condition, name)];
    if (!which || facets.length === 0) continue;
    if (which === 'all') {
      constraints.hold(nodesOfFacets(facets));
      continue;
    }
    const { byAxis, slopes } = nodesByNormal(mesh, facets);
    byAxis.forEach((nodes, axis) => constraints.hold(nodes, axis));
    // At a fixed wall only the water is held so, and where the wall slopes the flow equation alone keeps it in.
    if (slopes && condition.support !== 'fixed')
      refuse(
        `boundaries.${name}`,
        `a ${condition.support} needs faces that are square to an axis, and some here slope. Fix or free it.`,
      );
  }
  OPPOSITES.forEach((names, across) => {
    if (moment.boundaries[names[0]]?.support !== 'tied') return;
    const { size } = boundsOf(mesh);
    const place = (node: number): string =>
      pointOf(mesh, node)
        .map((x, axis) => (axis === across ? 0 : Math.round((1e8 * x) / size)))
        .join();
    for (const pair of Map.groupBy(nodesOfFacets(names.flatMap((name) => boundaries[name])), place).values()) {
      for (let c = 0; c < space.components; c++) constraints.tie(pair, c);
    }
  });
  return constraints;
}

/** A dashpot resists only motion, so without inertia it stands for the usual support of its face. */
export function heldAtRest({ support }: Condition, name: string): Hold {
  if (support === 'dashpot') return name === 'top' ? undefined : name === 'bottom' ? 'all' : 'normal';
  return support === 'fixed' ? 'all' : support === 'roller' ? 'normal' : undefined;
}

export class Supports {
  readonly loads: readonly AppliedLoad[];
  /** The displacement's unknowns; and those that it has without inertia, which differ at dashpots. */
  readonly motion: Numbering;
  readonly motionAtRest: Numbering;
  private readonly site: AnySite;
  private readonly stage: Stage;

  constructor(site: AnySite, stage: Stage) {
    this.site = site;
    this.stage = stage;
    this.loads = stage.loads.map((load) => ({ ...applyLoad(site, stage, load), load }));
    const number = (held: typeof heldAtRest): Numbering => {
      const constraints = constrain(site, site.U, stage, held);
      for (const { rigid = [], lift } of this.loads) {
        for (const { nodes, axis } of rigid) constraints[lift ? 'hold' : 'tie'](nodes, axis);
      }
      return constraints.number();
    };
    const absorbs =
      stage.analysis === 'dynamic' && Object.values(stage.boundaries).some(({ support }) => support === 'dashpot');
    this.motionAtRest = number(heldAtRest);
    this.motion = absorbs
      ? number((at, name) => (at.support === 'dashpot' ? undefined : heldAtRest(at, name)))
      : this.motionAtRest;
  }

  /** Whether the body can change its volume neither by moving a face nor by compressing. */
  get isLockedIn(): boolean {
    const { boundaries, loads, pits } = this.stage;
    const isPushed = (name: string): boolean =>
      faceLoads(loads).some(
        ({ kind, on, ranges }) =>
          kind === 'displacement' && !ranges.some(Boolean) && !('elevation' in on) && on.includes(name),
      );
    const isHeld = ([name, at]: [string, Condition]): boolean =>
      !!heldAtRest(at, name) || at.support === 'tied' || isPushed(name);
    return (
      pits.length === 0 &&
      this.site.model.soils.every((soil) => soil.storage === 0) &&
      Object.entries(boundaries).every(isHeld)
    );
  }

  /** Ground above the water table always drains. Faces do so only given time, or if nothing else fixes the pressure. */
  drainage(hasTime: boolean): Drainage {
    const { site, stage } = this;
    const { P, model } = site;
    const opens = hasTime || this.isLockedIn;
    const constraints = constrain(site, P, stage, ({ flow }) => (opens && flow === 'drained' ? 'all' : undefined));
    const level = stage.waterLevel - 1e-9 * boundsOf(site.mesh).size;
    constraints.hold(
      [...new Int32Array(nodeCount(site.mesh)).keys()].filter(
        (node) => stage.analysis === 'drained' || (stage.waterLevel < 0 && site.elevationOf(node) >= level),
      ),
    );
    const held = new Float64Array(P.size);
    const setHead = (nodes: readonly number[], head: number): void => {
      for (const place of P.placesOn(nodes)) {
        const elevation = P.pointOf(place)[site.mesh.dimension - 1];
        const [wanted, usual] = [head, stage.waterLevel].map((top) => Math.max(0, top - elevation));
        held[place] = model.water.unitWeight * (wanted - usual);
      }
    };
    if (opens) {
      const { boundaries, cuts } = site.faces(stage);
      for (const [name, { head }] of Object.entries(stage.boundaries))
        if (head !== undefined) setHead(nodesOfFacets(boundaries[name]), head);
      constraints.hold(nodesOfFacets(cuts.map(({ facet }) => facet)));
      setHead(nodesOfFacets(cuts.flatMap(({ facet, isFlooded }) => (isFlooded ? [] : facet))), -Infinity);
    }
    return { numbering: constraints.number(), held };
  }

  /** Throws `InputError` unless the stage has one answer, in which every load takes part. */
  check(): this {
    const { site, stage } = this;
    const place = `in stage "${stage.name}"`;
    const free = freeRigidMotion(site, this.motionAtRest, site.faces(stage).lost);
    if (free) {
      refuse(
        'boundaries',
        `${place} the body is free to ${free} as a rigid whole, so it has no one position. Fix the bottom, or add a roller support that stops this.`,
      );
    }
    const drains =
      stage.waterLevel < 0 ||
      (stage.analysis !== 'undrained' && Object.values(stage.boundaries).some(({ flow }) => flow === 'drained'));
    if (this.isLockedIn && !drains && stage.analysis !== 'drained') {
      refuse(
        'boundaries',
        `${place} the body is sealed and incompressible with every side held, so its pore pressure is undetermined. ` +
          'Drain or free a boundary, or give the water a bulk modulus.',
      );
    }
    if (stage.analysis === 'drained' && largestOf(this.drainage(true).held) > 0) {
      refuse(
        `stages[${stage.index}].analysis`,
        'a drained stage cannot show the seepage to a dry pit or a head. Use a long consolidation stage.',
      );
    }
    for (const applied of this.loads) this.checkLoad(applied);
    return this;
  }

  private checkLoad({ load, forces, sources, lift }: AppliedLoad): void {
    const { site, stage } = this;
    const isSpent = (values: Float64Array, numbering: Numbering): boolean =>
      largestOf(numbering.collect(values)) < 1e-9 * largestOf(values);
    if (
      lift &&
      stage.analysis === 'dynamic' &&
      load.history.at(stage.start, 'before') !== load.history.at(stage.start + stage.duration, 'before')
    ) {
      refuse(load.path, `it is still moving in the dynamic stage "${stage.name}". End its history sooner.`);
    }
    if (!load.path.startsWith(`stages[${stage.index}]`)) {
      if (!forces || stage.pits.at(-1)?.stage !== stage.index) return;
      const before = applyLoad(site, { ...stage, index: stage.index - 1, pits: stage.pits.slice(0, -1) }, load).forces;
      if (before?.some((force, i) => Math.abs(force - forces[i]) > 1e-9 * Math.abs(force))) {
        refuse(
          load.path,
          `it stands on ground that stage "${stage.name}" digs away. Name the load and remove it there.`,
        );
      }
    } else if (forces && isSpent(forces, this.motion)) {
      refuse(
        load.path,
        'a support carries all of this load, so it does nothing. Set that boundary\'s support to "free".',
      );
    } else if (sources && isSpent(sources, this.drainage(true).numbering)) {
      refuse(
        load.path,
        'this water goes straight to a drained face or to ground above the water table. Seal that face, or go deeper.',
      );
    }
  }
}
