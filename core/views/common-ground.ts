// Quadrature over the ground that two runs share, whatever their meshes.
import { locate, type Location, mapPoint, volumeOf } from '../fem/mapping.ts';
import { quadrature } from '../fem/quadrature.ts';
import { nodesOf } from '../mesh/cells.ts';
import { boundsOf, cellCount, type Mesh } from '../mesh/mesh.ts';

/** One place in the ground, as it lies in each of the two meshes. */
export interface CommonPoint {
  readonly places: readonly [Location, Location];
  /** The length, area or volume that it stands for. */
  readonly weight: number;
}

const MOST_POINTS = 6000;
/** The square of a quadratic field, then of a linear one, then the middle of the cell alone. */
const DEGREES = [4, 2, 0];
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Finds a cell that holds a point, among those that reach into its bin of an even grid. */
function finderIn(mesh: Mesh): (point: readonly number[]) => Location | undefined {
  const [{ low, high }, side] = [boundsOf(mesh), Math.ceil(cellCount(mesh) ** (1 / mesh.dimension))];
  const binAlong = (x: number, k: number): number =>
    Math.max(0, Math.min(side - 1, Math.floor((side * (x - low[k])) / (high[k] - low[k]))));
  const bins = new Map<number, { block: number; cell: number }[]>();
  mesh.blocks.forEach((cells, block) =>
    cells.regions.forEach((_, cell) => {
      const [box, entry] = [boundsOf(mesh, nodesOf(cells, cell)), { block, cell }];
      const enter = (k: number, bin: number): void => {
        if (k === mesh.dimension) return void (bins.get(bin)?.push(entry) ?? bins.set(bin, [entry]));
        for (let i = binAlong(box.low[k], k); i <= binAlong(box.high[k], k); i++) enter(k + 1, bin * side + i);
      };
      enter(0, 0);
    }),
  );
  return (point) => {
    for (const { block, cell } of bins.get(point.reduce((bin, x, k) => bin * side + binAlong(x, k), 0)) ?? []) {
      const cells = mesh.blocks[block];
      const alone = { ...cells, nodes: nodesOf(cells, cell), regions: cells.regions.subarray(cell, cell + 1) };
      const [found] = locate({ ...mesh, blocks: [alone] }, point);
      if (found) return { block, cell, at: found.at };
    }
    return undefined;
  };
}

/** Where places of one mesh lie in another. */
export function placesIn(mesh: Mesh, from: Mesh, places: readonly Location[]): (Location | undefined)[] {
  const find = finderIn(mesh);
  return places.map(({ block, cell, at }) =>
    find(mapPoint(from, from.blocks[block].type, nodesOf(from.blocks[block], cell), at).point),
  );
}

const isSame = (a: ArrayLike<number>, b: ArrayLike<number>): boolean =>
  a.length === b.length && Array.prototype.every.call(a, (value, i) => value === b[i]);

/** The Gauss points of the mesh with more cells. Of a very large mesh, the middles of an even share of its cells. */
export function commonPoints(a: Mesh, b: Mesh): CommonPoint[] {
  const [host, guest] = cellCount(a) >= cellCount(b) ? [a, b] : [b, a];
  const areAlike =
    isSame(a.coordinates, b.coordinates) &&
    a.blocks.length === b.blocks.length &&
    a.blocks.every(({ nodes }, i) => isSame(nodes, b.blocks[i].nodes));
  const find = areAlike ? undefined : finderIn(guest);
  const countAt = (degree: number): number =>
    host.blocks.reduce((sum, { type, regions }) => sum + regions.length * quadrature(type, degree).points.length, 0);
  const degree = DEGREES.find((one) => countAt(one) <= MOST_POINTS) ?? 0;
  const share = Math.min(1, MOST_POINTS / countAt(degree));
  return host.blocks.flatMap((cells, block) => {
    const { points, weights } = quadrature(cells.type, degree);
    // Every nth cell could be one row of a regular mesh; steps of the golden ratio never fall in with it.
    const chosen = [...cells.regions.keys()].filter((cell) => (cell * GOLDEN) % 1 < share);
    return chosen.flatMap((cell) =>
      points.flatMap((at, i): CommonPoint[] => {
        const { point, tangents } = mapPoint(host, cells.type, nodesOf(cells, cell), at);
        const own = { block, cell, at };
        const other = find ? find(point) : own;
        const weight = (weights[i] * Math.abs(volumeOf(tangents))) / share;
        return other ? [{ places: host === a ? [own, other] : [other, own], weight }] : [];
      }),
    );
  });
}
