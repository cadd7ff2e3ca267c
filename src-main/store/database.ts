import Database from 'better-sqlite3';
import { existsSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { refuse } from '../../core/model/errors.ts';
import { codeOf, explainFileError, Refusal } from '../system/failures.ts';
import { isDatabase, readHeader } from '../system/files.ts';
import { MIGRATIONS, STAND_INS } from './migrations.ts';

export type Connection = Database.Database;

/** "PWAV". */
const APPLICATION_ID = 0x50574156;
const APPLICATION_ID_OFFSET = 68;
const LOCK_WAIT_MS = 30_000;
/** Incremental vacuum lets deleted runs give their space back, and can be chosen only while the file is empty. */
const NEW_FILE = `PRAGMA application_id = ${APPLICATION_ID}; PRAGMA auto_vacuum = INCREMENTAL; VACUUM;`;

/** Judges by the header alone, since SQLite may write to a database merely on opening it. */
function requireOurs(path: string, create: boolean): void {
  if (!existsSync(path)) {
    if (!create) throw new Refusal('not-found', `${path}: there is no such project. Check the path.`);
    if (!existsSync(dirname(path))) refuse(path, 'its folder does not exist. Create the folder first.');
    return;
  }
  const header = readHeader(path);
  if (header.length === 0 && create) return;
  const hasId = header.length >= APPLICATION_ID_OFFSET + 4 && isDatabase(path);
  if (!hasId || header.readUInt32BE(APPLICATION_ID_OFFSET) !== APPLICATION_ID) {
    refuse(path, 'this is not a Porewave project, or it is damaged. It was left as it is; choose another file.');
  }
}

/** Gives its path. An earlier backup is never overwritten, and half of one never has the name. */
function backUp(db: Connection, format: number): string {
  const draft = `${db.name}.${process.pid}.part`;
  let path = `${db.name}.format-${format}.bak`;
  for (let copy = 2; existsSync(path); copy++) path = `${db.name}.format-${format}.${copy}.bak`;
  try {
    db.prepare('VACUUM INTO ?').run(draft);
    renameSync(draft, path);
    return path;
  } finally {
    if (existsSync(draft)) rmSync(draft);
  }
}

/** Gives whether the older format can be read as it is. */
function readAsItIs(db: Connection, format: number, latest: number): boolean {
  const standIns = Array.from({ length: latest - format }, (_, i) => STAND_INS[format + i]);
  if (!standIns.every(Boolean)) return false;
  db.exec(`PRAGMA temp_store = MEMORY; ${standIns.join(';')}; PRAGMA query_only = ON`);
  return true;
}

function migrate(db: Connection, migrations: readonly string[], isSource: boolean): void {
  const formatNow = (): number => {
    const format = db.pragma('user_version', { simple: true }) as number;
    if (format <= migrations.length) return format;
    refuse(db.name, `this project has format ${format}, newer than this version reads. Update Porewave to open it.`);
  };
  const format = formatNow();
  if (format === migrations.length || (isSource && readAsItIs(db, format, migrations.length))) return;
  // The mark is the first thing written, so a second process never takes a project being created for a foreign file.
  if (db.pragma('page_count', { simple: true }) === 0) db.exec(NEW_FILE);
  const upgrade = db.transaction(() => {
    // Read again under the lock: another process may have been first.
    for (const script of migrations.slice(formatNow())) db.exec(script);
    db.pragma(`user_version = ${migrations.length}`);
  });
  let backup: string | undefined;
  try {
    if (format > 0) backup = backUp(db, format);
    upgrade.immediate();
  } catch (error) {
    if (backup) rmSync(backup);
    const isReadOnly = ['SQLITE_READONLY', 'SQLITE_CANTOPEN'].includes(codeOf(error));
    if (!isReadOnly || !readAsItIs(db, format, migrations.length)) throw error;
  }
}

/** The rollback journal is kept over a write-ahead log: it works on network drives and leaves one file between writes. */
export function openDatabase(path: string, create: boolean, migrations = MIGRATIONS, isSource = false): Connection {
  requireOurs(path, create);
  let db: Connection | undefined;
  try {
    db = new Database(path, { timeout: LOCK_WAIT_MS });
    db.pragma('trusted_schema = OFF');
    db.pragma('foreign_keys = ON');
    migrate(db, migrations, isSource);
    return db;
  } catch (error) {
    db?.close();
    throw explainFileError(error, path);
  }
}
