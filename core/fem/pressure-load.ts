// The nodal forces of a unit pressure on facets, cut exactly to a patch.
import { CELLS, type CellType, nodesOf, nodesPerCell } from '../mesh/cells.ts';
import { boundsOf, type CellBlock, type Mesh, pointOf } from '../mesh/mesh.ts';
import type { Range, Rows } from '../model/types.ts';
import { cross, mapPoint, referencePoint } from './mapping.ts';
import { quadrature } from './quadrature.ts';
import { shapesAt } from './reference.ts';

const DEGREE = 5;

type Ranges = readonly (Range | undefined)[];

/** A place on a facet, and the outward normal there times the area it stands for. */
interface Station {
  readonly at: readonly number[];
  readonly area: readonly number[];
}

function areaVector(tangents: Rows): number[] {
  return tangents.length === 2 ? cross(tangents[0], tangents[1]) : [tangents[0][1], -tangents[0][0]];
}

/** The part of a polygon, or of a segment, on which `depth` is not negative. */
function clip(corners: Rows, depth: (point: readonly number[]) => number, isClosed: boolean): Rows {
  return corners.flatMap((from, i) => {
    const to = isClosed ? corners[(i + 1) % corners.length] : (corners[i + 1] ?? from);
    const [a, b] = [depth(from), depth(to)];
    const crossing = a * b < 0 ? [from.map((x, axis) => x + ((to[axis] - x) * a) / (a - b))] : [];
    return a >= 0 ? [from, ...crossing] : crossing;
  });
}

function cutStations(mesh: Mesh, type: CellType, nodes: Int32Array, ranges: Ranges): Station[] {
  const isPolygon = mesh.dimension === 3;
  const corners = ranges.reduce(
    (kept: Rows, range, axis) =>
      range
        ? clip(
            clip(kept, (p) => p[axis] - range[0], isPolygon),
            (p) => range[1] - p[axis],
            isPolygon,
          )
        : kept,
    Array.from(nodes.subarray(0, nodesPerCell(CELLS[type].linear)), (node) => pointOf(mesh, node)),
  );
  const rule = quadrature(isPolygon ? 'tri3' : 'line2', DEGREE);
  const [origin, ...others] = corners;
  const spokes = others.map((corner) => corner.map((x, axis) => x - origin[axis]));
  const pieces = isPolygon ? spokes.slice(1).map((spoke, i) => [spokes[i], spoke]) : spokes.map((spoke) => [spoke]);
  return pieces.flatMap((tangents) =>
    rule.points.map((at, q) => {
      const point = origin.map((x, axis) => tangents.reduce((sum, tangent, k) => sum + at[k] * tangent[axis], x));
      return {
        at: referencePoint(mesh, type, nodes, point),
        area: areaVector(tangents).map((x) => x * rule.weights[q]),
      };
    }),
  );
}

function stations(mesh: Mesh, type: CellType, nodes: Int32Array, ranges: Ranges, tolerance: number): Station[] {
  // The end of a column has no orientation of its own; only its base looks down.
  if (mesh.dimension === 1) return [{ at: [], area: [mesh.coordinates[nodes[0]] === boundsOf(mesh).low[0] ? -1 : 1] }];
  const { low, high } = boundsOf(mesh, nodes);
  const isInside = (range: Range | undefined, axis: number): boolean =>
    !range || (low[axis] >= range[0] - tolerance && high[axis] <= range[1] + tolerance);
  const isOutside = (range: Range | undefined, axis: number): boolean =>
    !!range && !isInside(range, axis) && (high[axis] <= range[0] + tolerance || low[axis] >= range[1] - tolerance);
  if (ranges.some(isOutside)) return [];
  if (!ranges.every(isInside)) return cutStations(mesh, type, nodes, ranges);
  const { points, weights } = quadrature(type, DEGREE);
  return points.map((at, q) => ({
    at,
    area: areaVector(mapPoint(mesh, type, nodes, at).tangents).map((x) => x * weights[q]),
  }));
}

/** Forces on every node of the mesh, and the nodes of the facets that the patch reaches. */
export function unitPressure(
  mesh: Mesh,
  isAxisymmetric: boolean,
  facets: readonly CellBlock[],
  ranges: Ranges,
): { forces: Float64Array; nodes: number[] } {
  const forces = new Float64Array(mesh.coordinates.length);
  const reached = new Set<number>();
  const tolerance = 1e-9 * boundsOf(mesh).size;
  for (const block of facets) {
    for (let facet = 0; facet < block.nodes.length / nodesPerCell(block.type); facet++) {
      const nodes = nodesOf(block, facet);
      for (const { at, area } of stations(mesh, block.type, nodes, ranges, tolerance)) {
        const ring = isAxisymmetric ? 2 * Math.PI * mapPoint(mesh, block.type, nodes, at).point[0] : 1;
        const shapes = shapesAt(block.type, at);
        nodes.forEach((node, i) => {
          reached.add(node);
          area.forEach((x, axis) => (forces[node * mesh.dimension + axis] -= ring * x * shapes[i * (at.length + 1)]));
        });
      }
    }
  }
  return { forces, nodes: [...reached] };
}
