// How a model stands to the input of one of its runs.
import { isSameInput, valueAt, withValue } from '../model/json-path.ts';

const without = (input: unknown, keys: readonly string[]): unknown =>
  keys.reduce((rest, key) => withValue(rest, [key], undefined), input);

const WORDS = ['title', 'description'];
const RECORDING = ['probes', 'output'];

export const hasChanged = (present: unknown, ran: unknown): boolean =>
  !isSameInput(without(present, WORDS), without(ran, WORDS));

/** Whether the model is the one that ran, with further stages and perhaps other probes and output. */
export function goesOnFrom(present: unknown, ran: unknown): boolean {
  const [stages, before] = [present, ran].map((input) => valueAt(input, ['stages']));
  if (!Array.isArray(stages) || !Array.isArray(before) || stages.length <= before.length) return false;
  return !hasChanged(
    without(withValue(present, ['stages'], stages.slice(0, before.length)), RECORDING),
    without(ran, RECORDING),
  );
}
