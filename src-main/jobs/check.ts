import { InputError } from '../../core/model/errors.ts';
import type { ModelCheck } from '../api/contract.ts';
import type { Receiver } from './channel.ts';
import { spawnSolver } from './spawn-solver.ts';

/** Makes every input check of a run, meshing included, without solving or holding up this process. */
export async function checkModel(input: unknown, stop = new AbortController().signal): Promise<ModelCheck> {
  let check: ModelCheck = { issues: [], methods: [] };
  const receive: Receiver = (message) => {
    if (message.type === 'advice') check = { ...check, methods: message.methods };
    if (message.type === 'grid') check = { ...check, gridLines: message.lines };
    if (message.type === 'prepared') check = { ...check, setup: message.setup };
  };
  const { error, wasStopped } = await spawnSolver({ kind: 'check', input }, receive, stop);
  if (error instanceof InputError) return { ...check, issues: error.issues };
  if (error) throw error;
  return wasStopped ? { ...check, isSuperseded: true } : check;
}
