import { randomUUID } from 'node:crypto';
import type { Geometry } from '../../core/model/types.ts';
import type { RunSetup } from '../../core/results/types.ts';
import type { ModelId, RunId, RunSummary } from '../api/contract.ts';
import { VERSION } from '../system/installation.ts';
import type { Connection } from './database.ts';
import { keepFiles } from './files.ts';
import { HEARTBEAT_MS, thisProcess } from './owners.ts';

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

/** Stores one run as it comes. Every commit waits for the disk, so small pieces are gathered until `flush`. */
export class RunWriter {
  readonly id: RunId;
  private readonly db: Connection;
  private readonly frames: { readonly time: number; readonly data: Uint8Array }[] = [];
  private readonly batches: Uint8Array[] = [];
  private stored = { frames: 0, batches: 0, at: Date.now() };
  private pendingBytes = 0;

  constructor(db: Connection, { model, continues, name, input, title, geometry, setup, domain }: NewRun) {
    this.db = db;
    const texts = [setup.warnings, setup, input, { name }].map((value) => JSON.stringify(value));
    const begin = db.transaction(() => {
      const { lastInsertRowid: id } = db
        .prepare(
          `INSERT INTO runs (uuid, model, continues, title, geometry, version, started_at, status, warnings, setup, input, label)
           VALUES (?, ?, ?, ?, ?, ?, ?, 'running', ?, ?, ?, ?)`,
        )
        .run(
          randomUUID(),
          model ?? null,
          continues ?? null,
          title,
          geometry,
          VERSION,
          new Date().toISOString(),
          ...texts,
        );
      keepFiles(db, input);
      db.prepare('INSERT INTO domains VALUES (?, ?)').run(id, domain);
      db.prepare('INSERT INTO run_owners VALUES (:id, :host, :pid, :seen_at)').run({ id, ...thisProcess() });
      return Number(id);
    });
    this.id = begin.immediate();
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

  /** To be called every second or so, since it also shows that the run is alive. */
  flush(): void {
    if (this.pendingBytes === 0 && Date.now() - this.stored.at < HEARTBEAT_MS) return;
    this.commit(() =>
      this.db.prepare('UPDATE run_owners SET seen_at = ? WHERE run = ?').run(thisProcess().seen_at, this.id),
    );
  }

  finish({ status, failure, stats, warnings, stages = [], checkpoint }: RunEnding): void {
    const [statsText, warningsText] = [stats, warnings].map((value) => (value ? JSON.stringify(value) : null));
    this.commit(() => {
      if (checkpoint) this.db.prepare('INSERT INTO checkpoints VALUES (?, ?)').run(this.id, checkpoint);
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
    });
  }

  private count(data: Uint8Array): void {
    this.pendingBytes += data.length;
    if (this.pendingBytes > MOST_PENDING_BYTES) this.flush();
  }

  /** What fails to go in is dropped, which leaves room to store why the run ended. */
  private commit(alsoDo: () => void): void {
    const { db, id, stored } = this;
    const [frames, batches] = [this.frames.splice(0), this.batches.splice(0)];
    this.pendingBytes = 0;
    const write = db.transaction(() => {
      const addFrame = db.prepare('INSERT INTO frames VALUES (?, ?, ?, ?)');
      const addBatch = db.prepare('INSERT INTO step_batches VALUES (?, ?, ?)');
      frames.forEach(({ time, data }, i) => addFrame.run(id, stored.frames + i, time, data));
      batches.forEach((data, i) => addBatch.run(id, stored.batches + i, data));
      alsoDo();
    });
    write.immediate();
    this.stored = { frames: stored.frames + frames.length, batches: stored.batches + batches.length, at: Date.now() };
  }
}
