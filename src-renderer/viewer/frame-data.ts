import type { QuantityId } from '../../core/model/quantities.ts';
import type { RunId, RunSummary } from '../../src-main/api/contract.ts';
import { call, callBinary } from '../api/client.ts';
import { type Latest, useLatest } from '../api/latest.ts';
import { revisionOf } from '../results/facts.ts';
import { type Box, boxOf } from './camera.ts';
import { type Extent, extentOf } from './colour-scale.ts';
import type { Surface } from './contour-scene.ts';

interface Reach {
  readonly quantity: QuantityId;
  readonly extent: Extent;
  readonly largestDisplacement: number;
}

/** Everything in one picture. It changes as a whole, so a field is never drawn under another's legend or time. */
export interface FrameData extends Reach {
  readonly frame: number;
  readonly surface: Surface;
  readonly box: Box;
  readonly values: Float32Array;
  readonly displacements: Float32Array;
}

export const peakOf = (extent: Extent): number => Math.max(...extent.map(Math.abs));

function requireFinite<Data extends Reach>(data: Data): Data {
  if ([...data.extent, data.largestDisplacement].every(Number.isFinite)) return data;
  throw new Error('This run holds values too large to draw. Check the loads and the stiffness.');
}

export function useFrameData(run: RunId, frame: () => number, quantity: () => QuantityId): Latest<FrameData> {
  let shape: Pick<FrameData, 'surface' | 'box'> | undefined;
  return useLatest(
    () => ({ run, frame: frame(), quantity: quantity() }),
    async (request): Promise<FrameData> => {
      if (!shape) {
        const surface = await callBinary('run/surface', { run });
        shape = { surface, box: boxOf(surface[0]) };
      }
      const [values, displacements] = await callBinary('run/field', request);
      const reach = { extent: extentOf(values), largestDisplacement: peakOf(extentOf(displacements)) };
      return requireFinite({ ...request, ...shape, ...reach, values, displacements });
    },
  );
}

/** This reads every frame, so the picture does not wait for it. */
export function useRunReach(run: () => RunSummary, quantity: () => QuantityId): Latest<Reach> {
  return useLatest(
    () => ({ revision: revisionOf(run()), quantity: quantity() }),
    async ({ quantity }): Promise<Reach> => {
      const { low, high, displacement } = await call('run/range', { run: run().id, quantity });
      return requireFinite({ quantity, extent: [low, high] as const, largestDisplacement: displacement });
    },
  );
}
