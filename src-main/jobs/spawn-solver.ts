import { spawn } from 'node:child_process';
import { InputError } from '../../core/model/errors.ts';
import { scriptEnvironment, SOLVER_ENTRY } from '../system/installation.ts';
import { filesOf } from '../system/library.ts';
import { CHANNEL, encodeTask, messageReader, type Receiver, type Task } from './channel.ts';

/** How a solver process ended: with an error, stopped on request, or neither. */
export interface Exit {
  readonly error?: unknown;
  readonly wasStopped: boolean;
}

const KEPT_ERROR_CHARACTERS = 4000;

function describeDeath(status: number | null, signal: string | null, said: string): string {
  const how = signal ? `was ended by ${signal}` : `ended with status ${status}`;
  const lastWords = said.split('\n').find((line) => /error|panic|memory/i.test(line));
  const isMemory = signal === 'SIGKILL' || /memory/i.test(said);
  const remedy = isMemory ? ' It may have run out of memory: try a coarser mesh, or close other programs.' : '';
  return `The solver process ${how}${lastWords ? ` (${lastWords.trim().slice(0, 300)})` : ''}.${remedy}`;
}

/** Performs a task in a process of its own. If `receive` throws, the process is ended and that is the error. */
export function spawnSolver(task: Task, receive: Receiver, stop: AbortSignal): Promise<Exit> {
  const encoded = encodeTask(task, filesOf(task.input));
  const child = spawn(process.execPath, [SOLVER_ENTRY], {
    env: scriptEnvironment(),
    stdio: ['pipe', 'ignore', 'pipe', 'pipe'],
    windowsHide: true,
  });
  let error: unknown;
  let said = '';
  const kill = (): void => void child.kill('SIGKILL');
  const read = messageReader((message, blob) => {
    if (message.type === 'refused') throw new InputError(message.issues);
    if (message.type === 'crashed') throw new Error(`The solver stopped on an error: ${message.cause}`);
    receive(message, blob);
  });
  child.stdio[CHANNEL]?.on('data', (chunk: Buffer) => {
    try {
      if (!error && !stop.aborted) read(chunk);
    } catch (thrown) {
      error = thrown;
      kill();
    }
  });
  child.stderr?.setEncoding('utf8').on('data', (text: string) => (said = (said + text).slice(-KEPT_ERROR_CHARACTERS)));
  // A process that dies before reading its task is reported when it closes.
  child.stdin?.on('error', () => undefined).end(encoded);
  child.on('error', (cause) => (error ??= new Error(`The solver process could not be started: ${cause.message}`)));
  if (stop.aborted) kill();
  stop.addEventListener('abort', kill);

  return new Promise((resolve) =>
    child.on('close', (status, signal) => {
      stop.removeEventListener('abort', kill);
      // Ctrl-C reaches every process of the terminal, and may reach this one first.
      const wasStopped = stop.aborted || signal === 'SIGINT';
      if (status !== 0 && !wasStopped) error ??= new Error(describeDeath(status, signal, said));
      resolve({ error, wasStopped });
    }),
  );
}
