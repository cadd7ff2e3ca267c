// A field of any element, in the layouts that frames have.
import type { Location } from '../fem/mapping.ts';
import { Space } from '../fem/space.ts';
import { CELLS, nodesPerCell } from '../mesh/cells.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { NodalField } from './types.ts';

/** Nothing where the field does not live. */
export type Reading = (place: Location) => ArrayLike<number> | undefined;

/** Gives a function that reads a field at the places of a layout. Cells that share a place have their mean there. */
export function fieldWriter(mesh: Mesh, on: NodalField['on'], components: number): (read: Reading) => NodalField {
  const space = on === 'cells' ? undefined : new Space(mesh, on, 1);
  const perCell = mesh.blocks.map(({ type }) => nodesPerCell(on === 'nodes' ? type : CELLS[type].linear));
  const size = space?.size ?? mesh.blocks.reduce((sum, { regions }, block) => sum + regions.length * perCell[block], 0);
  return (read) => {
    const [values, counts] = [new Float64Array(size * components), new Int32Array(size)];
    let next = 0;
    mesh.blocks.forEach(({ type, regions }, block) => {
      for (let i = 0; i < regions.length * perCell[block]; i++) {
        const place = space ? space.indices(block)[i] : next++;
        const own = read({ block, cell: Math.floor(i / perCell[block]), at: CELLS[type].points[i % perCell[block]] });
        if (!own) continue;
        counts[place]++;
        for (let c = 0; c < components; c++) values[place * components + c] += own[c];
      }
    });
    return { on, components, values: values.map((sum, i) => sum / (counts[Math.floor(i / components)] || 1)) };
  };
}
