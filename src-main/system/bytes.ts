import { readFileSync, statSync } from 'node:fs';
import { refuse } from '../../core/model/errors.ts';
import { explainFileError } from './failures.ts';

/** A whole file, unless it is too large, or is a device or pipe that might never end. */
export function readBytes(path: string, mostBytes: number): Buffer {
  try {
    const facts = statSync(path);
    if (!facts.isFile() && !facts.isDirectory()) refuse(path, 'this is not an ordinary file. Name one.');
    if (facts.size > mostBytes) refuse(path, `a file of this kind may take ${mostBytes / 1e6} MB.`);
    return readFileSync(path);
  } catch (error) {
    throw explainFileError(error, path);
  }
}
