// What holds, loads and drains the body in a stage, and whether that makes a problem with one answer.
import { Constraints, type Numbering } from '../fem/constraints.ts';
import { unitPressure } from '../fem/pressure-load.ts';
import type { Space } from '../fem/space.ts';
import { scaleBy } from '../linalg/vector.ts';
import { facetsAtElevation, nodesOfFacets, normalAxis } from '../mesh/facets.ts';
import { boundsOf, type CellBlock, type Mesh } from '../mesh/mesh.ts';
import { firstWeakPivot, tabulate } from '../model/dense.ts';
import { refuse } from '../model/errors.ts';
import { AXES } from '../model/quantities.ts';
import type { Condition, Load, Model, Stage } from '../model/types.ts';

export interface AppliedLoad {
  readonly load: Load;
  /** At every node, with the history's factor at one. */
  readonly forces: Float64Array;
  /** The nodes under each rigid plate, and the coordinate along which it moves. */
  readonly plates: readonly { readonly nodes: readonly number[]; readonly axis: number }[];
}

function axisOf(mesh: Mesh, facets: readonly CellBlock[], path: string): number {
  return normalAxis(mesh, facets) ?? refuse(path, 'a roller or plate needs a flat boundary, square to an axis.');
}

export function applyLoad({ geometry }: Model, mesh: Mesh, load: Load): AppliedLoad {
  const faces =
    'elevation' in load.on
      ? [facetsAtElevation(mesh, load.on.elevation)]
      : load.on.map((name) => mesh.boundaries[name]);
  const pressureOn = (facets: readonly CellBlock[]): ReturnType<typeof unitPressure> =>
    unitPressure(mesh, geometry === 'axisymmetric', facets, load.ranges);
  const { forces } = pressureOn(faces.flat());
  if (forces.every((force) => force === 0))
    refuse(load.path, 'the load covers no area. Check its boundary and ranges.');
  const plates = load.plate
    ? faces.map((facets) => ({ nodes: pressureOn(facets).nodes, axis: axisOf(mesh, facets, load.path) }))
    : [];
  return { load, forces: scaleBy(forces, load.pressure), plates };
}

/** Holds, on each boundary, all components of a field, only the one along the normal, or none. */
export function holdOnBoundaries(
  space: Space,
  stage: Stage,
  held: (condition: Condition) => 'all' | 'normal' | undefined,
): Constraints {
  const constraints = new Constraints(space);
  for (const [name, condition] of Object.entries(stage.boundaries)) {
    const [facets, which] = [space.mesh.boundaries[name], held(condition)];
    if (!which) continue;
    constraints.hold(
      nodesOfFacets(facets),
      which === 'all' ? undefined : axisOf(space.mesh, facets, `boundaries.${name}`),
    );
  }
  return constraints;
}

export const drainedFaces = (space: Space, stage: Stage): Numbering =>
  holdOnBoundaries(space, stage, ({ flow }) => (flow === 'drained' ? 'all' : undefined)).number();

function requireSupport({ geometry }: Model, space: Space, numbering: Numbering, stage: Stage): void {
  const { dimension, coordinates } = space.mesh;
  const { low, size } = boundsOf(space.mesh);
  const name = (coordinate: number): string => 'xyz'[AXES[geometry][coordinate]];
  const at = (index: number, axis: number): number =>
    (coordinates[index - (index % dimension) + axis] - low[axis]) / size;
  // A ring cannot move outward or turn without stretching.
  const free = geometry === 'axisymmetric' ? [1] : [...low.keys()];
  const motions = [
    ...free.map((a) => ({ title: `move along ${name(a)}`, of: (i: number) => Number(i % dimension === a) })),
    ...free.flatMap((a) =>
      free.slice(a + 1).map((b) => ({
        title: `turn in the ${name(a)}-${name(b)} plane`,
        of: (i: number) => (i % dimension === a ? at(i, b) : i % dimension === b ? -at(i, a) : 0),
      })),
    ),
  ];
  const resistance = tabulate(motions.length, motions.length, () => 0);
  numbering.to.forEach((unknown, i) => {
    if (numbering.first[unknown] === i) return;
    const misfit = motions.map(({ of }) => of(i) - (unknown < 0 ? 0 : of(numbering.first[unknown])));
    misfit.forEach((x, a) => misfit.forEach((y, b) => (resistance[a][b] += x * y)));
  });
  const unresisted = motions[firstWeakPivot(resistance)];
  if (!unresisted) return;
  refuse(
    'boundaries',
    `in stage "${stage.name}" the body is free to ${unresisted.title} as a rigid whole, so it has no one position. ` +
      'Fix the bottom, or add a roller support that stops this.',
  );
}

/** The displacement unknowns of a stage. */
export function supportedMotion(model: Model, space: Space, stage: Stage, loads: readonly AppliedLoad[]): Numbering {
  const constraints = holdOnBoundaries(
    space,
    stage,
    ({ support }) => (({ fixed: 'all', roller: 'normal', free: undefined }) as const)[support],
  );
  for (const { nodes, axis } of loads.flatMap(({ plates }) => plates)) constraints.tie(nodes, axis);
  const numbering = constraints.number();
  requireSupport(model, space, numbering, stage);
  return numbering;
}

/** Whether the body can change its volume neither by moving a face nor by compressing. Its pressure is then arbitrary. */
export function isLockedIn({ soils }: Model, { boundaries }: Stage): boolean {
  return (
    soils.every((soil) => soil.storage === 0) && Object.values(boundaries).every(({ support }) => support !== 'free')
  );
}

export function requireRoomForWater(model: Model, stage: Stage): void {
  const isOpen =
    stage.analysis !== 'undrained' && Object.values(stage.boundaries).some(({ flow }) => flow === 'drained');
  if (isOpen || stage.analysis === 'drained' || !isLockedIn(model, stage)) return;
  refuse(
    'boundaries',
    `in stage "${stage.name}" the body is sealed and incompressible with every side held, so its pore pressure is ` +
      'undetermined. Drain or free a boundary, or give the water a bulk modulus.',
  );
}

/** The stages' loads and displacement unknowns, checked. */
export function supportStages(model: Model, space: Space): Map<Stage, { loads: AppliedLoad[]; motion: Numbering }> {
  const applied = new Map<Load, AppliedLoad>();
  return new Map(
    model.stages.map((stage) => {
      const added = stage.loads.filter((load) => !applied.has(load));
      for (const load of added) applied.set(load, applyLoad(model, space.mesh, load));
      const loads = stage.loads.flatMap((load) => applied.get(load) ?? []);
      const motion = supportedMotion(model, space, stage, loads);
      requireRoomForWater(model, stage);
      for (const { load, forces } of loads) {
        const least = 1e-9 * forces.reduce((most, force) => Math.max(most, Math.abs(force)), 0);
        if (added.includes(load) && least > 0 && motion.collect(forces).every((force) => Math.abs(force) < least)) {
          refuse(
            load.path,
            'a support carries all of this load, so it does nothing. Set that boundary\'s support to "free".',
          );
        }
      }
      return [stage, { loads, motion }];
    }),
  );
}
