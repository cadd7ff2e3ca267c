import { computed, reactive } from 'vue';
import type { QuantityId } from '../../core/model/quantities.ts';
import type { Probe } from '../../core/model/types.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { useLatest } from '../api/latest.ts';
import type { Curve } from '../charts/plot.ts';
import { useRuns } from '../project/runs.ts';
import type { Point } from '../viewer/camera.ts';
import { coordinatesOf, formatPlace, rounded, sampleFrames } from './sampling.ts';

export interface AddedProbes {
  readonly probes: readonly Probe[];
  /** Points, not lines: nothing is known between the output times. */
  readonly curves: readonly Curve[];
  readonly error?: string;
  readonly add: (point: Point) => Promise<void>;
  readonly remove: (index: number) => Promise<void>;
}

export function useAddedProbes(run: () => RunSummary, quantity: () => QuantityId): AddedProbes {
  const own = (): readonly (readonly number[])[] => run().addedProbes ?? [];
  const keep = (addedProbes: ReturnType<typeof own>): Promise<void> => useRuns().label(run().id, { addedProbes });
  const loaded = useLatest(
    () => ({ all: own(), quantity: quantity() }),
    async ({ all, quantity }) => ({ all, quantity, rows: await sampleFrames(run(), quantity, all) }),
  );
  const curves = computed((): Curve[] => {
    if (loaded.value?.quantity !== quantity()) return [];
    const { all, rows } = loaded.value;
    return all.map((at, i) => ({
      name: `at ${formatPlace(at)}`,
      x: run().frameTimes,
      values: rows.map((row) => row[i]),
      colour: run().setup.probes.length + i,
      isPoints: true,
    }));
  });
  return reactive({
    probes: computed(() => own().map((at) => ({ name: formatPlace(at), at }))),
    curves,
    error: computed(() => loaded.error),
    add: (point: Point) => keep([...own(), rounded(coordinatesOf(run().geometry, point))]),
    remove: (index: number) => keep(own().toSpliced(index, 1)),
  });
}
