import { CELLS, type CellType, facetType, nodesOf, nodesPerCell } from './cells.ts';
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
    const corners = nodesPerCell(CELLS[facetType(mesh.blocks[facet.block].type, facet.places)].linear);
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
  const found: CellFacet[] = [];
  forEachFacet(mesh, (facet, nodes) => {
    if (facet.places.some((place) => Math.abs(height(nodes[place])) > tolerance)) return;
    if (nodes.every((node) => height(node) <= tolerance)) found.push(facet);
  });
  return facetBlocks(mesh, found);
}

/** One block for each type of facet. */
export function facetBlocks({ blocks }: Mesh, facets: readonly CellFacet[]): CellBlock[] {
  const byType = Map.groupBy(facets, ({ block, places }): CellType => facetType(blocks[block].type, places));
  return [...byType].map(([type, own]) => ({
    type,
    nodes: Int32Array.from(
      own.flatMap(({ block, cell, places }) => places.map((k) => nodesOf(blocks[block], cell)[k])),
    ),
  }));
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

/** By axis, the nodes of the facets that are perpendicular to it; and whether some are perpendicular to none. */
export function nodesByNormal(mesh: Mesh, facets: readonly CellBlock[]): { byAxis: number[][]; slopes: boolean } {
  let slopes = false;
  const byAxis = Array.from({ length: mesh.dimension }, () => new Set<number>());
  for (const block of facets) {
    for (let facet = 0; facet < block.nodes.length / nodesPerCell(block.type); facet++) {
      const { low, high, size } = boundsOf(mesh, nodesOf(block, facet));
      const extents = high.map((x, axis) => x - low[axis]);
      const axis = extents.indexOf(Math.min(...extents));
      if (extents[axis] > 1e-6 * size) slopes = true;
      else for (const node of nodesOf(block, facet)) byAxis[axis].add(node);
    }
  }
  return { byAxis: byAxis.map((nodes) => [...nodes]), slopes };
}
