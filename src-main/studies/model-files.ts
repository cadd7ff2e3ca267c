import { dirname, join } from 'node:path';
import { pinsOf } from '../../core/model/file-references.ts';
import { PINNED_FOLDER } from '../system/attach.ts';
import { writeWhole } from '../system/files.ts';
import { contentOf } from '../system/library.ts';

/** Writes models by their paths, with the files that they name beside them, so that they run anywhere. */
export async function writeModels(models: readonly (readonly [path: string, input: unknown])[]): Promise<void> {
  const named = new Map<string, string>();
  for (const [path, input] of models) {
    await writeWhole(path, `${JSON.stringify(input, null, 2)}\n`);
    for (const checksum of pinsOf(input).values()) named.set(join(dirname(path), PINNED_FOLDER, checksum), checksum);
  }
  for (const [path, checksum] of named) {
    const bytes = contentOf(checksum);
    if (bytes) await writeWhole(path, bytes);
  }
}
