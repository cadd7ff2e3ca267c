// Reads the files that a model on disk names. The model may be someone else's, so it cannot reach beyond its own folder.
import { existsSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { MOST_DATA_BYTES, MOST_MESH_BYTES } from '../../core/formats/limits.ts';
import { InputError, mapChecked, refuse } from '../../core/model/errors.ts';
import { namedFiles, pinsOf } from '../../core/model/file-references.ts';
import { readBytes } from './bytes.ts';
import { hold, isHeld } from './library.ts';

/** Beside a model, this holds its files under their checksums. */
export const PINNED_FOLDER = 'files';
const MOST_FILES = 200;

/** What the user has opened to models besides their own folder, for this process. */
export const allowedFolders: string[] = [];

export interface Attaching {
  /** Whether the user typed this name, which may then lie anywhere. */
  readonly isChosen?: (name: string) => boolean;
  /** Leaves out a file that cannot be read, for the user to choose it later. */
  readonly isLenient?: boolean;
}

/** Hidden files and folders do not count as within. */
function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && !way.split(sep).some((step) => step.startsWith('.'));
}

function requireReachable(path: string, folder: string): void {
  const folders = [folder, ...allowedFolders.map((own) => resolve(own))].filter((own) => existsSync(own));
  const roots = [...folders, ...folders.map((own) => realpathSync(own))];
  const isIn = (own: string): boolean => roots.some((root) => isWithin(root, own));
  // The path is judged as written first: merely looking at one on a network can give a password away.
  if (isIn(path) && (!existsSync(path) || isIn(realpathSync(path)))) return;
  const remedy = "Copy it into the model's folder, or name its folder with --allow-folder.";
  refuse(path, `this is hidden or outside the model's folder, and a model may not read such files. ${remedy}`);
}

/** The model with the checksum of each file that it names, under `files`. */
export function attachFiles<Input>(input: Input, modelPath: string, { isChosen, isLenient }: Attaching = {}): Input {
  const [names, pins, folder] = [[...namedFiles(input)], pinsOf(input), dirname(resolve(modelPath))];
  if (names.length + pins.size === 0) return input;
  if (names.length > MOST_FILES) refuse(modelPath, `a model may name ${MOST_FILES} files.`);
  const read = (name: string, place: string): string => {
    const pin = pins.get(name);
    if (pin && isHeld(pin)) return pin;
    const copy = pin && join(folder, PINNED_FOLDER, pin);
    const path = copy && existsSync(copy) ? copy : resolve(folder, name.replaceAll('\\', '/').replaceAll('\0', ' '));
    if (!isChosen?.(name)) requireReachable(path, folder);
    return hold(readBytes(path, place === 'mesh.file' ? MOST_MESH_BYTES : MOST_DATA_BYTES));
  };
  const entries = mapChecked(names, ([name, place]) => {
    try {
      return [[name, read(name, place)]];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return isLenient ? [] : refuse(place, error.message);
    }
  });
  return { ...input, files: names.length > 0 ? Object.fromEntries(entries.flat()) : undefined };
}
