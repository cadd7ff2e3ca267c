// Whether an imported mesh is level ground, on which the weight of what lies above is known from the elevation alone.
import { formatNumber } from '../../model/display.ts';
import type { MeshFile } from '../../model/types.ts';
import { nodesOf } from '../cells.ts';
import { nodesOfFacets } from '../facets.ts';
import { boundsOf, type Mesh, pointOf } from '../mesh.ts';
import { CLOSENESS } from './body.ts';
import type { Side } from './topology.ts';

function isUpright(mesh: Mesh, { corners }: Side): boolean {
  const [origin, ...others] = corners.map((node) => pointOf(mesh, node));
  const [a, b = [0, 1], c = b] = others.map((point) => point.slice(0, -1).map((x, axis) => x - origin[axis]));
  const { size } = boundsOf(mesh, corners);
  const shadow = mesh.dimension === 2 ? [a[0] * size] : [b, c].map((own) => a[0] * own[1] - a[1] * own[0]);
  return shadow.every((area) => Math.abs(area) <= 1e-5 * size ** 2);
}

export function layersOf(mesh: Mesh, outer: readonly Side[]): MeshFile['layers'] {
  const up = mesh.dimension - 1;
  const { low, high, size } = boundsOf(mesh);
  const tolerance = CLOSENESS * size;
  const isAt = (nodes: readonly number[], level: number): boolean =>
    nodes.every((node) => Math.abs(pointOf(mesh, node)[up] - level) <= tolerance);
  const top = outer.filter(({ corners }) => isAt(corners, high[up]));
  if (!outer.every((side) => isAt(side.corners, high[up]) || isAt(side.corners, low[up]) || isUpright(mesh, side)))
    return 'the surface, the base or a side slopes';
  if (Math.abs(high[up]) > 1e-9 * size) return `the surface is at ${formatNumber(high[up])} m`;
  const named = nodesOfFacets(mesh.boundaries.top ?? []);
  const onTop = new Set(named);
  if (!isAt(named, 0) || !top.every(({ corners }) => corners.every((node) => onTop.has(node))))
    return 'the boundary "top" is not the whole surface';
  const spans = mesh.blocks.flatMap((block) =>
    Array.from(block.regions, (soil, cell) => {
      const box = boundsOf(mesh, nodesOf(block, cell));
      return { soil, top: box.high[up], base: box.low[up] };
    }),
  );
  const layers: typeof spans = [];
  for (const span of spans.sort((a, b) => b.top - a.top)) {
    const last = layers.at(-1);
    if (last?.soil === span.soil) last.base = Math.min(last.base, span.base);
    else if (last && span.top > last.base + tolerance) return `two materials lie at ${formatNumber(span.top)} m`;
    else layers.push(span);
  }
  return layers.map(({ soil, base }, i) => ({ soil, thickness: (layers[i - 1]?.base ?? 0) - base }));
}
