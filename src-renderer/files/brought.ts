import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import { namedFiles } from '../../core/model/file-references.ts';
import type { BroughtFile } from '../../src-main/api/files-contract.ts';
import { upload } from '../api/client.ts';
import { withValue } from '../model/json-path.ts';
import { useNotices } from '../ui/notices.ts';

/** The files that a user has dropped or chosen, and not yet put to use. */
export const useBrought = defineStore('brought', () => {
  /** The first is the one in the preview. */
  const waiting = shallowRef<readonly BroughtFile[]>([]);
  const forReadings = shallowRef<BroughtFile>();
  const sending = ref<string>();

  /** Nothing, if it is refused, which a notice then explains. */
  async function send(file: File): Promise<BroughtFile | undefined> {
    sending.value = file.name;
    try {
      return await upload(file);
    } catch (error) {
      useNotices().fail(error);
      return undefined;
    } finally {
      sending.value = undefined;
    }
  }

  async function preview(files: readonly File[]): Promise<void> {
    const sent: (BroughtFile | undefined)[] = [];
    for (const file of files) sent.push(await send(file));
    // A model goes first, to take the files that came with it.
    const rank = ({ name }: BroughtFile): number => Number(!/\.json$/i.test(name));
    waiting.value = [...waiting.value, ...sent.filter((file) => file !== undefined).sort((a, b) => rank(a) - rank(b))];
  }

  const waitingAs = (name: string): BroughtFile | undefined =>
    waiting.value.find((file) => file.name === name.replace(/^.*[\\/]/, ''));

  /** The model with those of its files that are waiting, which then wait no longer. */
  function takeFor(input: unknown): unknown {
    const taken = new Map([...namedFiles(input).keys()].map((name) => [name, waitingAs(name)]));
    waiting.value = waiting.value.filter((file) => ![...taken.values()].includes(file));
    return [...taken].reduce(
      (model, [name, file]) => (file ? withValue(model, ['files', name], file.checksum) : model),
      input,
    );
  }

  function next(): void {
    waiting.value = waiting.value.slice(1);
  }

  return { waiting, forReadings, sending, send, preview, waitingAs, takeFor, next };
});

/** Shows the system's dialog, which a browser has too. Gives none if the user cancels. */
export function chooseFiles(isMultiple = false): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: isMultiple });
  return new Promise((resolve) => {
    for (const event of ['change', 'cancel']) input.addEventListener(event, () => resolve([...(input.files ?? [])]));
    input.click();
  });
}

export const askForFiles = async (): Promise<void> => useBrought().preview(await chooseFiles(true));
