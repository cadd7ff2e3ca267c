// Where the cells of a mesh lie in the grids on which files give their properties. A cell takes the values at its centre.
import { product } from '../model/dense.ts';
import type { Model } from '../model/types.ts';
import { CELLS, nodesOf, nodesPerCell } from './cells.ts';
import { boundsOf, type Mesh, type RegionBlock } from './mesh.ts';

function centreOfCell({ coordinates, dimension }: Mesh, block: RegionBlock, cell: number): number[] {
  const corners = nodesOf(block, cell).subarray(0, nodesPerCell(CELLS[block.type].linear));
  return Array.from(
    { length: dimension },
    (_, axis) => corners.reduce((sum, node) => sum + coordinates[node * dimension + axis], 0) / corners.length,
  );
}

/** By block, each cell's place in the grid of its material, or −1. The mesh's regions are still the model's soils. */
export function placesInGrids({ ground, soils }: Model, mesh: Mesh): Int32Array[] {
  const places = mesh.blocks.map(({ regions }) => regions.map(() => -1));
  soils.forEach(({ name }, soil) => {
    const counts = ground.grids?.get(name)?.counts;
    if (!counts) return;
    const nodes = mesh.blocks.flatMap(({ type, nodes: all, regions }) =>
      Array.from(all.filter((_, i) => regions[Math.floor(i / nodesPerCell(type))] === soil)),
    );
    const { low, high } = boundsOf(mesh, nodes);
    mesh.blocks.forEach((cells, block) =>
      cells.regions.forEach((region, cell) => {
        if (region !== soil) return;
        places[block][cell] = centreOfCell(mesh, cells, cell).reduceRight((place, x, axis) => {
          const along = Math.floor((counts[axis] * (x - low[axis])) / (high[axis] - low[axis]) + 1e-9);
          return place * counts[axis] + Math.min(along, counts[axis] - 1);
        }, 0);
      }),
    );
  });
  return places;
}

export function gridWarnings(model: Model, mesh: Mesh): string[] {
  if (!model.ground.grids?.size) return [];
  const places = placesInGrids(model, mesh);
  return model.soils.flatMap(({ name }, soil) => {
    const grid = model.ground.grids?.get(name);
    if (!grid) return [];
    const own = mesh.blocks.flatMap(({ regions }, block) =>
      Array.from(places[block].filter((_, cell) => regions[cell] === soil)),
    );
    const [used, all] = [new Set(own).size, product(grid.counts)];
    if (used === all) return [];
    return (
      `Only ${used} of the ${all} grid cells of ${grid.path} hold the centre of a cell of the mesh. The others ` +
      'are not used, and nothing is averaged: a thin layer or channel may be missed. Use smaller cells.'
    );
  });
}
