import { shallowReactive } from 'vue';
import { messageOf } from '../api/client.ts';

export interface Action {
  isBusy: boolean;
  error?: string;
  readonly attempt: (work: () => Promise<unknown>) => Promise<void>;
}

/** For a form's button: one try at a time, with the refusal kept beside the form. */
export function useAction(): Action {
  const action = shallowReactive<Action>({
    isBusy: false,
    attempt: async (work) => {
      if (action.isBusy) return;
      Object.assign(action, { isBusy: true, error: undefined });
      await work().catch((error: unknown) => (action.error = messageOf(error)));
      action.isBusy = false;
    },
  });
  return action;
}
