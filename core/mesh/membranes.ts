// Where membranes lie in a mesh, and which cells around a point they keep apart.
import { formatNumber } from '../model/display.ts';
import { refuse } from '../model/errors.ts';
import { unknownName } from '../model/nearest.ts';
import type { Membrane, Plane } from '../model/types.ts';
import { nodesOf, nodesPerCell } from './cells.ts';
import { type Faces, numberFaces } from './faces.ts';
import type { CellFacet } from './facets.ts';
import { type Bounds, boundsOf, type Mesh } from './mesh.ts';

export const nodesOfSide = ({ blocks }: Mesh, { block, cell, places }: CellFacet): Int32Array => {
  const nodes = nodesOf(blocks[block], cell);
  return Int32Array.from(places, (place) => nodes[place]);
};

function facesOnPlane(mesh: Mesh, { sides }: Faces, { axis, at, ranges }: Plane, path: string): number[] {
  const tolerance = 2e-7 * boundsOf(mesh).size;
  const reaches = ({ low, high }: Bounds): boolean =>
    ranges.every((range, i) => !range || (high[i] > range[0] + tolerance && low[i] < range[1] - tolerance));
  const refuseCut = (what: string): never =>
    refuse(path, `${what} passes through cells of the mesh. Move it to their faces, or mesh with a line there.`);
  for (const cells of mesh.blocks) {
    for (const cell of cells.regions.keys()) {
      const box = boundsOf(mesh, nodesOf(cells, cell));
      if (box.low[axis] < at - tolerance && box.high[axis] > at + tolerance && reaches(box))
        refuseCut(`the plane at ${formatNumber(at)} m`);
    }
  }
  return [...sides.keys()].filter((face) => {
    if (sides[face].length < 2) return false;
    const box = boundsOf(mesh, nodesOfSide(mesh, sides[face][0]));
    if (box.low[axis] < at - tolerance || box.high[axis] > at + tolerance || !reaches(box)) return false;
    const isWithin = ranges.every(
      (range, i) => !range || (box.low[i] >= range[0] - tolerance && box.high[i] <= range[1] + tolerance),
    );
    return isWithin || refuseCut('an end of this membrane');
  });
}

function facesInGroup({ innerFacets = {}, boundaries }: Mesh, faces: Faces, group: string, path: string): number[] {
  if (Object.hasOwn(boundaries, group))
    refuse(`${path}.group`, `"${group}" lies on the outside, and a membrane needs ground on both sides.`);
  const known = Object.keys(innerFacets);
  if (known.length === 0) refuse(`${path}.group`, 'the mesh has no group of inner facets. Add one to its file.');
  if (!known.includes(group)) refuse(`${path}.group`, unknownName('group', group, known));
  return innerFacets[group].flatMap((block) =>
    Array.from({ length: block.nodes.length / nodesPerCell(block.type) }, (_, i) =>
      faces.find(block.type, nodesOf(block, i)),
    ),
  );
}

export class MembraneFaces {
  readonly faces: Faces;
  /** The membrane on each face that has one. */
  readonly membraneOn = new Map<number, Membrane>();
  /** For each node on a membrane, every face that has it. */
  private readonly facesAt = new Map<number, number[]>();
  private readonly mesh: Mesh;
  private readonly parts = new Map<string, Map<string, number>>();

  constructor(mesh: Mesh, membranes: readonly Membrane[]) {
    [this.mesh, this.faces] = [mesh, numberFaces(mesh)];
    for (const membrane of membranes) {
      const { on, path } = membrane;
      const own =
        typeof on === 'string' ? facesInGroup(mesh, this.faces, on, path) : facesOnPlane(mesh, this.faces, on, path);
      if (own.length === 0) refuse(path, 'no face between two cells lies there. Move the membrane into the ground.');
      for (const face of own) {
        const other = this.membraneOn.get(face);
        if (other)
          refuse(path, `this overlaps "${other.name}". Give one membrane for both, or end one where the other starts.`);
        this.membraneOn.set(face, membrane);
        for (const node of this.nodesOf(face)) this.facesAt.set(node, []);
      }
    }
    for (const face of this.faces.sides.keys())
      for (const node of this.nodesOf(face)) this.facesAt.get(node)?.push(face);
  }

  nodesOf(face: number): Int32Array {
    return nodesOfSide(this.mesh, this.faces.sides[face][0]);
  }

  touches(nodes: Iterable<number>): boolean {
    return [...nodes].some((node) => this.facesAt.has(node));
  }

  /**
   * Numbers the sets of cells between which water passes freely around a corner, edge or face, given by its nodes.
   * Round the end of a membrane it does, so there is only one set there, and the jump closes.
   */
  partOf({ block, cell }: { block: number; cell: number }, nodes: readonly number[]): number {
    if (!nodes.every((node) => this.facesAt.has(node))) return 0;
    const key = nodes.toSorted((a, b) => a - b).join();
    const parts = this.parts.get(key) ?? this.partsAround(nodes);
    this.parts.set(key, parts);
    return parts.get(`${block} ${cell}`) ?? 0;
  }

  private partsAround(nodes: readonly number[]): Map<string, number> {
    const parts = new Map<string, number>();
    for (const face of this.facesAt.get(nodes[0]) ?? []) {
      if (!nodes.every((node) => this.facesAt.get(node)?.includes(face))) continue;
      const [one, other = one] = this.faces.sides[face].map(({ block, cell }) => {
        const key = `${block} ${cell}`;
        return parts.get(key) ?? parts.set(key, parts.size).size - 1;
      });
      if (!this.membraneOn.has(face)) for (const [key, part] of parts) if (part === other) parts.set(key, one);
    }
    return parts;
  }
}
