// The boundaries of an imported mesh: its groups of facets, the sides of the box around it, and those picked by position.
import { SIDES } from '../../model/conditions.ts';
import { refuse } from '../../model/errors.ts';
import { AXIS_BOUNDARY, type MeshRequest, UNNAMED_BOUNDARY } from '../../model/file-references.ts';
import { unknownName } from '../../model/nearest.ts';
import type { MeshFile } from '../../model/types.ts';
import { BOUNDARY_NAMES } from '../box.ts';
import { CELLS, nodesOf, nodesPerCell } from '../cells.ts';
import { facetBlocks } from '../facets.ts';
import { type FileMesh, groupsOf } from '../file-mesh.ts';
import { boundsOf, type Mesh } from '../mesh.ts';
import { CLOSENESS } from './body.ts';
import type { Raised } from './raise.ts';
import { keyOfCorners, type Side } from './topology.ts';

type Span = number | readonly number[] | undefined;
type Boundaries = Map<string, Side[]>;
type Picker = (spans: readonly Span[]) => Side[];
type Request = Pick<MeshRequest, 'geometry' | 'boundaries' | 'named'>;

/** Gives the outer facets whose nodes all lie within a span along each coordinate. */
function facetPicker(mesh: Mesh, outer: readonly Side[]): Picker {
  const tolerance = CLOSENESS * boundsOf(mesh).size;
  const boxes = outer.map(({ block, cell, places }) =>
    boundsOf(
      mesh,
      places.map((place) => nodesOf(mesh.blocks[block], cell)[place]),
    ),
  );
  return (spans) => {
    const ranges = spans.map((span) => (typeof span === 'number' ? [span, span] : (span ?? [-Infinity, Infinity])));
    return outer.filter((_, i) =>
      ranges.every(
        ([from, to], axis) => boxes[i].low[axis] >= from - tolerance && boxes[i].high[axis] <= to + tolerance,
      ),
    );
  };
}

/** By name; a member that is no facet of a cell is undefined. */
function facetGroups(
  file: FileMesh,
  { mesh, nodeOf }: Raised,
  sides: Map<string, Side>,
): Map<string, Set<Side | undefined>> {
  const found = new Map<string, Set<Side | undefined>>();
  for (const { type, nodes, groups } of file.blocks) {
    if (CELLS[type].dimension !== mesh.dimension - 1) continue;
    const [all, corners] = [nodesPerCell(type), nodesPerCell(CELLS[type].linear)];
    groups.forEach((own, cell) => {
      const side = sides.get(keyOfCorners(nodes.slice(cell * all, cell * all + corners).map((node) => nodeOf[node])));
      for (const { name } of own) found.set(name, (found.get(name) ?? new Set()).add(side));
    });
  }
  return found;
}

function sidesOfBox(mesh: Mesh, pick: Picker, { geometry }: Request): Boundaries {
  const { low, high, size } = boundsOf(mesh);
  const onPlane = (axis: number, at: number): Side[] => pick(low.map((_, own) => (own === axis ? at : undefined)));
  const found = BOUNDARY_NAMES[mesh.dimension - 1].flatMap((names, axis) =>
    names.map((name, end): [string, Side[]] => [name, onPlane(axis, [low, high][end][axis])]),
  );
  if (geometry === 'axisymmetric') {
    if (low[0] < -CLOSENESS * size)
      refuse('mesh.file', `x is the radius, but the mesh reaches x = ${low[0]} m. Move it.`);
    found.push([AXIS_BOUNDARY, onPlane(0, 0)]);
  }
  return new Map(found.filter(([, own]) => own.length > 0));
}

const expanded = (names: readonly string[], known: Boundaries, { geometry }: Request): string[] =>
  names.flatMap((name) =>
    name === 'sides' && !known.has(name) ? SIDES[geometry].filter((side) => known.has(side)) : name,
  );

/** Each may leave out the boundaries before it. */
function addPicked(known: Boundaries, mesh: Mesh, pick: Picker, request: Request): void {
  const { low, high } = boundsOf(mesh);
  for (const [name, { x, y, elevation, except = [] }] of Object.entries(request.boundaries ?? {})) {
    const stray = [x, y].findIndex((span, axis) => span !== undefined && axis >= mesh.dimension - 1);
    const path = `mesh.boundaries.${name}`;
    if (stray >= 0)
      refuse(`${path}.${'xy'[stray]}`, `a ${request.geometry} model has no such coordinate. Upward is "elevation".`);
    const others = expanded(except, known, request).flatMap(
      (other) => known.get(other) ?? refuse(`${path}.except`, unknownName('boundary', other, [...known.keys()])),
    );
    const left = new Set(others);
    const own = pick([...[x, y].slice(0, mesh.dimension - 1), elevation]).filter((side) => !left.has(side));
    const box = low.map((from, axis) => `${from} to ${high[axis]}`).join(', ');
    if (own.length === 0)
      refuse(path, `no outer face of a cell is left that lies wholly there. The mesh spans ${box} m.`);
    known.set(name, own);
  }
}

function overlapsOf(boundaries: Boundaries, names: readonly string[]): [string, string][] {
  return names.flatMap((name, i) => {
    const own = new Set(boundaries.get(name));
    const others = names.slice(i + 1).filter((other) => boundaries.get(other)?.some((side) => own.has(side)));
    return others.map((other): [string, string] => [name, other]);
  });
}

/** A group of the file takes the place of a side of the box that has its name. */
export function nameFacets(
  file: FileMesh,
  raised: Raised,
  sides: Map<string, Side>,
  request: Request,
): Pick<MeshFile, 'misfits' | 'overlaps'> & { mesh: Mesh; outer: Side[] } {
  const { mesh } = raised;
  const outer = [...sides.values()].filter(({ isInner }) => !isInner);
  const pick = facetPicker(mesh, outer);
  const [boundaries, inner] = [sidesOfBox(mesh, pick, request), new Map<string, Side[]>()];
  const misfits = new Map(
    groupsOf(file).map(({ name, dimension }) => [name, `its cells are ${dimension}D, so it is no face`]),
  );
  for (const [name, members] of facetGroups(file, raised, sides)) {
    if (Object.hasOwn(request.boundaries ?? {}, name))
      refuse(`mesh.boundaries.${name}`, `${file.name} has a group of this name. Choose another.`);
    const own = [...members].filter((side) => side !== undefined);
    const within = own.filter(({ isInner }) => isInner);
    if (within.length > 0) inner.set(name, within);
    boundaries.delete(name);
    if (own.length < members.size) misfits.set(name, 'it holds facets that belong to no cell');
    else if (within.length > 0)
      misfits.set(name, `it lies ${within.length < own.length ? 'partly ' : ''}inside the ground`);
    else boundaries.set(name, own);
  }
  addPicked(boundaries, mesh, pick, request);
  const named = [...new Set([...expanded(request.named, boundaries, request), AXIS_BOUNDARY])].filter((name) =>
    boundaries.has(name),
  );
  const covered = new Set(named.flatMap((name) => boundaries.get(name) ?? []));
  if (covered.size < outer.length)
    boundaries.set(
      UNNAMED_BOUNDARY,
      outer.filter((side) => !covered.has(side)),
    );
  const asBlocks = (groups: Boundaries): Mesh['boundaries'] =>
    Object.fromEntries([...groups].map(([name, own]) => [name, facetBlocks(mesh, own)]));
  return {
    mesh: { ...mesh, boundaries: asBlocks(boundaries), ...(inner.size > 0 && { innerFacets: asBlocks(inner) }) },
    misfits: new Map([...misfits].filter(([name]) => !boundaries.has(name))),
    overlaps: overlapsOf(boundaries, named),
    outer,
  };
}
