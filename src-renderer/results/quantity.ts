import { computed, type WritableComputedRef } from 'vue';
import type { QuantityId } from '../../core/model/quantities.ts';
import { useView } from '../project/view.ts';

/** The quantity last chosen anywhere, if it is among those on offer. */
export function useQuantity(offered: () => readonly QuantityId[]): WritableComputedRef<QuantityId> {
  const view = useView();
  return computed({
    get: () => (offered().includes(view.quantity) ? view.quantity : offered()[0]),
    set: (quantity) => (view.quantity = quantity),
  });
}
