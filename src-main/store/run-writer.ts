import { randomUUID } from 'node:crypto';
import { refuse } from '../../core/model/errors.ts';
import type { Geometry } from '../../core/model/types.ts';
import type { RunSetup } from '../../core/results/types.ts';
import type { ModelId, RunId, RunSummary } from '../api/contract.ts';
import { VERSION } from '../system/installation.ts';
import type { Connection } from './database.ts';
import { keepFiles } from './files.ts';
import { HEARTBEAT_MS, thisProcess } from './owners.ts';
import { keepPoint, type Resumption, rewind, type StoredPoint } from './resuming.ts';

export interface NewRun {
  readonly model?: ModelId;
  readonly continues?: RunId;
  readonly name?: string;
  readonly input: unknown;
  readonly title: string;
  readonly geometry: Geometry;
  readonly setup: RunSetup;
  /** A packed `Domain`. */
  readonly domain: Uint8Array;
}

export interface RunEnding extends Pick<RunSummary, 'failure' | 'stats'> {
  readonly status: 'done' | 'failed' | 'cancelled';
  readonly warnings?: readonly string[];
  readonly stages?: RunSummary['stages'];
  /** A packed `Checkpoint`. */
  readonly checkpoint?: Uint8Array;
}

const MOST_PENDING_BYTES = 16e6;
const START: StoredPoint = { time: 0, frames: 0, batches: 0, data: null };

/** Stores one run as it comes. Every commit waits for the disk, so small pieces are gathered until `flush`. */
export class RunWriter {
  readonly id: RunId;
  private readonly db: Connection;
  private readonly frames: { readonly time: number; readonly data: Uint8Array }[] = [];
  private readonly batches: Uint8Array[] = [];
  private readonly uuid: string;
  private point?: StoredPoint;
  private stored: { readonly frames: number; readonly batches: number; readonly at: number };
  private pendingBytes = 0;

  static begin(db: Connection, { model, continues, name, input, title, geometry, setup, domain }: NewRun): RunWriter {
    const texts = [setup.warnings, setup, input, { name }].map((value) => JSON.stringify(value));
    const insert = db.prepare(
      `INSERT INTO runs (uuid, model, continues, title, geometry, version, started_at, status, warnings, setup, input, label)
       VALUES (?, ?, ?, ?, ?, ?, ?, 'running', ?, ?, ?, ?)`,
    );
    const begin = db.transaction(() => {
      const [uuid, now] = [randomUUID(), new Date().toISOString()];
      const id = Number(
        insert.run(uuid, model ?? null, continues ?? null, title, geometry, VERSION, now, ...texts).lastInsertRowid,
      );
      keepFiles(db, input);
      db.prepare('INSERT INTO domains VALUES (?, ?)').run(id, domain);
      keepPoint(db, id, START);
      return new RunWriter(db, id, uuid, START);
    });
    return begin.immediate();
  }

  static resume(db: Connection, point: Resumption): RunWriter {
    return db.transaction(() => new RunWriter(db, point.run, rewind(db, point), point)).immediate();
  }

  private constructor(db: Connection, id: RunId, uuid: string, { frames, batches }: StoredPoint) {
    [this.db, this.id, this.uuid, this.stored] = [db, id, uuid, { frames, batches, at: Date.now() }];
    db.prepare('INSERT OR REPLACE INTO run_owners VALUES (:id, :host, :pid, :seen_at)').run({ id, ...thisProcess() });
  }

  /** `data` is a packed `Frame`. */
  addFrame(time: number, data: Uint8Array): void {
    this.frames.push({ time, data });
    this.count(data);
  }

  /** `data` is a packed `StepBatch`. */
  addSteps(data: Uint8Array): void {
    this.batches.push(data);
    this.count(data);
  }

  /** `data` is a packed `ResumePoint`, which follows all that has been added. */
  addResumePoint(time: number, data: Uint8Array): void {
    const { stored, frames, batches } = this;
    this.point = { time, frames: stored.frames + frames.length, batches: stored.batches + batches.length, data };
    this.count(data);
  }

  /** To be called every second or so, since it also shows that the run is alive. */
  flush(): void {
    if (this.pendingBytes === 0 && Date.now() - this.stored.at < HEARTBEAT_MS) return;
    this.commit(() =>
      this.db.prepare('UPDATE run_owners SET seen_at = ? WHERE run = ?').run(thisProcess().seen_at, this.id),
    );
  }

  /** Only a solver that has ended by itself gives `stats`. Any other run stays ready to be resumed. */
  finish({ status, failure, stats, warnings, stages = [], checkpoint }: RunEnding): void {
    const [statsText, warningsText] = [stats, warnings].map((value) => (value ? JSON.stringify(value) : null));
    this.commit(() => {
      if (stats) this.db.prepare('DELETE FROM resume_points WHERE run = ?').run(this.id);
      if (checkpoint && status === 'done')
        this.db.prepare('INSERT INTO checkpoints VALUES (?, ?)').run(this.id, checkpoint);
      this.db
        .prepare(
          `UPDATE runs SET status = ?, finished_at = ?, failure = ?, stats = ?, stages = ?, warnings = coalesce(?, warnings)
           WHERE id = ?`,
        )
        .run(
          status,
          new Date().toISOString(),
          failure ?? null,
          statsText,
          JSON.stringify(stages),
          warningsText,
          this.id,
        );
      this.db.prepare('DELETE FROM run_owners WHERE run = ?').run(this.id);
      this.db.exec('PRAGMA incremental_vacuum');
    });
  }

  private count(data: Uint8Array): void {
    this.pendingBytes += data.length;
    if (this.pendingBytes > MOST_PENDING_BYTES) this.flush();
  }

  /** What fails to go in is dropped, which leaves room to store why the run ended. */
  private commit(alsoDo: () => void): void {
    const { db, id, stored, point } = this;
    const [frames, batches] = [this.frames.splice(0), this.batches.splice(0)];
    [this.pendingBytes, this.point] = [0, undefined];
    const write = db.transaction(() => {
      if (db.prepare('SELECT uuid FROM runs WHERE id = ?').pluck().get(id) !== this.uuid)
        refuse(`run ${id}`, 'another Porewave process found it silent, and has resumed or deleted it. See it there.');
      const addFrame = db.prepare('INSERT INTO frames VALUES (?, ?, ?, ?)');
      const addBatch = db.prepare('INSERT INTO step_batches VALUES (?, ?, ?)');
      frames.forEach(({ time, data }, i) => addFrame.run(id, stored.frames + i, time, data));
      batches.forEach((data, i) => addBatch.run(id, stored.batches + i, data));
      if (point) keepPoint(db, id, point);
      alsoDo();
    });
    write.immediate();
    this.stored = { frames: stored.frames + frames.length, batches: stored.batches + batches.length, at: Date.now() };
  }
}
