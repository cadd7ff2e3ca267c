// The project's copies of the files that its models, runs and studies name.
import { pinsOf } from '../../core/model/file-references.ts';
import { checksumOf, contentOf, hold } from '../system/library.ts';
import type { Connection } from './database.ts';

const IS_UNUSED = ['models', 'runs', 'study_cases']
  .map((table) => `NOT EXISTS (SELECT 1 FROM ${table} WHERE instr(input, files.sha256))`)
  .join(' AND ');

/** A copy that is damaged counts as none. */
export function storedFile(db: Connection, checksum: string): Uint8Array | undefined {
  const bytes = db.prepare<[string], Buffer>('SELECT content FROM files WHERE sha256 = ?').pluck().get(checksum);
  return bytes && checksumOf(bytes) === checksum ? bytes : undefined;
}

/** To be called in the transaction that stores the input. */
export function keepFiles(db: Connection, input: unknown): void {
  for (const checksum of pinsOf(input).values()) {
    const bytes = !db.prepare('SELECT 1 FROM files WHERE sha256 = ?').get(checksum) && contentOf(checksum);
    if (bytes) db.prepare('INSERT INTO files VALUES (?, ?)').run(checksum, bytes);
  }
}

/** They stay at hand in this process, so that an edit can still be undone. */
export function dropUnusedFiles(db: Connection): void {
  db.prepare<[], Buffer>(`DELETE FROM files WHERE ${IS_UNUSED} RETURNING content`).pluck().all().forEach(hold);
}
