import { computed, type ComputedRef, type Ref, shallowRef, watch } from 'vue';
import type { MethodAdvice } from '../../core/analysis/method-info.ts';
import { InputError, type InputIssue } from '../../core/model/errors.ts';
import { parseModel } from '../../core/model/parse.ts';
import type { Model } from '../../core/model/types.ts';
import type { RunSetup } from '../../core/results/types.ts';
import type { ModelCheck } from '../../src-main/api/contract.ts';
import { call, messageOf } from '../api/client.ts';

const TYPING_PAUSE_MILLISECONDS = 250;
const RETRY_MILLISECONDS = 1000;

export interface Check {
  readonly issues: ComputedRef<readonly InputIssue[]>;
  readonly model: ComputedRef<Model | undefined>;
  /** Only ever that of the present input. */
  readonly setup: ComputedRef<RunSetup | undefined>;
  readonly gridLines: ComputedRef<ModelCheck['gridLines']>;
  /** The last advice given, which stays while the model cannot be read. */
  readonly methods: Readonly<Ref<readonly MethodAdvice[]>>;
}

function read(input: unknown): { model?: Model; issues: readonly InputIssue[] } {
  try {
    return { model: parseModel(input), issues: [] };
  } catch (error) {
    return { issues: error instanceof InputError ? error.issues : [{ path: '', message: messageOf(error) }] };
  }
}

/** A field that is still empty is stored as "" or left out of its list, which the user has not typed. */
const asMissing = ({ path, message }: InputIssue): InputIssue => ({
  path,
  message: message
    .replace('"" does not start with a number', 'this value is missing')
    .replace(/(?<=this is missing\.) Give (a list in \[ \]|an object in \{ \})\./, ' Fill in its fields.')
    .replace(/(?<=is missing\.) Give one of: ([^;]+);.*/, ' Give $1, or choose another form.'),
});

/** Checks in the window at each keystroke, and in full, with the mesh and the method, when typing pauses. */
export function useCheck(input: Readonly<Ref<unknown>>): Check {
  const full = shallowRef<ModelCheck>();
  const methods = shallowRef<readonly MethodAdvice[]>([]);
  const instant = computed(() => read(input.value));
  watch(
    input,
    (asked, before, onCleanup) => {
      full.value = undefined;
      let isStale = false;
      const ask = async (): Promise<void> => {
        const answer = await call('model/check', { input: asked }).catch((error: unknown): ModelCheck => ({
          issues: [{ path: '', message: messageOf(error) }],
          methods: [],
        }));
        if (isStale) return;
        if (answer.isSuperseded) {
          // Another window's check took its turn.
          timer = setTimeout(ask, RETRY_MILLISECONDS);
          return;
        }
        full.value = answer;
        if (answer.methods.length > 0) methods.value = answer.methods;
      };
      let timer = setTimeout(ask, before === undefined ? 0 : TYPING_PAUSE_MILLISECONDS);
      onCleanup(() => {
        isStale = true;
        clearTimeout(timer);
      });
    },
    { immediate: true },
  );
  return {
    issues: computed(() => (full.value?.issues ?? instant.value.issues).map(asMissing)),
    model: computed(() => instant.value.model),
    gridLines: computed(() => full.value?.gridLines),
    setup: computed(() => full.value?.setup),
    methods,
  };
}
