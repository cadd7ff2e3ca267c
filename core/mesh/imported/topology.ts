// How the cells of a file meet. They must make one body, with one cell or two on each facet.
import { formatNumber } from '../../model/display.ts';
import { refuse } from '../../model/errors.ts';
import { CELLS, facetType, nodesPerCell } from '../cells.ts';
import { type CellFacet, forEachFacet } from '../facets.ts';
import { boundsOf, cellCount, type Mesh, nodeCount, pointOf } from '../mesh.ts';
import type { Raised } from './raise.ts';

export interface Side extends CellFacet {
  readonly corners: readonly number[];
  isInner: boolean;
}

const JOIN = 'In Gmsh, join the parts with Coherence or BooleanFragments';

export const keyOfCorners = (corners: readonly number[]): string => corners.toSorted((a, b) => a - b).join();

/** The two cells on a facet go round it in opposite senses. */
function senseOf({ corners, places }: Side): boolean {
  if (corners.length < 3) return corners.length === 1 ? places[0] === 0 : corners[0] < corners[1];
  const first = corners.indexOf(Math.min(...corners));
  return corners[(first + 1) % corners.length] < corners[(first + corners.length - 1) % corners.length];
}

/** Every facet once, by its corners. */
export function sidesOf({ mesh, numbers }: Raised, name: string): Map<string, Side> {
  const sides = new Map<string, Side>();
  const starts = mesh.blocks.map((_, block) => cellCount({ ...mesh, blocks: mesh.blocks.slice(0, block) }));
  const leaders = Int32Array.from({ length: cellCount(mesh) }, (_, cell) => cell);
  const leaderOf = (cell: number): number => {
    let own = cell;
    while (leaders[own] !== own) own = leaders[own] = leaders[leaders[own]];
    return own;
  };
  forEachFacet(mesh, ({ block, cell, places }, nodes) => {
    const count = nodesPerCell(CELLS[facetType(mesh.blocks[block].type, places)].linear);
    const side = { block, cell, places, corners: places.slice(0, count).map((place) => nodes[place]), isInner: false };
    const key = keyOfCorners(side.corners);
    const other = sides.get(key);
    if (!other) return void sides.set(key, side);
    if (other.isInner || senseOf(other) === senseOf(side)) {
      const pair = `cells ${numbers[other.block][other.cell]} and ${numbers[block][cell]}`;
      refuse(name, `the mesh is folded at ${pair}: cells lie over each other there. Mesh it again.`);
    }
    other.isInner = true;
    leaders[leaderOf(starts[block] + cell)] = leaderOf(starts[other.block] + other.cell);
  });
  const apart = leaders.findIndex((_, cell) => leaderOf(cell) !== leaderOf(0));
  const all = numbers.flat();
  if (apart >= 0) refuse(name, `cells ${all[0]} and ${all[apart]} are in parts that share no face. ${JOIN}.`);
  return sides;
}

/** Two nodes at one place are a slit, which may be meant. */
export function slitWarnings(mesh: Mesh, name: string): string[] {
  const [step, seen] = [1e-9 * boundsOf(mesh).size, new Set<string>()];
  for (let node = 0; node < nodeCount(mesh); node++) {
    const point = pointOf(mesh, node);
    if (seen.size < seen.add(point.map((x) => Math.round(x / step + 0.123)).join()).size) continue;
    return [
      `${name} has two nodes at [${point.map((x) => formatNumber(x)).join(', ')}], so the ground is slit there: ` +
        `neither force nor water crosses. ${JOIN}, unless that is meant.`,
    ];
  }
  return [];
}
