import { isOfSkeleton, type QuantityId } from '../../core/model/quantities.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { call, callBinary } from '../api/client.ts';
import { type Latest, useLatest } from '../api/latest.ts';
import { revisionOf } from '../results/facts.ts';
import { type Box, boxOf, type Point, sidesOf } from './camera.ts';
import { type Extent, extentOf, roundStep } from './colour-scale.ts';
import type { Surface } from './contour-scene.ts';
import { peakOf } from './look.ts';
import { type Place, placeFinder } from './surface-reader.ts';

/** Unless the user sets a scale, the largest displacement is drawn at no less than this share of the depth. */
const DEFORMATION_SHARE = 0.04;

interface Reach {
  readonly quantity: QuantityId;
  readonly extent: Extent;
  readonly largestDisplacement: number;
}

export interface Shape {
  readonly surface: Surface;
  readonly box: Box;
  readonly find: (point: Point) => Place | undefined;
}

/** Everything in one picture. It changes as a whole, so a field is never drawn under another's legend or time. */
export interface FrameData extends Reach, Shape {
  readonly frame: number;
  readonly values: Float32Array;
  readonly displacements: Float32Array;
}

function requireFinite<Data extends Reach>(data: Data): Data {
  if ([...data.extent, data.largestDisplacement].every(Number.isFinite)) return data;
  throw new Error('This run holds values too large to draw. Check the loads and the stiffness.');
}

export function shapeFrom(surface: Surface): Shape {
  let finder: Shape['find'] | undefined;
  return { surface, box: boxOf(surface[0]), find: (point) => (finder ??= placeFinder(surface[0], surface[1]))(point) };
}

const shapes = new WeakMap<RunSummary, Map<number | undefined, Shape>>();

/** The whole body; or what is left of it in a frame, which is the same object as the whole if neither digging nor adapting changes it. */
export async function shapeOf(run: RunSummary, frame?: number): Promise<Shape> {
  const known = shapes.get(run) ?? new Map<number | undefined, Shape>();
  shapes.set(run, known);
  const last = run.frameTimes.length - 1;
  const isFixed = !run.setup.adapts;
  if (isFixed && frame !== undefined && frame !== last && (await shapeOf(run, last)) === (await shapeOf(run)))
    return shapeOf(run);
  const stored = known.get(frame);
  if (stored) return stored;
  const surface = await callBinary('run/surface', { run: run.id, frame });
  const shape =
    [...known.values()].find((other) => isFixed && other.surface[1].length === surface[1].length) ?? shapeFrom(surface);
  known.set(frame, shape);
  return shape;
}

const skeletons = new WeakMap<RunSummary, Shape>();

/** The body without its free water. */
async function skeletonOf(run: RunSummary, quantity: QuantityId): Promise<Shape> {
  const shape = skeletons.get(run) ?? shapeFrom(await callBinary('run/surface', { run: run.id, frame: 0, quantity }));
  skeletons.set(run, shape);
  return shape;
}

/** The extremes count only the vertices that are drawn. */
export function withReach(data: Omit<FrameData, 'extent' | 'largestDisplacement'>): FrameData {
  const extent = extentOf(Float32Array.from(data.surface[1], (vertex) => data.values[vertex]));
  return requireFinite({ ...data, extent, largestDisplacement: peakOf(extentOf(data.displacements)) });
}

export async function loadFrame(run: RunSummary, frame: number, quantity: QuantityId): Promise<FrameData> {
  const [values, displacements] = await callBinary('run/field', { run: run.id, frame, quantity });
  const shape = run.setup.hasFreeWater && isOfSkeleton(quantity) ? skeletonOf(run, quantity) : shapeOf(run, frame);
  return withReach({ ...(await shape), frame, quantity, values, displacements });
}

export const automaticScaleOf = (box: Box | undefined, largest: number | undefined): number =>
  box && largest ? Math.max(1, roundStep((DEFORMATION_SHARE * sidesOf(box)[2]) / largest)) : 1;

/** Over every frame of these runs. This reads them all, so a picture does not wait for it. */
export function useRunReach(runs: () => readonly RunSummary[], quantity: () => QuantityId): Latest<Reach> {
  return useLatest(
    () => ({ revisions: runs().map(revisionOf), quantity: quantity() }),
    async ({ quantity }): Promise<Reach> => {
      const ranges = await Promise.all(runs().map(({ id }) => call('run/range', { run: id, quantity })));
      const extent = extentOf(ranges.flatMap(({ low, high }) => [low, high]));
      const largestDisplacement = Math.max(...ranges.map(({ displacement }) => displacement));
      return requireFinite({ quantity, extent, largestDisplacement });
    },
  );
}
