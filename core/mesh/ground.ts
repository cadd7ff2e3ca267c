// The mesh of layered ground.
import { OPPOSITES } from '../model/conditions.ts';
import { product } from '../model/dense.ts';
import { refuse } from '../model/errors.ts';
import { depthOf } from '../model/ground.ts';
import type { Model } from '../model/types.ts';
import { boxMesh } from './box.ts';
import { type Feature, featuresOf } from './features.ts';
import type { Mesh } from './mesh.ts';
import { type MeshSize, sizeOfGrid } from './size.ts';
import { evenLines, type Focus, gradedLines, withLinesAt } from './spacing.ts';

/** By dimension: cells across the model when no size is given, how much finer they get at a drained face, and how fast they grow. */
const DEFAULT_CELLS = [40, 20, 8];
const DRAINED_REFINEMENT = [16, 8, 4];
const GROWTH = [0.1, 0.25, 0.4];
const LOAD_REFINEMENT = 4;

class Grid {
  private readonly model: Model;
  private readonly features: readonly Feature[];
  private readonly size: number;

  constructor(model: Model) {
    const { plan, elementSize, divisions } = model.ground;
    const extents = [...plan, depthOf(model.ground)];
    const mean = product(extents) ** (1 / extents.length);
    const across = divisions?.map((count, axis) => plan[axis] / count);
    this.model = model;
    this.features = featuresOf(model);
    this.size =
      elementSize ??
      (across?.length ? Math.min(...across, extents[plan.length] / 4) : mean / DEFAULT_CELLS[plan.length]);
  }

  /** The size before any grading, which only adds cells. */
  leastSize(): MeshSize {
    const { plan, layers, divisions, cells } = this.model.ground;
    const down = layers.reduce((sum, layer) => sum + (layer.divisions ?? Math.ceil(layer.thickness / this.size)), 0);
    const across = plan.map((side, axis) => divisions?.[axis] ?? Math.ceil(side / this.size));
    return { type: cells, along: [...across, down], distinctShare: 0 };
  }

  private drainedFocus(at: number, room = Infinity): Focus {
    return { at, size: Math.min(this.size, room / 2) / DRAINED_REFINEMENT[this.model.ground.plan.length] };
  }

  private boundaryFoci(name: string, at: number, room: number): Focus[] {
    const drains = this.model.stages.some(
      (stage) => stage.boundaries[name].flow === 'drained' && (name !== 'top' || stage.waterLevel >= 0),
    );
    return drains ? [this.drainedFocus(at, room)] : [];
  }

  /** With `cells` the lines are even but for those that must be there; without, they are graded. */
  private lines(
    axis: number,
    [from, to]: readonly number[],
    cells: number | undefined,
    more: readonly Focus[],
  ): number[] {
    const own = this.features
      .filter((feature) => feature.axis === axis)
      .sort((a, b) => Number(b.needsLine) - Number(a.needsLine));
    const required = own.flatMap(({ at, needsLine }) => (needsLine ? at : []));
    if (cells) return withLinesAt(evenLines(from, to, cells), required);
    const foci = own.flatMap(({ at, focus }) => {
      if (focus === undefined) return [];
      return focus === 'drains' ? this.drainedFocus(at) : { at, size: Math.min(this.size, focus) / LOAD_REFINEMENT };
    });
    const grading = { size: this.size, growth: GROWTH[this.model.ground.plan.length], foci: [...foci, ...more] };
    const stops = [from, to];
    for (const { at, needsLine } of own) {
      // A line that is only wished for gives way to one close by.
      const room = needsLine ? 1e-9 * (to - from) : Math.min(this.size, ...grading.foci.map((focus) => focus.size)) / 2;
      if (at > from && at < to && stops.every((stop) => Math.abs(stop - at) > room)) stops.push(at);
    }
    stops.sort((a, b) => a - b);
    return [from, ...stops.slice(1).flatMap((stop, i) => gradedLines(stops[i], stop, grading).slice(1))];
  }

  horizontal(axis: number): number[] {
    const { plan, divisions } = this.model.ground;
    const foci = OPPOSITES[axis].flatMap((name, end) => this.boundaryFoci(name, end * plan[axis], plan[axis]));
    return this.lines(axis, [0, plan[axis]], divisions?.[axis], foci);
  }

  /** The lines of each layer, from the top layer down. */
  vertical(): number[][] {
    const { ground, soils } = this.model;
    const tops = ground.layers.reduce((levels, layer) => [...levels, levels[levels.length - 1] - layer.thickness], [0]);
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
    ];
    return ground.layers.map(({ divisions }, i) => {
      const cells = divisions ?? (ground.divisions?.length ? Math.ceil(thickness(i) / this.size - 1e-9) : undefined);
      return this.lines(ground.plan.length, [tops[i + 1], tops[i]], cells, foci);
    });
  }
}

/**
 * `approve` may throw to stop a mesh that is too large from being built; its last call has the true size.
 * Only the first `meshedStages` shape the mesh, so that a continued run keeps the one it had.
 */
export function meshGround(
  model: Model,
  approve: (size: MeshSize) => void = () => {},
  meshedStages = model.stages.length,
): Mesh {
  const { plan, layers, cells } = model.ground;
  const grid = new Grid({ ...model, stages: model.stages.slice(0, meshedStages) });
  approve(grid.leastSize());
  const byLayer = grid.vertical();
  const rows = byLayer.flatMap((lines, i) => lines.slice(1).map((top) => ({ top, soil: layers[i].soil })));
  rows.sort((a, b) => a.top - b.top);
  const lines = [
    ...plan.map((_, axis) => grid.horizontal(axis)),
    [byLayer[layers.length - 1][0], ...rows.map((r) => r.top)],
  ];
  for (const { axis, at, path, needsLine } of featuresOf(model)) {
    const extent = lines[axis][lines[axis].length - 1] - lines[axis][0];
    if (!needsLine || lines[axis].some((line) => Math.abs(line - at) <= 1e-8 * extent)) continue;
    refuse(path, `the mesh of the stored run has no line at ${at} m. Run the whole model from its start instead.`);
  }
  approve(sizeOfGrid(lines, cells, model.geometry === 'axisymmetric'));
  return boxMesh(lines, cells, (row) => rows[row].soil);
}
