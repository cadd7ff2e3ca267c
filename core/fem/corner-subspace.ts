import { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { CELLS } from '../mesh/cells.ts';
import { nodeCount } from '../mesh/mesh.ts';
import { kernel } from '../native/kernel.ts';
import { Numbering } from './constraints.ts';
import { Space } from './space.ts';

/** For each node of the mesh, the corners that it lies midway between, padded with −1 to the same width. */
function parentTable({ mesh }: Space): { table: Int32Array; width: number } {
  const width = Math.max(...mesh.blocks.flatMap(({ type }) => CELLS[type].parents.map((own) => own.length)));
  const table = new Int32Array(nodeCount(mesh) * width).fill(-1);
  for (const { type, nodes } of mesh.blocks) {
    const { parents } = CELLS[type];
    for (let i = 0; i < nodes.length; i++) {
      const place = i % parents.length;
      for (let k = 0; k < parents[place].length; k++)
        table[nodes[i] * width + k] = nodes[i - place + parents[place][k]];
    }
  }
  return { table, width };
}

/** The linear functions within a quadratic space, under the same constraints. */
export function cornerSubspace(
  fine: Space,
  unknowns: Numbering,
  scope: Scope,
): { space: Space; numbering: Numbering; prolongation: Matrix } {
  const { components } = fine;
  const space = new Space(fine.mesh, 'corners', components);
  const coarseOf = new Int32Array(unknowns.size).fill(-1);
  const firsts: number[] = [];
  const to = new Int32Array(space.size).map((_, i) => {
    const unknown = unknowns.to[space.nodes[Math.floor(i / components)] * components + (i % components)];
    if (unknown >= 0 && coarseOf[unknown] < 0) coarseOf[unknown] = firsts.push(i) - 1;
    return unknown < 0 ? -1 : coarseOf[unknown];
  });
  const first = Int32Array.from(firsts);
  const numbering = new Numbering(
    to,
    first,
    first.map((i) => space.nodes[Math.floor(i / components)]),
  );

  // Each fine unknown is a "cell" with one row: the mean of its parents. Its class is their number less one.
  const { table, width } = parentTable(fine);
  const columns = new Int32Array(unknowns.size * width).fill(-1);
  const classOf = unknowns.nodeOf.map((node, unknown) => {
    let count = 0;
    for (; count < width && table[node * width + count] >= 0; count++) {
      const corner = space.placeOf[table[node * width + count]];
      columns[unknown * width + count] = to[corner * components + (unknowns.first[unknown] % components)];
    }
    return count - 1;
  });
  const means = new Float64Array(width * width).map((_, i) => 1 / (1 + Math.floor(i / width)));
  const matrices = scope.own(new kernel.CellMatrices(1, width, means));
  const rows = classOf.map((_, unknown) => unknown);
  return {
    space,
    numbering,
    prolongation: Matrix.fromCells([unknowns.size, numbering.size], { classOf, matrices, rows, columns }),
  };
}
