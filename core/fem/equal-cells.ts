import { nodesOf } from '../mesh/cells.ts';
import { boundsOf, type Mesh, type RegionBlock } from '../mesh/mesh.ts';

export interface CellClasses {
  readonly classOf: Int32Array;
  /** One cell of each class. */
  readonly examples: readonly number[];
}

/** Sorts cells into classes of one soil and one shape, which share their matrices. A ring also keeps its radius. */
export function findEqualCells(mesh: Mesh, block: RegionBlock, isAxisymmetric: boolean): CellClasses {
  const { coordinates, dimension } = mesh;
  const extent = boundsOf(mesh).size;
  const [coarse, roundOff] = [1e-7 * Math.PI * extent, 1e-14 * extent];
  const offset = (nodes: Int32Array, i: number, axis: number): number =>
    coordinates[nodes[i] * dimension + axis] -
    (isAxisymmetric && axis === 0 ? 0 : coordinates[nodes[0] * dimension + axis]);
  const areEqual = (a: Int32Array, b: Int32Array): boolean => {
    for (let i = 0; i < a.length; i++) {
      for (let axis = 0; axis < dimension; axis++) {
        if (Math.abs(offset(a, i, axis) - offset(b, i, axis)) > roundOff) return false;
      }
    }
    return true;
  };

  const examples: number[] = [];
  const classesByHash = new Map<number, number[]>();
  const classOf = block.regions.map((region, cell) => {
    const nodes = nodesOf(block, cell);
    let hash = region;
    for (let i = 0; i < Math.min(nodes.length, 8); i++) {
      for (let axis = 0; axis < dimension; axis++)
        hash = Math.imul(hash, 31) + Math.round(offset(nodes, i, axis) / coarse);
    }
    const candidates = classesByHash.get(hash) ?? [];
    const match = candidates.find(
      (c) => block.regions[examples[c]] === region && areEqual(nodes, nodesOf(block, examples[c])),
    );
    if (match !== undefined) return match;
    classesByHash.set(hash, [...candidates.slice(-7), examples.length]);
    return examples.push(cell) - 1;
  });
  return { classOf, examples };
}
