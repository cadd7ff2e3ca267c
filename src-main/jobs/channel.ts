// What passes between the main process and a solver process. The solver never returns to its event loop, so it writes
// to a pipe of its own, blocking. That keeps it from outrunning the store, and ends it when its parent has died.
import { writeSync } from 'node:fs';
import type { MethodAdvice } from '../../core/analysis/method-info.ts';
import type { InputIssue } from '../../core/model/errors.ts';
import type { Geometry } from '../../core/model/types.ts';
import type { Progress, RunOutcome, RunSetup } from '../../core/results/types.ts';

export const CHANNEL = 3;
const PREFIX_BYTES = 8;

/** Sent on the solver's standard input as one line of JSON, and then the bytes of the model's files and resume point. */
export interface Task {
  readonly kind: 'check' | 'run';
  readonly input: unknown;
  readonly threads?: number;
  /** The stored run to go on from. The solver reads its end state itself, which may be large. */
  readonly from?: { readonly path: string; readonly run: number };
  /** A packed `ResumePoint`. */
  readonly resumePoint?: Uint8Array;
}

/** A packed blob goes with `prepared` (the domain, for a run), `steps`, `frame`, `resumePoint` and `checkpoint`. */
export type Message =
  | { readonly type: 'advice'; readonly methods: readonly MethodAdvice[] }
  | { readonly type: 'refused'; readonly issues: readonly InputIssue[] }
  | { readonly type: 'prepared'; readonly title: string; readonly geometry: Geometry; readonly setup: RunSetup }
  | { readonly type: 'progress'; readonly progress: Progress }
  | { readonly type: 'grid'; readonly lines: readonly (readonly number[])[] }
  | { readonly type: 'checkpoint' }
  | { readonly type: 'steps' }
  | { readonly type: 'frame' | 'resumePoint'; readonly time: number }
  | {
      readonly type: 'ended';
      readonly outcome: RunOutcome;
      readonly peakMemoryBytes: number;
      readonly earlierSeconds: number;
    }
  | { readonly type: 'crashed'; readonly cause: string };

export function encodeTask(
  { resumePoint = new Uint8Array(), ...task }: Task,
  files: ReadonlyMap<string, Uint8Array>,
): Buffer {
  const sizes = [...files].map(([name, bytes]) => [name, bytes.length]);
  return Buffer.concat([Buffer.from(`${JSON.stringify({ task, sizes })}\n`), ...files.values(), resumePoint]);
}

export function decodeTask(bytes: Buffer): { task: Task; files: Map<string, Uint8Array> } {
  let at = bytes.indexOf('\n') + 1;
  const { task, sizes } = JSON.parse(bytes.toString('utf8', 0, at)) as { task: Task; sizes: [string, number][] };
  const files = new Map(sizes.map(([name, size]) => [name, bytes.subarray(at, (at += size))]));
  return { task: { ...task, resumePoint: at < bytes.length ? bytes.subarray(at) : undefined }, files };
}

export type Receiver = (message: Message, blob: Buffer) => void;

export function send(message: Message, blob: Uint8Array = new Uint8Array()): void {
  const head = Buffer.from(' '.repeat(PREFIX_BYTES) + JSON.stringify(message));
  head.writeUInt32LE(head.length - PREFIX_BYTES, 0);
  head.writeUInt32LE(blob.length, 4);
  for (const bytes of [head, blob]) {
    for (let sent = 0; sent < bytes.length;) sent += writeSync(CHANNEL, bytes, sent);
  }
}

/** Gives a function that takes the pipe's bytes in any pieces and hands on whole messages. */
export function messageReader(receive: Receiver): (chunk: Buffer) => void {
  let chunks: Buffer[] = [];
  let [held, needed] = [0, PREFIX_BYTES];
  return (chunk) => {
    chunks.push(chunk);
    held += chunk.length;
    if (held < needed) return;
    let bytes = Buffer.concat(chunks);
    for (needed = PREFIX_BYTES; bytes.length >= PREFIX_BYTES; needed = PREFIX_BYTES) {
      const blobStart = PREFIX_BYTES + bytes.readUInt32LE(0);
      needed = blobStart + bytes.readUInt32LE(4);
      if (bytes.length < needed) break;
      receive(JSON.parse(bytes.toString('utf8', PREFIX_BYTES, blobStart)), bytes.subarray(blobStart, needed));
      bytes = bytes.subarray(needed);
    }
    [chunks, held] = [[bytes], bytes.length];
  };
}
