// Runs verification cases for the window: each by the `verify` command, in a process of its own.
import { execFile } from 'node:child_process';
import { refuse } from '../../core/model/errors.ts';
import { unknownName } from '../../core/model/nearest.ts';
import type { CaseState, ListedCase, Verdict } from '../api/verification-contract.ts';
import { toFailure } from '../system/failures.ts';
import { CLI_ENTRY, scriptEnvironment } from '../system/installation.ts';
import type { Queue } from './queue.ts';

type Standing = Pick<ListedCase, 'state' | 'checks' | 'failure'>;

const MOST_ANSWER_BYTES = 64e6;

function askCommand<Answer>(args: readonly string[], signal?: AbortSignal): Promise<Answer> {
  const options = { env: scriptEnvironment(), maxBuffer: MOST_ANSWER_BYTES, windowsHide: true, signal };
  return new Promise((resolve, reject) =>
    // A case that fails gives an exit status, and its answer too.
    execFile(process.execPath, [CLI_ENTRY, 'verify', ...args, '--json'], options, (error, answer) => {
      try {
        resolve(JSON.parse(answer));
      } catch {
        const how = error?.signal ?? error?.code;
        reject(new Error(`The case's process ended without an answer (${how}). It may have run out of memory.`));
      }
    }),
  );
}

export class Verifier {
  private readonly queue: Queue;
  private readonly onChange: () => void;
  private readonly standings = new Map<string, Standing>();
  /** By entry of the queue: its cases that have not begun. */
  private readonly leftovers = new Map<number, () => string[]>();
  private cases?: readonly Omit<ListedCase, 'state'>[];

  constructor(queue: Queue, onChange: () => void) {
    [this.queue, this.onChange] = [queue, onChange];
  }

  async list(): Promise<ListedCase[]> {
    this.cases ??= await askCommand<ListedCase[]>(['--list']);
    return this.cases.map((one) => ({ ...one, state: 'not run', ...this.standings.get(one.id) }));
  }

  async start(chosen: readonly string[]): Promise<void> {
    const known = (await this.list()).map(({ id }) => id);
    for (const id of chosen) if (!known.includes(id)) refuse('cases', unknownName('case', id, known));
    const ids = known.filter((id) => chosen.includes(id) && !this.isIn(id, 'waiting', 'running'));
    if (ids.length === 0) return;
    this.mark(ids, { state: 'waiting' });
    const ended = this.queue.add(`Verification, ${ids.length} of ${known.length} cases`, async (cancel) => {
      for (const id of ids) if (!cancel.aborted) await this.judge(id, cancel);
    });
    const entry = this.queue.entries[this.queue.entries.length - 1].id;
    const waiting = this.standings.get(ids[0]);
    this.leftovers.set(entry, () => ids.filter((id) => this.standings.get(id) === waiting));
    void ended.then(() => this.settle(entry));
  }

  async cancel(): Promise<void> {
    await Promise.all(
      [...this.leftovers.keys()].map((entry) => this.queue.cancel(entry).then(() => this.settle(entry))),
    );
  }

  private settle(entry: number): void {
    this.mark(this.leftovers.get(entry)?.() ?? [], { state: 'cancelled' });
    this.leftovers.delete(entry);
  }

  private async judge(id: string, cancel: AbortSignal): Promise<void> {
    this.mark([id], { state: 'running' });
    try {
      const { cases, error } = await askCommand<{ cases?: Verdict[]; error?: string }>([id], cancel);
      const { passed, checks, failure } = cases?.[0] ?? { passed: false, failure: error };
      this.mark([id], { state: passed ? 'passed' : 'failed', checks, failure });
    } catch (error) {
      this.mark([id], cancel.aborted ? { state: 'cancelled' } : { state: 'failed', failure: toFailure(error).message });
    }
  }

  private isIn(id: string, ...states: CaseState[]): boolean {
    return states.includes(this.standings.get(id)?.state ?? 'not run');
  }

  private mark(ids: readonly string[], standing: Standing): void {
    for (const id of ids) this.standings.set(id, standing);
    this.onChange();
  }
}
