import { facetBlocks, outerFacets } from '../../mesh/facets.ts';
import { nodesOfSide } from '../../mesh/membranes.ts';
import type { Mesh } from '../../mesh/mesh.ts';

const SIDES = { left: [0, 0], right: [0, 1], bottom: [1, 0], top: [1, 1] };

/** The unit square, with each of its squares cut into four quadratic triangles by both diagonals. */
export function crossedSquare(cells: number): Mesh {
  // Every node lies on a grid of quarter cells.
  const [numbers, coordinates, nodes] = [new Map<string, number>(), [] as number[], [] as number[]];
  const add = (point: readonly number[]): void => {
    if (!numbers.has(point.join()))
      numbers.set(point.join(), coordinates.push(...point.map((x) => x / 4 / cells)) / 2 - 1);
    nodes.push(numbers.get(point.join()) ?? 0);
  };
  for (let square = 0; square < cells ** 2; square++) {
    const [x, y] = [4 * (square % cells), 4 * Math.floor(square / cells)];
    const around = [
      [x, y],
      [x + 4, y],
      [x + 4, y + 4],
      [x, y + 4],
    ];
    around.forEach((corner, k) => {
      const corners = [corner, around[(k + 1) % 4], [x + 2, y + 2]];
      corners.forEach(add);
      corners.forEach((from, i) => add(from.map((own, axis) => (own + corners[(i + 1) % 3][axis]) / 2)));
    });
  }
  const blocks = [{ type: 'tri6' as const, nodes: Int32Array.from(nodes), regions: new Int32Array(nodes.length / 6) }];
  const mesh = { dimension: 2, coordinates: Float64Array.from(coordinates), blocks, boundaries: {} };
  const outer = outerFacets(mesh);
  const boundaries = Object.entries(SIDES).map(([name, [axis, at]]) => {
    const own = outer.filter((side) => nodesOfSide(mesh, side).every((node) => coordinates[2 * node + axis] === at));
    return [name, facetBlocks(mesh, own)] as const;
  });
  return { ...mesh, boundaries: Object.fromEntries(boundaries) };
}
