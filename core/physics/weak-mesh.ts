// The meshes that suit a weak Galerkin pressure.
import { mapPoint, volumeOf } from '../fem/mapping.ts';
import { CELLS, isSimplex, nodesOf } from '../mesh/cells.ts';
import { boundsOf, type Mesh, pointOf } from '../mesh/mesh.ts';
import { dot } from '../model/dense.ts';
import { formatNumber } from '../model/display.ts';
import { refuse } from '../model/errors.ts';
import type { Verdict } from '../model/method.ts';
import type { Model } from '../model/types.ts';

const OTHER_CELLS = 'it needs quadrilaterals or hexahedra, and this mesh has other cells. Use those, or "u-p".';

export const checkCells = ({ ground }: Model): Verdict =>
  !ground.meshFile && isSimplex(CELLS[ground.cells].shape) ? { refusal: OTHER_CELLS } : {};

/** What keeps the weak gradient of a linear field from being exact in a cell. */
function flawOf(mesh: Mesh, block: Mesh['blocks'][0], cell: number): string | undefined {
  const [{ parents, facets, linear }, nodes] = [CELLS[block.type], nodesOf(block, cell)];
  const [points, slack] = [Array.from(nodes, (node) => pointOf(mesh, node)), 1e-3 * boundsOf(mesh, nodes).size];
  const gapOf = (own: readonly number[], i: number): number[] =>
    points[i].map((x, axis) => x - own.reduce((sum, corner) => sum + points[corner][axis], 0) / own.length);
  if (parents.some((own, i) => Math.hypot(...gapOf(own, i)) > slack)) return 'a curved edge';
  const jacobians = CELLS[linear].points.map((at) => volumeOf(mapPoint(mesh, block.type, nodes, at).tangents));
  if (Math.min(...jacobians) <= 1e-6 * Math.max(...jacobians)) return 'a corner that is not convex';
  const isWarped = (face: readonly number[]): boolean => {
    const [a, b, c] = face.slice(1, 4).map((place) => gapOf([face[0]], place));
    const spanned = Math.sqrt(dot(a, a) * dot(c, c) - dot(a, c) ** 2);
    return Math.abs(volumeOf([a, b, c])) > slack * spanned;
  };
  return mesh.dimension === 3 && facets.some(isWarped) ? 'a face that is not flat' : undefined;
}

export function requireFitCells(mesh: Mesh): void {
  for (const block of mesh.blocks) {
    if (CELLS[block.type].facets.length !== 2 * mesh.dimension) refuse('method.formulation', OTHER_CELLS);
    for (const cell of block.regions.keys()) {
      const flaw = flawOf(mesh, block, cell);
      if (!flaw) continue;
      const place = pointOf(mesh, nodesOf(block, cell)[0]).map((x) => formatNumber(x));
      refuse(
        'method.formulation',
        `the cell at [${place.join(', ')}] has ${flaw}, which a weak gradient cannot take. Mend the mesh, or use "u-p".`,
      );
    }
  }
}
