import { computed, reactive, shallowReactive } from 'vue';
import type { QuantityId } from '../../core/model/quantities.ts';
import type { Probe } from '../../core/model/types.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { useLatest } from '../api/latest.ts';
import type { Curve } from '../charts/plot.ts';
import type { Point } from '../viewer/camera.ts';
import { coordinatesOf, formatPlace, sampleFrames } from './sampling.ts';

export interface AddedProbes {
  readonly probes: readonly Probe[];
  /** Points, not lines: nothing is known between the output times. */
  readonly curves: readonly Curve[];
  readonly error?: string;
  readonly add: (point: Point) => void;
  readonly remove: (index: number) => void;
}

/** By run, for as long as the window is open. Numbers of runs start again in each project, so the key has the time too. */
const places = shallowReactive(new Map<string, readonly (readonly number[])[]>());

export function useAddedProbes(run: () => RunSummary, quantity: () => QuantityId): AddedProbes {
  const key = (): string => `${run().id} ${run().startedAt}`;
  const own = (): readonly (readonly number[])[] => places.get(key()) ?? [];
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
    add: (point: Point) => places.set(key(), [...own(), coordinatesOf(run().geometry, point)]),
    remove: (index: number) => places.set(key(), own().toSpliced(index, 1)),
  });
}
