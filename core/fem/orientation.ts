// The sign of a cell's Jacobian: negative throughout if its nodes are numbered backwards, and of both signs if it is folded.
import { CELLS, type CellType, centreOf, isSimplex, nodesOf } from '../mesh/cells.ts';
import { boundsOf, type Mesh } from '../mesh/mesh.ts';
import type { Rows } from '../model/types.ts';
import { mapPoint, volumeOf } from './mapping.ts';
import { quadrature } from './quadrature.ts';

/** As a share of the cube on the cell's longest side. */
const NO_VOLUME = 1e-12;

/** The order of the nodes in the cell's mirror image. */
function mirrorOf(type: CellType): number[] {
  const keys = CELLS[type].points.map((point) => point.join());
  return CELLS[type].points.map(([x, y, ...rest]) =>
    keys.indexOf((y === undefined ? [1 - x] : [y, x, ...rest]).join()),
  );
}

function testPoints(type: CellType): Rows {
  const { points, linear, shape } = CELLS[type];
  if (type !== linear) return [...points, ...quadrature(type, 2).points];
  return isSimplex(shape) ? [centreOf(type)] : [...points, centreOf(type)];
}

/** Turns backward cells in place, and gives their count. */
export function turnCells(
  mesh: Mesh,
  refuseCell: (block: number, cell: number, fault: 'folded' | 'flat') => never,
): number {
  let turned = 0;
  mesh.blocks.forEach((cells, block) => {
    const [mirror, points] = [mirrorOf(cells.type), testPoints(cells.type)];
    for (let cell = 0; cell < cells.regions.length; cell++) {
      const nodes = nodesOf(cells, cell);
      const noise = NO_VOLUME * boundsOf(mesh, nodes).size ** mesh.dimension;
      const volumes = points.map((at) => volumeOf(mapPoint(mesh, cells.type, nodes, at).tangents));
      const [least, most] = [Math.min(...volumes), Math.max(...volumes)];
      if (least > noise) continue;
      if (most >= -noise) refuseCell(block, cell, least < -noise && most > noise ? 'folded' : 'flat');
      nodes.set(mirror.map((place) => nodes[place]));
      turned++;
    }
  });
  return turned;
}
