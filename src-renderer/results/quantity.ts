import { computed, type WritableComputedRef } from 'vue';
import type { QuantityId } from '../../core/model/quantities.ts';
import type { RunSummary } from '../../src-main/api/contract.ts';
import { useView } from '../project/view.ts';

/** The quantity last chosen anywhere, if it is among those on offer. */
export function useQuantity(offered: () => readonly QuantityId[]): WritableComputedRef<QuantityId> {
  const view = useView();
  return computed({
    get: () => (offered().includes(view.quantity) ? view.quantity : offered()[0]),
    set: (quantity) => (view.quantity = quantity),
  });
}

export const commonQuantities = (runs: readonly RunSummary[]): QuantityId[] =>
  runs.at(0)?.setup.quantities.filter((id) => runs.every(({ setup }) => setup.quantities.includes(id))) ?? [];
