// Supports and drainage on the named boundaries.
import { refuse } from './errors.ts';
import { AXIS_BOUNDARY, UNNAMED_BOUNDARY } from './file-references.ts';
import { namedBoundaries } from './mesh-ground.ts';
import { unknownName } from './nearest.ts';
import type { BoundariesData, ModelData } from './schema.ts';
import type { Condition, Geometry, Ground, MeshFile, Soil, Stage } from './types.ts';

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

const OPEN: Condition = { support: 'free', flow: 'sealed' };

type Conditions = Stage['boundaries'];
type Place = { readonly geometry: Geometry; readonly ground: Ground };

export function defaultConditions(geometry: Geometry): Conditions {
  const walls = geometry === 'axisymmetric' ? ['left', 'right'] : SIDES[geometry];
  return {
    top: { support: 'free', flow: 'drained' },
    bottom: { support: 'fixed', flow: 'sealed' },
    ...Object.fromEntries(walls.map((name) => [name, WALL])),
  };
}

/** Nothing, if the mesh has no such boundary. */
function expandOnMesh(name: string, geometry: Geometry, { boundaries }: MeshFile): readonly string[] {
  if (name === AXIS_BOUNDARY || name === UNNAMED_BOUNDARY) return [];
  if (boundaries.includes(name)) return [name];
  return name === 'sides' ? SIDES[geometry].filter((side) => boundaries.includes(side)) : [];
}

function refuseOnMesh(name: string, { boundaries, misfits, name: file }: MeshFile, path: string): never {
  if (misfits.has(name)) refuse(path, `the group "${name}" of ${file} is not a boundary: ${misfits.get(name)}.`);
  const known = boundaries.filter((own) => own !== AXIS_BOUNDARY && own !== UNNAMED_BOUNDARY);
  refuse(path, `${unknownName('boundary', name, known)} Others can be picked by position, under mesh.boundaries.`);
}

export function expandBoundary(name: string, { geometry, ground }: Place, path: string): readonly string[] {
  if (ground.meshFile) {
    const names = expandOnMesh(name, geometry, ground.meshFile);
    return names.length > 0 ? names : refuseOnMesh(name, ground.meshFile, path);
  }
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
    if (support === 'tied' && !pair?.every((other) => conditions[other]?.support === 'tied')) {
      refuse(`${path}.${name}`, 'only two opposite sides can be tied, and both must say so. Use "sides".');
    }
  }
}

export function changeConditions(
  old: Conditions,
  given: BoundariesData,
  { geometry, ground, soils }: Place & { readonly soils: readonly Soil[] },
  path: string,
): Conditions {
  const conditions = { ...old };
  // A side named by itself overrules `sides`, whichever is written first.
  for (const name of Object.keys(given).sort((a, b) => Number(b === 'sides') - Number(a === 'sides'))) {
    for (const boundary of expandBoundary(name, { geometry, ground }, `${path}.${name}`)) {
      const { support, flow } = (conditions[boundary] = changeCondition(
        conditions[boundary],
        given[name],
        soils,
        `${path}.${name}`,
      ));
      const isAxis = geometry === 'axisymmetric' && boundary === 'left' && !ground.meshFile;
      if (isAxis && (support !== WALL.support || flow !== WALL.flow)) {
        refuse(`${path}.left`, 'this is the axis of symmetry, always a sealed roller. The outer side is "right".');
      }
    }
  }
  requirePairedTies(conditions, path);
  return conditions;
}

/** On facets that two boundaries share, what holds or drains would silently overrule what is stated not to. */
function requireAgreement({ boundaries = {}, stages }: ModelData, { overlaps }: MeshFile): void {
  const stated = new Map<string, Partial<Pick<Condition, 'support' | 'flow' | 'head'>>>([[AXIS_BOUNDARY, WALL]]);
  [boundaries, ...stages.map((stage) => stage.boundaries ?? {})].forEach((given, i) => {
    for (const [name, own] of Object.entries(given))
      stated.set(name, { ...stated.get(name), ...(own.head !== undefined && { flow: 'drained' }), ...own });
    for (const pair of overlaps) {
      const [a, b] = pair.map(
        (name) =>
          stated.get(name) ??
          (OPPOSITES.some((names) => names.some((side) => side === name)) ? stated.get('sides') : {}),
      );
      const key = (['support', 'flow', 'head'] as const).find(
        (own) => a?.[own] !== undefined && b?.[own] !== undefined && a[own] !== b[own],
      );
      if (!key) continue;
      refuse(
        i === 0 ? 'boundaries' : `stages[${i - 1}].boundaries`,
        `"${pair[0]}" and "${pair[1]}" share faces, but differ in their ${key}. Use boundaries that do not overlap.`,
      );
    }
  });
}

/** Of a mesh file's boundaries, which may overlap, only those that the model names have a condition. */
function meshConditions(data: ModelData, file: MeshFile): Conditions {
  requireAgreement(data, file);
  const named = namedBoundaries(data).flatMap((name) => expandOnMesh(name, data.geometry, file));
  const own = [UNNAMED_BOUNDARY, AXIS_BOUNDARY].filter((name) => file.boundaries.includes(name));
  return Object.fromEntries([...named, ...own].map((name) => [name, name === AXIS_BOUNDARY ? WALL : OPEN]));
}

export function initialConditions(data: ModelData, soils: readonly Soil[], ground: Ground): Conditions {
  const { geometry, boundaries = {} } = data;
  const defaults = ground.meshFile ? meshConditions(data, ground.meshFile) : defaultConditions(geometry);
  return changeConditions(defaults, boundaries, { geometry, ground, soils }, 'boundaries');
}
