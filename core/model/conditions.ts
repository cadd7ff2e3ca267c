// Supports and drainage on the named boundaries.
import { refuse } from './errors.ts';
import { unknownName } from './nearest.ts';
import type { BoundariesData, ModelData } from './schema.ts';
import type { Condition, Geometry, Soil, Stage } from './types.ts';

/** The vertical boundaries that `sides` stands for. The axis of an axisymmetric model is not a side. */
export const SIDES: Readonly<Record<Geometry, readonly string[]>> = {
  column: [],
  'plane-strain': ['left', 'right'],
  axisymmetric: ['right'],
  '3d': ['left', 'right', 'front', 'back'],
};
/** The two sides across each horizontal coordinate. */
export const OPPOSITES = [
  ['left', 'right'],
  ['front', 'back'],
] as const;
const WALL: Condition = { support: 'roller', flow: 'sealed' };

type Conditions = Stage['boundaries'];

export function defaultConditions(geometry: Geometry): Conditions {
  const walls = geometry === 'axisymmetric' ? ['left', 'right'] : SIDES[geometry];
  return {
    top: { support: 'free', flow: 'drained' },
    bottom: { support: 'fixed', flow: 'sealed' },
    ...Object.fromEntries(walls.map((name) => [name, WALL])),
  };
}

export function expandBoundary(name: string, geometry: Geometry, path: string): readonly string[] {
  const known = [...Object.keys(defaultConditions(geometry)), ...(geometry === 'column' ? [] : ['sides'])];
  if (!known.includes(name)) refuse(path, unknownName('boundary', name, known));
  return name === 'sides' ? SIDES[geometry] : [name];
}

function changeCondition(
  old: Condition,
  given: BoundariesData[string],
  soils: readonly Soil[],
  path: string,
): Condition {
  const { support = old.support, head, beyond } = given;
  const { flow = head === undefined ? old.flow : 'drained' } = given;
  if (head !== undefined && flow === 'sealed')
    refuse(`${path}.head`, 'a sealed face has no head. Remove one of the two.');
  if (beyond && support !== 'dashpot') refuse(`${path}.beyond`, 'this belongs to a dashpot. Set support to "dashpot".');
  const outside = soils.find(({ name }) => name === beyond);
  if (beyond && !outside)
    refuse(
      `${path}.beyond`,
      unknownName(
        'material',
        beyond,
        soils.map(({ name }) => name),
      ),
    );
  if (outside && !outside.density)
    refuse(`materials.${beyond}`, 'a dashpot needs the density. Give grainDensity or unitWeight.');
  // Naming the flow or the support anew drops what went with the old one.
  return {
    support,
    flow,
    head: head ?? (given.flow ? undefined : old.head),
    beyond: outside ?? (given.support ? undefined : old.beyond),
  };
}

function requirePairedTies(conditions: Conditions, path: string): void {
  for (const [name, { support }] of Object.entries(conditions)) {
    const pair: readonly string[] | undefined = OPPOSITES.find((names) => names.some((other) => other === name));
    if (support === 'tied' && !pair?.every((other) => conditions[other].support === 'tied')) {
      refuse(`${path}.${name}`, 'only two opposite sides can be tied, and both must say so. Use "sides".');
    }
  }
}

export function changeConditions(
  old: Conditions,
  given: BoundariesData,
  { geometry, soils }: { geometry: Geometry; soils: readonly Soil[] },
  path: string,
): Conditions {
  const conditions = { ...old };
  // A side named by itself overrules `sides`, whichever is written first.
  for (const name of Object.keys(given).sort((a, b) => Number(b === 'sides') - Number(a === 'sides'))) {
    for (const boundary of expandBoundary(name, geometry, `${path}.${name}`)) {
      const { support, flow } = (conditions[boundary] = changeCondition(
        conditions[boundary],
        given[name],
        soils,
        `${path}.${name}`,
      ));
      if (geometry === 'axisymmetric' && boundary === 'left' && (support !== WALL.support || flow !== WALL.flow)) {
        refuse(`${path}.left`, 'this is the axis of symmetry, always a sealed roller. The outer side is "right".');
      }
    }
  }
  requirePairedTies(conditions, path);
  return conditions;
}

export function initialConditions({ geometry, boundaries = {} }: ModelData, soils: readonly Soil[]): Conditions {
  return changeConditions(defaultConditions(geometry), boundaries, { geometry, soils }, 'boundaries');
}
