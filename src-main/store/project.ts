import { basename, extname, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { refuse } from '../../core/model/errors.ts';
import type { ModelInput } from '../../core/model/schema.ts';
import type { Checkpoint, Domain, Frame } from '../../core/results/types.ts';
import type { ModelId, RunId, RunLabel, RunSummary, StoredModel, TitleBlock } from '../api/contract.ts';
import { Refusal } from '../system/failures.ts';
import { VERSION } from '../system/installation.ts';
import { type Shelf, shelves } from '../system/library.ts';
import { unpack } from './blob.ts';
import { type Connection, openDatabase } from './database.ts';
import { dropUnusedFiles, keepFiles, storedFile } from './files.ts';
import { copyRuns, type Merged } from './merge.ts';
import { MIGRATIONS } from './migrations.ts';
import { isAlive, type Owner } from './owners.ts';
import { Records } from './records.ts';
import { readResumption, type Resumption, resumeTimeOf } from './resuming.ts';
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
  readonly stages: string;
  readonly continues: RunId | null;
  readonly label: string;
  readonly input: string;
  readonly model_input: string | null;
}

const RUN_COLUMNS = `id, model, title, geometry, version, started_at, status, failure, warnings, stats, setup, stages,
  continues, label, input, (SELECT input FROM models WHERE models.id = runs.model) AS model_input`;
const INTERRUPTED = 'The program was stopped before this run had finished.';

const substance = (input: string): object => ({ ...JSON.parse(input), title: '', description: '' });

/** One open project file. No lock is held between calls, so other processes can use the file too. */
export class Project {
  readonly path: string;
  readonly name: string;
  readonly records: Records;
  private readonly db: Connection;
  private readonly shelf: Shelf = (checksum) => storedFile(this.db, checksum);

  /** One that `isSource` is only copied from, and so is not upgraded. */
  constructor(path: string, { create = false, isSource = false } = {}) {
    this.path = resolve(path);
    this.name = basename(path, extname(path));
    this.db = openDatabase(this.path, create, MIGRATIONS, isSource);
    this.records = new Records(this.db);
    shelves.add(this.shelf);
  }

  close(): void {
    shelves.delete(this.shelf);
    this.db.close();
  }

  titleBlock(): TitleBlock {
    const rows = this.db.prepare<[], [string, string]>('SELECT key, value FROM title_block').raw().all();
    return { jobNumber: '', client: '', author: '', checker: '', ...Object.fromEntries(rows) };
  }

  setTitleBlock(block: Partial<TitleBlock>): void {
    const put = this.db.prepare('INSERT OR REPLACE INTO title_block VALUES (?, ?)');
    this.db.transaction(() => Object.entries(block).forEach((entry) => put.run(...entry)))();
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
    const { lastInsertRowid } = this.withFiles(input, () =>
      insert.run(new Date().toISOString(), JSON.stringify(input)),
    );
    return this.model(Number(lastInsertRowid));
  }

  /** Running one file many times does not fill the project with copies of it. */
  findOrAddModel(input: unknown): ModelId {
    const same = this.db.prepare<[string], ModelId>('SELECT id FROM models WHERE input = ?').pluck();
    return this.db.transaction(() => same.get(JSON.stringify(input)) ?? this.addModel(input).id).immediate();
  }

  /** Gives whether it was saved, which it is only if it still stands as `before`. */
  saveModel(id: ModelId, input: unknown, before: unknown): boolean {
    const update = this.db.prepare('UPDATE models SET saved_at = ?, input = ? WHERE id = ? AND input = ?');
    const [now, old] = [input, before].map((own) => JSON.stringify(own));
    return this.withFiles(input, () => update.run(new Date().toISOString(), now, id, old)).changes > 0;
  }

  deleteModel(id: ModelId): void {
    if (this.db.prepare('DELETE FROM models WHERE id = ?').run(id).changes === 0) this.missing(`model ${id}`);
    this.giveSpaceBack();
  }

  labelRun(id: RunId, label: Partial<RunLabel>): RunSummary {
    this.db.prepare('UPDATE runs SET label = json_patch(label, ?) WHERE id = ?').run(JSON.stringify(label), id);
    return this.run(id);
  }

  deleteRun(id: RunId): void {
    const later = this.db.prepare<[RunId], RunId>('SELECT id FROM runs WHERE continues = ?').pluck();
    const remove = this.db.transaction(() => {
      if (this.run(id).status === 'running') refuse(`run ${id}`, 'it is in progress. Cancel it first.');
      if (later.get(id)) refuse(`run ${id}`, `run ${later.get(id)} continues it. Delete that one first.`);
      this.db.prepare('DELETE FROM runs WHERE id = ?').run(id);
    });
    remove.immediate();
    this.giveSpaceBack();
  }

  merge(source: Project): Merged {
    return copyRuns(source.db, this.db);
  }

  checkpoint(run: RunId): Checkpoint {
    return this.blob(`end state of run ${run}`, 'SELECT data FROM checkpoints WHERE run = ?', run);
  }

  beginRun(run: NewRun): RunWriter {
    return RunWriter.begin(this.db, run);
  }

  requireResumable(id: RunId): void {
    const [{ status, version, stats, resumableFrom }, place] = [this.run(id), `run ${id}`];
    if (status === 'running') refuse(place, 'it is in progress. Wait for it, or cancel it where it was started.');
    if (status === 'done') refuse(place, 'it is done, so nothing is left to resume. To add stages, continue it.');
    if (stats) refuse(place, 'its solve failed, and would fail again. Mend the model and run it.');
    if (version !== VERSION) refuse(place, `it was begun by version ${version}. Run the model again.`);
    if (resumableFrom === undefined) refuse(place, 'it kept no state to resume from. Run the model again.');
  }

  /** Refuses a run that cannot be resumed. */
  resumption(id: RunId): Resumption {
    const read = this.db.transaction(() => {
      this.requireResumable(id);
      return readResumption(this.db, id) ?? this.missing(`state to resume run ${id} from`);
    });
    return read();
  }

  resumeRun(point: Resumption): RunWriter {
    return RunWriter.resume(this.db, point);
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

  private withFiles<T>(input: unknown, write: () => T): T {
    const both = this.db.transaction(() => {
      keepFiles(this.db, input);
      return write();
    });
    return both.immediate();
  }

  private giveSpaceBack(): void {
    dropUnusedFiles(this.db);
    this.db.exec('PRAGMA incremental_vacuum');
  }

  private summarise(stored: RunRow): RunSummary {
    const { model, started_at, failure, stats, warnings, setup, stages, continues, label, input, model_input, ...row } =
      stored;
    const owner = (): Owner | undefined =>
      this.db.prepare<[RunId], Owner>('SELECT * FROM run_owners WHERE run = ?').get(row.id);
    const times = this.db.prepare<[RunId], number>('SELECT time FROM frames WHERE run = ? ORDER BY number').pluck();
    const isInterrupted = row.status === 'running' && !isAlive(owner());
    const isStopped = isInterrupted || row.status === 'failed' || row.status === 'cancelled';
    const resumableFrom = isStopped && row.version === VERSION ? resumeTimeOf(this.db, row.id) : undefined;
    const remedy = resumableFrom === undefined ? ' Run the model again.' : '';
    return {
      ...row,
      name: '',
      tags: [],
      notes: '',
      ...(JSON.parse(label) as Partial<RunLabel>),
      stages: JSON.parse(stages),
      continues: continues ?? undefined,
      isModelChanged: model_input !== null && !isDeepStrictEqual(substance(input), substance(model_input)),
      model: model ?? undefined,
      startedAt: started_at,
      setup: JSON.parse(setup),
      frameTimes: times.all(row.id),
      warnings: JSON.parse(warnings),
      failure: failure ?? undefined,
      stats: stats === null ? undefined : JSON.parse(stats),
      resumableFrom,
      ...(isInterrupted && { status: 'interrupted', failure: INTERRUPTED + remedy }),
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
