import type { RunId } from '../api/contract.ts';
import type { Connection } from './database.ts';
import { keepFiles } from './files.ts';

export interface Merged {
  readonly added: readonly RunId[];
  readonly known: number;
  readonly unfinished: number;
}

type Row = Record<string, unknown>;

const RESULT_TABLES = ['domains', 'frames', 'step_batches', 'checkpoints', 'resume_points'];

function insert(db: Connection, table: string, row: Row): number {
  // The names come from this project's table, never from the other file.
  const columns = db
    .prepare(`SELECT * FROM ${table}`)
    .columns()
    .map(({ name }) => name);
  const statement = db.prepare(`INSERT INTO ${table} VALUES (${columns.map(() => '?').join(', ')})`);
  return Number(statement.run(columns.map((name) => row[name])).lastInsertRowid);
}

/** Copies each finished run that the target lacks, whole or not at all. */
export function copyRuns(source: Connection, target: Connection): Merged {
  const merged = { added: [] as RunId[], known: 0, unfinished: 0 };
  const ids = new Map<unknown, RunId>();
  const copy = target.transaction((run: Row): RunId => {
    const known = target.prepare<[unknown], RunId>('SELECT id FROM runs WHERE uuid = ?').pluck().get(run.uuid);
    if (known) {
      merged.known++;
      return known;
    }
    const continues = ids.get(run.continues) ?? null;
    const id = insert(target, 'runs', { ...run, id: null, model: null, continues, status: 'running' });
    keepFiles(target, JSON.parse(run.input as string));
    for (const table of RESULT_TABLES) {
      const rows = source.prepare<[unknown], Row>(`SELECT * FROM ${table} WHERE run = ?`);
      for (const row of rows.iterate(run.id)) insert(target, table, { ...row, run: id });
    }
    target.prepare('UPDATE runs SET status = ? WHERE id = ?').run(run.status, id);
    merged.added.push(id);
    return id;
  });
  for (const run of source.prepare<[], Row>('SELECT * FROM runs ORDER BY id').all()) {
    if (run.status === 'running') merged.unfinished++;
    else ids.set(run.id, copy.immediate(run));
  }
  return merged;
}
