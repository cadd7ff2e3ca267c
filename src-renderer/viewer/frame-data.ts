import type { QuantityId } from '../../core/model/quantities.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { call, callBinary } from '../api/client.ts';
import { type Latest, useLatest } from '../api/latest.ts';
import { type Box, boxOf } from './camera.ts';
import { type Extent, extentOf } from './colour-scale.ts';
import type { Surface } from './contour-scene.ts';

/** Everything in one picture. It changes as a whole, so a field is never drawn under another's legend or time. */
export interface FrameData {
  readonly frame: number;
  readonly quantity: QuantityId;
  readonly surface: Surface;
  readonly box: Box;
  readonly values: Float32Array;
  readonly displacements: Float32Array;
  readonly extent: Extent;
  readonly runExtent: Extent;
  readonly largestDisplacement: number;
}

/** Remembers the last answer, unless it was a failure. */
function remembering<Value>(): (key: string, load: () => Promise<Value>) => Promise<Value> {
  let last: { key: string; value: Promise<Value> } | undefined;
  return (key, load) => {
    if (last?.key === key) return last.value;
    const value = load();
    last = { key, value };
    value.catch(() => (last = undefined));
    return value;
  };
}

export function useFrameData(
  run: () => RunSummary,
  frame: () => number,
  quantity: () => QuantityId,
): Latest<FrameData> {
  const rememberShape = remembering<Pick<FrameData, 'surface' | 'box'>>();
  const rememberRange = remembering<{ low: number; high: number; displacement: number }>();
  return useLatest(
    () => ({ run: run().id, frame: frame(), quantity: quantity(), frames: run().frameTimes.length }),
    async ({ run, frame, quantity, frames }): Promise<FrameData> => {
      const [shape, range, [values, displacements]] = await Promise.all([
        rememberShape(`${run}`, async () => {
          const surface = await callBinary('run/surface', { run });
          return { surface, box: boxOf(surface[0]) };
        }),
        rememberRange(`${run} ${quantity} ${frames}`, () => call('run/range', { run, quantity })),
        callBinary('run/field', { run, frame, quantity }),
      ]);
      const extent = extentOf(values);
      if (![...extent, range.low, range.high, ...extentOf(displacements)].every(Number.isFinite)) {
        throw new Error(
          'This run holds values too large to draw, so it is not a result. Check the loads and stiffness.',
        );
      }
      const runExtent = [range.low, range.high] as const;
      return {
        frame,
        quantity,
        ...shape,
        values,
        displacements,
        extent,
        runExtent,
        largestDisplacement: range.displacement,
      };
    },
  );
}
