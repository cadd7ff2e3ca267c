import { basename, extname, resolve } from 'node:path';
import type { ModelInput } from '../../core/model/schema.ts';
import type { Domain, Frame } from '../../core/results/types.ts';
import type { ModelId, RunId, RunSummary, StoredModel } from '../api/contract.ts';
import { Refusal } from '../system/failures.ts';
import { unpack } from './blob.ts';
import { type Connection, openDatabase } from './database.ts';
import { isAlive, type Owner } from './owners.ts';
import { type NewRun, RunWriter } from './run-writer.ts';
import type { StepBatch } from './steps.ts';

export const PROJECT_ENDING = '.porewave';

interface RunRow extends Pick<RunSummary, 'id' | 'title' | 'geometry' | 'version' | 'status'> {
  readonly model: ModelId | null;
  readonly started_at: string;
  readonly failure: string | null;
  readonly stats: string | null;
  readonly warnings: string;
  readonly setup: string;
}

const RUN_COLUMNS = 'id, model, title, geometry, version, started_at, status, failure, warnings, stats, setup';
const INTERRUPTED = 'The program was stopped before this run had finished. Run the model again.';

/** One open project file. No lock is held between calls, so other processes can use the file too. */
export class Project {
  readonly path: string;
  readonly name: string;
  private readonly db: Connection;

  constructor(path: string, { create = false } = {}) {
    this.path = resolve(path);
    this.name = basename(path, extname(path));
    this.db = openDatabase(this.path, create);
  }

  close(): void {
    this.db.close();
  }

  models(): StoredModel[] {
    const rows = this.db.prepare<[], { id: ModelId; input: string }>('SELECT id, input FROM models ORDER BY id').all();
    return rows.map(({ id, input }) => ({ id, input: JSON.parse(input) as ModelInput }));
  }

  model(id: ModelId): StoredModel {
    return { id, input: JSON.parse(this.one(`model ${id}`, 'SELECT input FROM models WHERE id = ?', id)) };
  }

  addModel(input: unknown): StoredModel {
    const insert = this.db.prepare('INSERT INTO models (saved_at, input) VALUES (?, ?)');
    return this.model(Number(insert.run(new Date().toISOString(), JSON.stringify(input)).lastInsertRowid));
  }

  /** Running one file many times does not fill the project with copies of it. */
  findOrAddModel(input: unknown): ModelId {
    const same = this.db.prepare<[string], ModelId>('SELECT id FROM models WHERE input = ?').pluck();
    return this.db.transaction(() => same.get(JSON.stringify(input)) ?? this.addModel(input).id).immediate();
  }

  saveModel(id: ModelId, input: unknown): void {
    const update = this.db.prepare('UPDATE models SET saved_at = ?, input = ? WHERE id = ?');
    if (update.run(new Date().toISOString(), JSON.stringify(input), id).changes === 0) this.missing(`model ${id}`);
  }

  beginRun(run: NewRun): RunWriter {
    return new RunWriter(this.db, run);
  }

  runs(): RunSummary[] {
    const rows = this.db.prepare<[], RunRow>(`SELECT ${RUN_COLUMNS} FROM runs ORDER BY id`);
    return this.db.transaction(() => rows.all().map((row) => this.summarise(row)))();
  }

  run(id: RunId): RunSummary {
    const row = this.db.prepare<[RunId], RunRow>(`SELECT ${RUN_COLUMNS} FROM runs WHERE id = ?`);
    return this.db.transaction(() => this.summarise(row.get(id) ?? this.missing(`run ${id}`)))();
  }

  runInput(id: RunId): ModelInput {
    return JSON.parse(this.one(`run ${id}`, 'SELECT input FROM runs WHERE id = ?', id)) as ModelInput;
  }

  domain(run: RunId): Domain {
    return this.blob(`mesh of run ${run}`, 'SELECT data FROM domains WHERE run = ?', run);
  }

  frame(run: RunId, number: number): Frame {
    return this.blob(
      `frame ${number} of run ${run}`,
      'SELECT data FROM frames WHERE run = ? AND number = ?',
      run,
      number,
    );
  }

  *stepBatches(run: RunId): Generator<StepBatch> {
    const count = this.one<number>(`run ${run}`, 'SELECT count(*) FROM step_batches WHERE run = ?', run);
    for (let number = 0; number < count; number++) {
      yield this.blob(
        `history of run ${run}`,
        'SELECT data FROM step_batches WHERE run = ? AND number = ?',
        run,
        number,
      );
    }
  }

  addReport(name: string, runs: readonly RunId[], content: Uint8Array): void {
    const insert = this.db.prepare('INSERT INTO reports (created_at, name, runs, content) VALUES (?, ?, ?, ?)');
    insert.run(new Date().toISOString(), name, JSON.stringify(runs), content);
  }

  reports(): { readonly name: string; readonly createdAt: string }[] {
    const sql = 'SELECT name, created_at AS createdAt FROM reports ORDER BY id';
    return this.db.prepare<[], { name: string; createdAt: string }>(sql).all();
  }

  private summarise({ model, started_at, failure, stats, warnings, setup, ...row }: RunRow): RunSummary {
    const owner = (): Owner | undefined =>
      this.db.prepare<[RunId], Owner>('SELECT * FROM run_owners WHERE run = ?').get(row.id);
    const times = this.db.prepare<[RunId], number>('SELECT time FROM frames WHERE run = ? ORDER BY number').pluck();
    return {
      ...row,
      model: model ?? undefined,
      startedAt: started_at,
      setup: JSON.parse(setup),
      frameTimes: times.all(row.id),
      warnings: JSON.parse(warnings),
      failure: failure ?? undefined,
      stats: stats === null ? undefined : JSON.parse(stats),
      ...(row.status === 'running' && !isAlive(owner()) && { status: 'interrupted', failure: INTERRUPTED }),
    };
  }

  private missing(what: string): never {
    throw new Refusal('not-found', `${this.path} has no ${what}.`);
  }

  private one<T>(what: string, sql: string, ...keys: number[]): T {
    return (
      this.db
        .prepare<number[], T>(sql)
        .pluck()
        .get(...keys) ?? this.missing(what)
    );
  }

  private blob<T>(what: string, sql: string, ...keys: number[]): T {
    return unpack<T>(this.one(what, sql, ...keys), `${this.path}, ${what}`);
  }
}
