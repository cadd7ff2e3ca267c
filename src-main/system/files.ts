import { closeSync, existsSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { parseJson } from '../../core/formats/json.ts';
import { decodeText } from '../../core/formats/text.ts';
import { refuse } from '../../core/model/errors.ts';
import { namedFiles } from '../../core/model/file-references.ts';
import { attachFiles } from './attach.ts';
import { explainFileError, Refusal } from './failures.ts';

const MOST_MODEL_BYTES = 64e6;
const SQLITE_HEADER_BYTES = 100;

/** The start of a file: enough to tell a database by. */
export function readHeader(path: string): Buffer {
  try {
    const file = openSync(path, 'r');
    try {
      const header = Buffer.alloc(SQLITE_HEADER_BYTES);
      return header.subarray(0, readSync(file, header, 0, header.length, 0));
    } finally {
      closeSync(file);
    }
  } catch (error) {
    throw explainFileError(error, path);
  }
}

export const isDatabase = (path: string): boolean =>
  statSync(path, { throwIfNoEntry: false })?.isFile() === true &&
  readHeader(path).toString('latin1').startsWith('SQLite format 3\0');

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function modelOf(bytes: Uint8Array, name: string): Record<string, unknown> {
  const input = parseJson(decodeText(bytes, name), name);
  return isRecord(input) ? input : refuse(name, 'a model is one object in { }, starting with "format": 1.');
}

function readModelText(path: string): Record<string, unknown> {
  try {
    if (isDatabase(path)) refuse(path, 'this is a project or another database, not a model. Name a JSON model file.');
    if (statSync(path).size > MOST_MODEL_BYTES) refuse(path, `a model file may take ${MOST_MODEL_BYTES / 1e6} MB.`);
    return modelOf(readFileSync(path), path);
  } catch (error) {
    throw explainFileError(error, path);
  }
}

/** A model as written, not yet checked, with its files attached. A file that only `change` names is the user's choice. */
export function readModelFile(
  path: string,
  { change, isLenient }: { change?: (input: unknown) => unknown; isLenient?: boolean } = {},
): Record<string, unknown> {
  const written = readModelText(path);
  const [input, own] = [(change?.(written) ?? written) as typeof written, namedFiles(written)];
  return attachFiles(input, path, { isChosen: (name) => !own.has(name), isLenient });
}

export function requireFree(path: string, overwrite: boolean): void {
  if (isDatabase(path)) refuse(path, 'this is a project or another database, and is never overwritten. Name another.');
  if (!overwrite && existsSync(path)) throw new Refusal('exists', `${path} already exists.`);
}

/** A write that fails leaves the old file, never half of a new one. */
export async function writeWhole(
  path: string,
  content: string | Uint8Array | Iterable<string | Uint8Array>,
): Promise<void> {
  const draft = `${path}.${process.pid}.part`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(draft, content);
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw explainFileError(error, path);
  }
}

/** A title as a file name that every system takes and that stays in its folder. */
export function safeFileName(title: string): string {
  const words = title.normalize('NFC').match(/[\p{L}\p{M}\p{N}_]+/gu) ?? ['untitled'];
  const name = [...words.join('-')].slice(0, 60).join('').replace(/-$/, '');
  return /^(con|prn|aux|nul|com\d|lpt\d)$/i.test(name) ? `${name}_` : name;
}
