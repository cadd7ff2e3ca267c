import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { PathPurpose } from '../../src-main/api/contract.ts';
import { ApiError, call, messageOf } from '../api/client.ts';
import { useProject } from './project.ts';

export interface PathRequest {
  readonly purpose: PathPurpose;
  readonly title: string;
  /** The word on the button. */
  readonly verb: string;
  /** What the suggested file is named after. */
  readonly name: string;
  readonly canReplace?: boolean;
  readonly use: (path: string, overwrite: boolean) => Promise<void>;
}

/** Asks for a path, with the system's dialog where there is one, and keeps asking until it works or is given up. */
export const usePaths = defineStore('paths', () => {
  const request = shallowRef<PathRequest>();
  const path = ref('');
  const isBusy = ref(false);
  const refusal = shallowRef<{ path: string; message: string; isReplaceable: boolean }>();

  async function submit(overwrite: boolean): Promise<void> {
    const [asked, tried] = [request.value, path.value];
    if (!asked || isBusy.value || !tried.trim()) return;
    isBusy.value = true;
    try {
      await asked.use(tried.trim(), overwrite);
      request.value = undefined;
    } catch (error) {
      const exists = error instanceof ApiError && error.failure.code === 'exists';
      refusal.value = { path: tried, message: messageOf(error), isReplaceable: exists && asked.canReplace === true };
    } finally {
      isBusy.value = false;
    }
  }

  async function ask(asked: PathRequest): Promise<void> {
    const { purpose, name } = asked;
    const suggestion = (await call('dialog/suggest', { purpose, name })).path;
    const hasDialogs = useProject().state?.hasDialogs;
    const chosen = hasDialogs ? (await call('dialog/choose', { purpose, suggestion })).path : suggestion;
    if (chosen === undefined) return;
    [request.value, path.value, refusal.value] = [asked, chosen, undefined];
    if (hasDialogs) await submit(false);
  }

  function giveUp(): void {
    if (!isBusy.value) request.value = undefined;
  }

  return { request, path, isBusy, refusal, ask, submit, giveUp };
});
