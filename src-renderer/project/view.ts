import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { QuantityId } from '../../core/model/quantities.ts';
import type { ModelId, RunId } from '../../src-main/api/contract.ts';
import type { ModelTab } from '../model/tabs.ts';

export type Page =
  | { readonly kind: 'start' }
  | { readonly kind: 'verification' }
  | { readonly kind: 'model'; readonly id: ModelId }
  | { readonly kind: 'run'; readonly id: RunId }
  | { readonly kind: 'compare'; readonly a: RunId; readonly b: RunId };

/** What is shown, and the choices that carry over from one run to the next. */
export const useView = defineStore('view', () => ({
  page: shallowRef<Page>({ kind: 'start' }),
  quantity: ref<QuantityId>('settlement'),
  isLogTime: ref(false),
  modelTab: ref<ModelTab>('Ground'),
}));
