// Whether the process that began a run is still at it. This is judged on reading and never written down, so a wrong
// guess (after a laptop's sleep, say) cannot harm a run that goes on.
import { hostname } from 'node:os';
import { codeOf } from '../system/failures.ts';

export const HEARTBEAT_MS = 10_000;
const SILENCE_MS = 12 * HEARTBEAT_MS;

export interface Owner {
  readonly host: string;
  readonly pid: number;
  readonly seen_at: string;
}

export const thisProcess = (): Owner => ({ host: hostname(), pid: process.pid, seen_at: new Date().toISOString() });

export function isAlive(owner: Owner | undefined): boolean {
  // Silence covers another machine, and a process id that has been given out again.
  if (!owner || Date.now() - Date.parse(owner.seen_at) > SILENCE_MS) return false;
  if (owner.host !== hostname()) return true;
  try {
    return process.kill(owner.pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}
