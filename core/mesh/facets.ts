import { CELLS, type CellType, nodesOf } from './cells.ts';
import { boundsOf, type CellBlock, type Mesh } from './mesh.ts';

/** A facet as one of a cell's own. */
export interface CellFacet {
  readonly block: number;
  readonly cell: number;
  /** Places in the cell's list of nodes. */
  readonly places: readonly number[];
}

export function forEachFacet(mesh: Mesh, visit: (facet: CellFacet, cellNodes: Int32Array) => void): void {
  for (const [block, cells] of mesh.blocks.entries()) {
    for (let cell = 0; cell < cells.regions.length; cell++) {
      const nodes = nodesOf(cells, cell);
      for (const places of CELLS[cells.type].facets) visit({ block, cell, places }, nodes);
    }
  }
}

/** The facets that belong to one cell only. */
export function outerFacets(mesh: Mesh): CellFacet[] {
  const unmatched = new Map<string, CellFacet>();
  forEachFacet(mesh, (facet, nodes) => {
    const corners = CELLS[CELLS[CELLS[mesh.blocks[facet.block].type].facet].linear].points.length;
    const key = Int32Array.from(facet.places.slice(0, corners), (place) => nodes[place])
      .sort()
      .join();
    if (!unmatched.delete(key)) unmatched.set(key, facet);
  });
  return [...unmatched.values()];
}

/** The tops of the cells that end at an elevation. */
export function facetsAtElevation(mesh: Mesh, elevation: number): CellBlock[] {
  const tolerance = 1e-8 * boundsOf(mesh).size;
  const height = (node: number): number => mesh.coordinates[(node + 1) * mesh.dimension - 1] - elevation;
  const found = new Map<CellType, number[]>();
  forEachFacet(mesh, ({ block, places }, nodes) => {
    if (places.some((place) => Math.abs(height(nodes[place])) > tolerance)) return;
    if (nodes.some((node) => height(node) > tolerance)) return;
    const type = CELLS[mesh.blocks[block].type].facet;
    found
      .set(type, found.get(type) ?? [])
      .get(type)
      ?.push(...places.map((place) => nodes[place]));
  });
  return [...found].map(([type, nodes]) => ({ type, nodes: Int32Array.from(nodes) }));
}

export function nodesOfFacets(facets: readonly CellBlock[]): number[] {
  return [...new Set(facets.flatMap((block) => Array.from(block.nodes)))].sort((a, b) => a - b);
}

/** The axis to which flat facets are all perpendicular, if there is one. */
export function normalAxis(mesh: Mesh, facets: readonly CellBlock[]): number | undefined {
  const { low, high, size } = boundsOf(mesh, nodesOfFacets(facets));
  const axis = low.findIndex((x, i) => high[i] - x <= 1e-9 * size);
  return axis < 0 ? undefined : axis;
}
