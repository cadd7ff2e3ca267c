import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { MethodInfo } from '../../core/analysis/method-info.ts';
import type { MethodKind } from '../../core/model/types.ts';
import type { Example } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';

export const METHOD_KINDS: readonly MethodKind[] = ['formulation', 'scheme', 'solver'];

/** What comes with the program, whatever the project. */
export const useCatalogue = defineStore('catalogue', () => {
  const examples = shallowRef<readonly Example[]>([]);
  const methods = shallowRef<readonly MethodInfo[]>([]);

  async function load(): Promise<void> {
    [examples.value, methods.value] = await Promise.all([call('app/examples', {}), call('app/methods', {})]);
  }

  const findMethod = (kind: MethodKind, id: string): MethodInfo | undefined =>
    methods.value.find((method) => method.kind === kind && method.id === id);

  return { examples, methods, load, findMethod };
});
