// A run that was stopped keeps its last resume point until it has ended by itself.
import { randomUUID } from 'node:crypto';
import { refuse } from '../../core/model/errors.ts';
import type { RunId } from '../api/contract.ts';
import type { Connection } from './database.ts';

export interface StoredPoint {
  readonly time: number;
  /** How many frames and batches of steps came before it. */
  readonly frames: number;
  readonly batches: number;
  /** A packed `ResumePoint`, or null at the run's start. */
  readonly data: Uint8Array | null;
}

/** A stopped run, as it was read at one moment. */
export interface Resumption extends StoredPoint {
  readonly run: RunId;
  readonly uuid: string;
}

export function keepPoint(db: Connection, run: RunId, { time, frames, batches, data }: StoredPoint): void {
  db.prepare('INSERT OR REPLACE INTO resume_points VALUES (?, ?, ?, ?, ?)').run(run, time, frames, batches, data);
}

export function resumeTimeOf(db: Connection, run: RunId): number | undefined {
  return db.prepare<[RunId], number>('SELECT time FROM resume_points WHERE run = ?').pluck().get(run);
}

export function readResumption(db: Connection, run: RunId): Resumption | undefined {
  const sql = 'SELECT resume_points.*, uuid FROM resume_points JOIN runs ON id = run WHERE run = ?';
  return db.prepare<[RunId], Resumption>(sql).get(run);
}

/**
 * Takes the run back to its point, within a transaction, and gives its new UUID. By that a merge tells it from a copy
 * of the stopped run, and a writer that only slept learns that the run is no longer its own.
 */
export function rewind(db: Connection, point: Resumption): string {
  const [{ run, frames, batches }, uuid] = [point, randomUUID()];
  const reopen = db.prepare(
    `UPDATE runs SET uuid = ?, status = 'running', finished_at = NULL, failure = NULL
     WHERE id = ? AND uuid = ? AND id IN (SELECT run FROM resume_points)`,
  );
  if (reopen.run(uuid, run, point.uuid).changes === 0)
    refuse(
      `run ${run}`,
      'another Porewave process has resumed, finished or deleted it meanwhile. List the runs again.',
    );
  db.prepare('DELETE FROM frames WHERE run = ? AND number >= ?').run(run, frames);
  db.prepare('DELETE FROM step_batches WHERE run = ? AND number >= ?').run(run, batches);
  keepPoint(db, run, point);
  return uuid;
}
