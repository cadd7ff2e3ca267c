import { shallowReactive, watch } from 'vue';
import { messageOf } from './client.ts';

export interface Latest<Value> {
  /** The last answer stays until the next arrives, so it should carry whatever labels it. */
  value?: Value;
  error?: string;
  isLoading: boolean;
}

/** Loads again whenever the content of the request changes, and drops answers to requests that are out of date. */
export function useLatest<Request, Value>(
  request: () => Request | undefined,
  load: (request: Request) => Promise<Value>,
): Latest<Value> {
  const latest = shallowReactive<Latest<Value>>({ isLoading: false });
  watch(
    () => JSON.stringify(request()),
    async (_, __, onCleanup) => {
      let isStale = false;
      onCleanup(() => (isStale = true));
      const asked = request();
      latest.isLoading = true;
      try {
        const value = asked === undefined ? undefined : await load(asked);
        if (!isStale) Object.assign(latest, { value, error: undefined, isLoading: false });
      } catch (error) {
        if (!isStale) Object.assign(latest, { value: undefined, error: messageOf(error), isLoading: false });
      }
    },
    { immediate: true },
  );
  return latest;
}
