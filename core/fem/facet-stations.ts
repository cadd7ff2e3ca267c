// Quadrature on facets, cut exactly to a patch.
import { CELLS, type CellType, nodesOf, nodesPerCell } from '../mesh/cells.ts';
import { boundsOf, type CellBlock, type Mesh, pointOf } from '../mesh/mesh.ts';
import type { FaceLoad, Rows } from '../model/types.ts';
import { cross, mapPoint, referencePoint } from './mapping.ts';
import { quadrature } from './quadrature.ts';

const DEGREE = 5;
/** A circle is a polygon of this many sides and the same area. */
const CIRCLE_SIDES = 128;

export type Outline = Pick<FaceLoad, 'ranges' | 'circle'>;

export interface Station {
  readonly type: CellType;
  readonly nodes: Int32Array;
  /** The place on the facet, and in the model. */
  readonly at: readonly number[];
  readonly point: readonly number[];
  /** The outward normal times the area that the station stands for. */
  readonly area: readonly number[];
}

/** How far a point lies inside one straight edge of the patch. */
type Edge = (point: readonly number[]) => number;

function edgesOf({ ranges, circle }: Outline): Edge[] {
  const straight = ranges.flatMap((range, axis): Edge[] =>
    range ? [(p) => p[axis] - range[0], (p) => range[1] - p[axis]] : [],
  );
  if (!circle) return straight;
  const [[x, y], half] = [circle.centre, Math.PI / CIRCLE_SIDES];
  const reach = circle.radius * Math.sqrt(half / Math.tan(half));
  const round = Array.from({ length: CIRCLE_SIDES }, (_, i): Edge => {
    const [cos, sin] = [Math.cos(2 * half * i), Math.sin(2 * half * i)];
    return (p) => reach - (p[0] - x) * cos - (p[1] - y) * sin;
  });
  return [...straight, ...round];
}

function areaVector(tangents: Rows): number[] {
  return tangents.length === 2 ? cross(tangents[0], tangents[1]) : [tangents[0][1], -tangents[0][0]];
}

/** The part of a polygon, or of a segment, that lies inside an edge. */
function clip(corners: Rows, depth: Edge, isClosed: boolean): Rows {
  return corners.flatMap((from, i) => {
    const to = isClosed ? corners[(i + 1) % corners.length] : (corners[i + 1] ?? from);
    const [a, b] = [depth(from), depth(to)];
    const crossing = a * b < 0 ? [from.map((x, axis) => x + ((to[axis] - x) * a) / (a - b))] : [];
    return a >= 0 ? [from, ...crossing] : crossing;
  });
}

function cutStations(mesh: Mesh, type: CellType, nodes: Int32Array, corners: Rows): Station[] {
  const isPolygon = mesh.dimension === 3;
  const rule = quadrature(isPolygon ? 'tri3' : 'line2', DEGREE);
  const [origin, ...others] = corners;
  const spokes = others.map((corner) => corner.map((x, axis) => x - origin[axis]));
  const pieces = isPolygon ? spokes.slice(1).map((spoke, i) => [spokes[i], spoke]) : spokes.map((spoke) => [spoke]);
  return pieces.flatMap((tangents) =>
    rule.points.map((at, q) => {
      const point = origin.map((x, axis) => tangents.reduce((sum, tangent, k) => sum + at[k] * tangent[axis], x));
      const area = areaVector(tangents).map((x) => x * rule.weights[q]);
      return { type, nodes, point, area, at: referencePoint(mesh, type, nodes, point) };
    }),
  );
}

function stationsOn(
  mesh: Mesh,
  type: CellType,
  nodes: Int32Array,
  edges: readonly Edge[],
  tolerance: number,
): Station[] {
  const corners = Array.from(nodes.subarray(0, nodesPerCell(CELLS[type].linear)), (node) => pointOf(mesh, node));
  // The end of a column has no orientation of its own; only its base looks down.
  if (mesh.dimension === 1)
    return [{ type, nodes, at: [], point: corners[0], area: [corners[0][0] === boundsOf(mesh).low[0] ? -1 : 1] }];
  const cutting = edges.filter((depth) => corners.some((corner) => depth(corner) < -tolerance));
  if (cutting.some((depth) => corners.every((corner) => depth(corner) <= tolerance))) return [];
  if (cutting.length > 0)
    return cutStations(
      mesh,
      type,
      nodes,
      cutting.reduce((kept: Rows, depth) => clip(kept, depth, mesh.dimension === 3), corners),
    );
  const { points, weights } = quadrature(type, DEGREE);
  return points.map((at, q) => {
    const { point, tangents } = mapPoint(mesh, type, nodes, at);
    return { type, nodes, at, point, area: areaVector(tangents).map((x) => x * weights[q]) };
  });
}

/** Around an axis, a station stands for its whole ring. */
export function* facetStations(
  mesh: Mesh,
  isAxisymmetric: boolean,
  facets: readonly CellBlock[],
  outline: Outline = { ranges: [] },
): Generator<Station> {
  const [edges, tolerance] = [edgesOf(outline), 1e-9 * boundsOf(mesh).size];
  for (const block of facets) {
    for (let facet = 0; facet < block.nodes.length / nodesPerCell(block.type); facet++) {
      for (const station of stationsOn(mesh, block.type, nodesOf(block, facet), edges, tolerance)) {
        yield isAxisymmetric
          ? { ...station, area: station.area.map((x) => 2 * Math.PI * station.point[0] * x) }
          : station;
      }
    }
  }
}
