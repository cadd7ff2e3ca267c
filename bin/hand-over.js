import { spawn } from 'node:child_process';
import { constants } from 'node:os';

/** Runs a program in this one's place: same streams, same signals, same exit status.
 * @param {string} command @param {string[]} args @param {string} cwd */
export function handOver(command, args, cwd) {
  const child = spawn(command, args, { cwd, stdio: 'inherit' });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM'])) process.on(signal, () => child.kill(signal));
  child.on('error', (error) => {
    console.error(`Could not start ${command}: ${error.message}. Install Porewave again with install scripts allowed.`);
    process.exit(1);
  });
  child.on('exit', (status, signal) => process.exit(signal ? 128 + constants.signals[signal] : (status ?? 1)));
}
