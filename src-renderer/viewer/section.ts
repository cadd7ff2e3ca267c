// A plane through a solid, read on a grid that follows the lines of the mesh.
import type { QuantityId } from '../../core/model/quantities.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { requireInside, sampleFrames } from '../results/sampling.ts';
import type { Point } from './camera.ts';
import { type FrameData, shapeFrom, shapeOf, withReach } from './frame-data.ts';

export interface Cut {
  /** The axis that the plane is normal to. */
  readonly axis: number;
  readonly at: number;
}

export interface SectionData extends FrameData {
  /** Whether the mesh has more lines than were read. */
  readonly isThinned: boolean;
}

const MOST_POINTS = 6000;

const thinned = (lines: readonly number[], most: number): readonly number[] =>
  lines.length <= most
    ? lines
    : Array.from({ length: most }, (_, i) => lines[Math.round((i * (lines.length - 1)) / (most - 1))]);

/** Reads every frame at once, so that the section can then be played without waiting. */
export async function readSection(
  run: RunSummary,
  quantity: QuantityId,
  cut: Cut,
): Promise<(frame: number) => SectionData> {
  const { surface, box } = await shapeOf(run);
  const pointOf = (along: (axis: number) => number): Point => [along(0), along(1), along(2)];
  requireInside(
    box,
    '3d',
    pointOf((axis) => (axis === cut.axis ? cut.at : box.low[axis])),
  );
  const axes = [0, 1, 2].filter((axis) => axis !== cut.axis);
  const lines = axes.map((axis) =>
    [
      ...new Set(
        Array.from(
          surface[0].filter((_, i) => i % 3 === axis),
          (x) => Number(x.toFixed(6)),
        ),
      ),
    ].sort((a, b) => a - b),
  );
  const [across, up] = lines.map((own, i) =>
    thinned(own, Math.floor(Math.max(Math.sqrt(MOST_POINTS), MOST_POINTS / lines[1 - i].length))),
  );
  const points = up.flatMap((v) =>
    across.map((u) => pointOf((axis) => (axis === cut.axis ? cut.at : axis === axes[0] ? u : v))),
  );
  const rows = await sampleFrames(run, quantity, points);
  const positions = Float32Array.from(points.flat());
  const row = across.length;
  const quads = [...points.keys()]
    .filter((v) => v % row < row - 1 && v + row < points.length)
    .map((v) => [v, v + 1, v + row + 1, v + row]);
  return (frame) => {
    const left = quads.filter((corners) => corners.every((v) => Number.isFinite(rows[frame][v])));
    if (left.length === 0)
      throw new Error('All of this section has been dug away. Move it, or choose an earlier time.');
    const triangles = Uint32Array.from(left.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]));
    const values = Float32Array.from(rows[frame], (value) => value || 0);
    const shape = { ...shapeFrom([positions, triangles, new Uint32Array()]), box };
    return {
      ...withReach({ ...shape, frame, quantity, values, displacements: new Float32Array(positions.length) }),
      isThinned: points.length < lines[0].length * lines[1].length,
    };
  };
}
