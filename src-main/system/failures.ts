import { InputError } from '../../core/model/errors.ts';
import type { ApiFailure } from '../api/contract.ts';

/** A request that cannot be met, for a reason that callers tell apart from other bad input. */
export class Refusal extends Error {
  readonly code: 'exists' | 'not-found';

  constructor(code: 'exists' | 'not-found', message: string) {
    super(message);
    this.code = code;
  }
}

const NO_PERMISSION = 'permission is denied. Choose another place, or close the program that has the file open.';
const DISK_FULL = 'the disk is full. Free some space and try again.';
const DAMAGED = 'the project file is damaged. Restore it from a copy.';
const NOT_A_FOLDER = 'part of this path is a file, not a folder. Choose another path.';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder. Check the path.',
  ENOTDIR: NOT_A_FOLDER,
  EEXIST: NOT_A_FOLDER,
  EISDIR: 'this is a folder. Name a file.',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one.',
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  EBUSY: NO_PERMISSION,
  EROFS: NO_PERMISSION,
  ENOSPC: DISK_FULL,
  EDQUOT: DISK_FULL,
  SQLITE_FULL: DISK_FULL,
  SQLITE_CORRUPT: DAMAGED,
  SQLITE_NOTADB: DAMAGED,
  SQLITE_CANTOPEN: 'the project file cannot be opened. Check that its folder exists and may be written to.',
  SQLITE_READONLY: 'the project file or its folder is read-only. Work on a copy in a folder of your own.',
  SQLITE_BUSY: 'another program keeps the project file locked. Close it and try again.',
  SQLITE_IOERR: 'the project file could not be read or written. Check the disk or the network drive.',
};

/** The system's or SQLite's code for an error, without SQLite's subdivisions. */
export function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | null)?.code ?? '').replace(/^(SQLITE_[A-Z]+)_.*/, '$1');
}

/** Turns what the system says about a file into bad input with a remedy. Other errors pass through. */
export function explainFileError(error: unknown, path?: string): unknown {
  const message = CAUSES[codeOf(error)];
  return message ? new InputError([{ path: path ?? (error as { path?: string }).path ?? '', message }]) : error;
}

export function toFailure(thrown: unknown): ApiFailure {
  const error = explainFileError(thrown);
  if (error instanceof InputError) return { code: 'bad-input', message: error.message, issues: error.issues };
  if (error instanceof Refusal) return { code: error.code, message: error.message, issues: [] };
  return { code: 'internal', message: error instanceof Error ? error.message : String(error), issues: [] };
}
