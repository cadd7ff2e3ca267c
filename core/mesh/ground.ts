// The mesh of layered ground.

import type { Load, Model } from '../model/types.ts';
import { boxMesh } from './box.ts';
import type { Mesh } from './mesh.ts';
import { type MeshSize, sizeOfGrid } from './size.ts';
import { evenLines, type Focus, gradedLines, withLinesAt } from './spacing.ts';

/** By dimension: cells across the model when no size is given, and how much finer cells get at a drained face. */
const DEFAULT_CELLS = [40, 20, 8];
const DRAINED_REFINEMENT = [16, 8, 4];
const GROWTH = [0.1, 0.25, 0.4];
const LOAD_REFINEMENT = 4;
const SIDE_NAMES = [
  ['left', 'right'],
  ['front', 'back'],
];

class Grid {
  private readonly model: Model;
  private readonly loads: readonly Load[];
  private readonly depth: number;
  private readonly size: number;

  constructor(model: Model) {
    const { plan, layers, elementSize, divisions } = model.ground;
    this.model = model;
    this.loads = [...new Set(model.stages.flatMap((stage) => stage.loads))];
    this.depth = layers.reduce((sum, layer) => sum + layer.thickness, 0);
    const extents = [...plan, this.depth];
    const mean = extents.reduce((a, b) => a * b) ** (1 / extents.length);
    const across = divisions?.map((count, axis) => plan[axis] / count);
    this.size =
      elementSize ?? (across?.length ? Math.min(...across, this.depth / 4) : mean / DEFAULT_CELLS[plan.length]);
  }

  /** The size before any grading, which only adds cells. */
  leastSize(): MeshSize {
    const { plan, layers, divisions, cells } = this.model.ground;
    const down = layers.reduce((sum, layer) => sum + (layer.divisions ?? Math.ceil(layer.thickness / this.size)), 0);
    const across = plan.map((side, axis) => divisions?.[axis] ?? Math.ceil(side / this.size));
    return { type: cells, along: [...across, down], distinctShare: 0 };
  }

  private drainedFocus(at: number, room: number): Focus {
    return { at, size: Math.min(this.size, room / 2) / DRAINED_REFINEMENT[this.model.ground.plan.length] };
  }

  private boundaryFoci(name: string, at: number, room: number): Focus[] {
    const drains = this.model.stages.some((stage) => stage.boundaries[name].flow === 'drained');
    return drains ? [this.drainedFocus(at, room)] : [];
  }

  /** The cell size at the edges of a load's patch; none if it covers its whole face. */
  private patchSize({ ranges }: Load): number | undefined {
    const widths = ranges.flatMap((range, axis) =>
      range && range[1] - range[0] < this.model.ground.plan[axis] * (1 - 1e-9) ? range[1] - range[0] : [],
    );
    return widths.length > 0 ? Math.min(this.size, ...widths) / LOAD_REFINEMENT : undefined;
  }

  private graded(from: number, to: number, breaks: readonly number[], foci: readonly Focus[]): number[] {
    const stops = withLinesAt([from, to], breaks);
    const [size, growth] = [this.size, GROWTH[this.model.ground.plan.length]];
    return [from, ...stops.slice(1).flatMap((stop, i) => gradedLines(stops[i], stop, { size, growth, foci }).slice(1))];
  }

  horizontal(axis: number): number[] {
    const { plan, divisions } = this.model.ground;
    const side = plan[axis];
    const edgesOf = (load: Load): number[] => (load.ranges[axis] ?? []).filter((x) => x > 0 && x < side * (1 - 1e-9));
    // A pressure is cut to its patch on any mesh, but a plate must end on nodes.
    if (divisions)
      return withLinesAt(evenLines(0, side, divisions[axis]), this.loads.filter((l) => l.plate).flatMap(edgesOf));
    const foci = [
      ...SIDE_NAMES[axis].flatMap((name, end) => this.boundaryFoci(name, end * side, side)),
      ...this.loads.flatMap((load) => edgesOf(load).map((at) => ({ at, size: this.patchSize(load) ?? this.size }))),
    ];
    return this.graded(0, side, this.loads.flatMap(edgesOf), foci);
  }

  /** The lines of each layer, from the top layer down. */
  vertical(): number[][] {
    const { ground, soils } = this.model;
    const tops = ground.layers.reduce((levels, layer) => [...levels, levels[levels.length - 1] - layer.thickness], [0]);
    const planes = this.loads.flatMap(({ on }) => ('elevation' in on ? on.elevation : []));
    const thickness = (layer: number): number => ground.layers[layer].thickness;
    const mobility = (layer: number): number => soils[ground.layers[layer].soil].mobility[2][2];
    const last = ground.layers.length - 1;
    const foci = [
      ...this.boundaryFoci('top', 0, thickness(0)),
      ...this.boundaryFoci('bottom', tops[last + 1], thickness(last)),
      // A layer drains into a much more permeable neighbour as it would through a drained face.
      ...tops.slice(1, -1).flatMap((at, above) => {
        const ratio = mobility(above) / mobility(above + 1);
        return ratio >= 10 || ratio <= 0.1 ? this.drainedFocus(at, thickness(ratio < 1 ? above : above + 1)) : [];
      }),
      ...this.loads.flatMap((load) => {
        const size = this.patchSize(load);
        if ('elevation' in load.on) return { at: load.on.elevation, size: size ?? this.size / LOAD_REFINEMENT };
        return size && load.on.includes('top') ? { at: 0, size } : [];
      }),
    ];
    return ground.layers.map(({ divisions }, i) => {
      const cells = divisions ?? (ground.divisions?.length ? Math.ceil(thickness(i) / this.size - 1e-9) : undefined);
      const [from, to] = [tops[i + 1], tops[i]];
      return cells ? withLinesAt(evenLines(from, to, cells), planes) : this.graded(from, to, planes, foci);
    });
  }
}

/** `approve` may throw to stop a mesh that is too large from being built. Its last call has the true size. */
export function meshGround(model: Model, approve: (size: MeshSize) => void = () => {}): Mesh {
  const { plan, layers, cells } = model.ground;
  const grid = new Grid(model);
  approve(grid.leastSize());
  const byLayer = grid.vertical();
  const rows = byLayer.flatMap((lines, i) => lines.slice(1).map((top) => ({ top, soil: layers[i].soil })));
  rows.sort((a, b) => a.top - b.top);
  const lines = [
    ...plan.map((_, axis) => grid.horizontal(axis)),
    [byLayer[layers.length - 1][0], ...rows.map((r) => r.top)],
  ];
  approve(sizeOfGrid(lines, cells, model.geometry === 'axisymmetric'));
  return boxMesh(lines, cells, (row) => rows[row].soil);
}
