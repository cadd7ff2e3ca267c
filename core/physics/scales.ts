// The sizes and speeds by which steps, stabilisation and warnings are set.
import { CELLS, nodesOf } from '../mesh/cells.ts';
import { boundsOf, type Mesh } from '../mesh/mesh.ts';
import { AXES } from '../model/quantities.ts';
import type { Geometry, Soil } from '../model/types.ts';
import type { Domain } from '../results/types.ts';

/** The water that a unit of pressure drives into a thin layer across an axis, 1/Pa: m_v for incompressible parts. */
export const layerStorage = (soil: Soil, axis: number): number =>
  soil.biot[axis] ** 2 / soil.stiffness[axis][axis] + soil.storage;

/** The coefficient of consolidation along x, y or z. */
export const consolidationCoefficient = (soil: Soil, axis: number): number =>
  soil.mobility[axis][axis] / layerStorage(soil, axis);

export interface CellBox {
  readonly soil: Soil;
  readonly nodes: Int32Array;
  /** Its extent along each coordinate, with the axis x, y or z that the coordinate is. */
  readonly sides: readonly { readonly axis: number; readonly length: number }[];
}

export function cellBox(geometry: Geometry, mesh: Mesh, soil: Soil, nodes: Int32Array): CellBox {
  const { low, high } = boundsOf(mesh, nodes);
  return { soil, nodes, sides: AXES[geometry].map((axis, i) => ({ axis, length: high[i] - low[i] })) };
}

export function* cellBoxes({ geometry, mesh, soils }: Domain): Generator<CellBox> {
  for (const block of mesh.blocks) {
    const corners = CELLS[CELLS[block.type].linear].points.length;
    for (const [cell, region] of block.regions.entries()) {
      yield cellBox(geometry, mesh, soils[region], nodesOf(block, cell).subarray(0, corners));
    }
  }
}

/** The least of a measure over every side of every cell. */
export function leastOverCells(
  boxes: Iterable<CellBox>,
  measure: (soil: Soil, axis: number, length: number) => number,
): number {
  let least = Infinity;
  for (const { soil, sides } of boxes) {
    for (const { axis, length } of sides) least = Math.min(least, measure(soil, axis, length));
  }
  return least;
}

/** What a volume or an energy is counted over. */
export const PER_EXTENT: Readonly<Record<Geometry, string>> = {
  column: '/m²',
  'plane-strain': '/m',
  axisymmetric: '',
  '3d': '',
};
