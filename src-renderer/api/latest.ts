import { onScopeDispose, shallowReactive, watch } from 'vue';
import { messageOf } from './client.ts';

export interface Latest<Value> {
  /** The last answer stays until the next arrives, so it should carry whatever labels it. */
  value?: Value;
  error?: string;
  isLoading: boolean;
}

/** Loads again whenever the content of the request changes. One load at a time keeps the answers in order, and keeps a
 * dragged slider or a quick run from flooding the main process: of the requests made meanwhile, only the last is sent. */
export function useLatest<Request, Value>(
  request: () => Request,
  load: (request: Request) => Promise<Value>,
): Latest<Value> {
  const latest = shallowReactive<Latest<Value>>({ isLoading: false });
  let isBehind = false;

  async function catchUp(): Promise<void> {
    isBehind = true;
    if (latest.isLoading) return;
    latest.isLoading = true;
    while (isBehind) {
      isBehind = false;
      try {
        Object.assign(latest, { value: await load(request()), error: undefined });
      } catch (error) {
        Object.assign(latest, { value: undefined, error: messageOf(error) });
      }
    }
    latest.isLoading = false;
  }

  watch(() => JSON.stringify(request()), catchUp, { immediate: true });
  onScopeDispose(() => (isBehind = false), true);
  return latest;
}
