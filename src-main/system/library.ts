// The files that models name, by their SHA-256. A checksum stands for one content wherever that is found, so a model
// can be read alike whether its files have just come from the disk or lie in an open project.
import { createHash } from 'node:crypto';
import { refuse } from '../../core/model/errors.ts';
import { namedFiles, pinsOf } from '../../core/model/file-references.ts';

export type Shelf = (checksum: string) => Uint8Array | undefined;

const held = new Map<string, Uint8Array>();
/** One for each open project. */
export const shelves = new Set<Shelf>();

export const checksumOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

/** Keeps a file at hand for as long as this process lives, and gives its checksum. */
export function hold(bytes: Uint8Array): string {
  const checksum = checksumOf(bytes);
  held.set(checksum, bytes);
  return checksum;
}

export const isHeld = (checksum: string): boolean => held.has(checksum);

export function contentOf(checksum: string): Uint8Array | undefined {
  return [...shelves].reduce((found, shelf) => found ?? shelf(checksum), held.get(checksum));
}

export const refuseMissing = (name: string): never =>
  refuse(name, 'the project holds no sound copy of this. Choose the file.');

export const requireContent = (name: string, checksum: string): Uint8Array =>
  contentOf(checksum) ?? refuseMissing(name);

/** By name, those files of a model that are to be had. */
export function filesOf(input: unknown): Map<string, Uint8Array> {
  const pins = pinsOf(input);
  const names = pins.size > 0 ? namedFiles(input) : pins;
  return new Map(
    [...pins].flatMap(([name, checksum]) => {
      const bytes = names.has(name) && contentOf(checksum);
      return bytes ? [[name, bytes]] : [];
    }),
  );
}
