// A small drawing of a mesh, as SVG paths: a section as it is, a column as a strip, and a body from the front right.
import { CELLS, type CellType, facetType, nodesOf, nodesPerCell } from './cells.ts';
import { outerFacets } from './facets.ts';
import { boundsOf, type CellBlock, type Mesh, pointOf } from './mesh.ts';

export interface Sketch {
  readonly width: number;
  readonly height: number;
  /** How much elevations are stretched. */
  readonly exaggeration: number;
  /** In the order of painting. */
  readonly areas: readonly { readonly fill: number; readonly path: string }[];
}

type Polygon = readonly (readonly number[])[];

const [WIDTH, HEIGHT] = [900, 520];
const FLATTEST = 8;
const MOST_POLYGONS = 20_000;
/** Where a metre along y goes, rightward and upward. */
const DEPTH = [0.45, 0.3];

const cornersOf = (type: CellType, nodes: ArrayLike<number>): number[] =>
  Array.from(nodes).slice(0, nodesPerCell(CELLS[type].linear));

export class Sketcher {
  private readonly mesh: Mesh;
  private readonly low: readonly number[];
  private readonly scale: number;
  private readonly frame: Pick<Sketch, 'width' | 'height' | 'exaggeration'>;

  constructor(mesh: Mesh) {
    const { low, high } = boundsOf(mesh);
    const extents = high.map((x, axis) => x - low[axis]);
    const [tall, deep] = [extents[mesh.dimension - 1], mesh.dimension === 3 ? extents[1] : 0];
    const across = mesh.dimension === 1 ? tall / 4 : extents[0] + DEPTH[0] * deep;
    const exaggeration = across > FLATTEST * tall ? Math.ceil(across / tall / (FLATTEST / 2)) : 1;
    const up = exaggeration * tall + DEPTH[1] * deep;
    [this.mesh, this.low, this.scale] = [mesh, low, Math.min(WIDTH / across, HEIGHT / up)];
    this.frame = { width: Math.ceil(this.scale * across), height: Math.ceil(this.scale * up), exaggeration };
  }

  project(point: readonly number[]): number[] {
    const { frame, scale } = this;
    const own = point.map((x, axis) => scale * (x - this.low[axis]));
    const [x, y] = [own.length > 1 ? own[0] : frame.width / 2, own.length > 2 ? own[1] : 0];
    return [x + DEPTH[0] * y, frame.height - frame.exaggeration * own[own.length - 1] - DEPTH[1] * y];
  }

  sketch(fillOf: (block: number, cell: number) => number): Sketch {
    const faces = this.visibleFaces();
    for (let step = 0.5; ; step *= 2) {
      const paths = faces.map(({ polygon }) => pathOf(polygon, step, 3));
      if (paths.filter(Boolean).length > MOST_POLYGONS) continue;
      const drawn = faces.flatMap(({ block, cell }, i) =>
        paths[i] ? { fill: fillOf(block, cell), path: paths[i] } : [],
      );
      const areas: typeof drawn = [];
      for (const area of this.mesh.dimension < 3 ? drawn.sort((a, b) => a.fill - b.fill) : drawn) {
        if (areas.at(-1)?.fill === area.fill && this.mesh.dimension < 3) areas[areas.length - 1].path += area.path;
        else areas.push(area);
      }
      return { ...this.frame, areas };
    }
  }

  /** Those out of sight too. */
  outline(facets: readonly CellBlock[]): string {
    const polygons = facets.flatMap((block) =>
      Array.from({ length: block.nodes.length / nodesPerCell(block.type) }, (_, facet) =>
        this.polygonOf(cornersOf(block.type, nodesOf(block, facet))),
      ),
    );
    return polygons.map((polygon) => pathOf(polygon, polygons.length > MOST_POLYGONS / 4 ? 8 : 0.5, 2)).join('');
  }

  private polygonOf(corners: readonly number[]): Polygon {
    const points = corners.map((node) => this.project(pointOf(this.mesh, node)));
    if (this.mesh.dimension > 1) return points;
    return [...points.map(([, y]) => [0, y]), ...points.toReversed().map(([, y]) => [this.frame.width, y])];
  }

  private visibleFaces(): { block: number; cell: number; polygon: Polygon }[] {
    const { mesh } = this;
    if (mesh.dimension < 3) {
      return mesh.blocks.flatMap((cells, block) =>
        Array.from(cells.regions, (_, cell) => ({
          block,
          cell,
          polygon: this.polygonOf(cornersOf(cells.type, nodesOf(cells, cell))),
        })),
      );
    }
    const faces = outerFacets(mesh).flatMap(({ block, cell, places }) => {
      const cells = mesh.blocks[block];
      const corners = cornersOf(facetType(cells.type, places), places).map((place) => nodesOf(cells, cell)[place]);
      const polygon = this.polygonOf(corners);
      const [a, b, c] = polygon;
      if ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]) >= 0) return [];
      const distance = corners.reduce((sum, node) => sum + pointOf(mesh, node)[1], 0) / corners.length;
      return { block, cell, polygon, distance };
    });
    return faces.sort((a, b) => b.distance - a.distance);
  }
}

/** Empty if fewer than `least` points are left once they are rounded. */
function pathOf(polygon: Polygon, step: number, least: number): string {
  const points = [...new Set(polygon.map((point) => point.map((x) => step * Math.round(x / step)).join(' ')))];
  return points.length < least ? '' : `M${points.join('L')}Z`;
}
