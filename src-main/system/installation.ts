// Where the program's own files lie. This file is two folders below the root, both as source and once built.
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');
export const SOLVER_ENTRY = join(ROOT, 'dist/main/solver.js');
export const CLI_ENTRY = join(ROOT, 'dist/main/cli.js');
export const WINDOW_FOLDER = join(ROOT, 'dist/renderer');
export const EXAMPLES_FOLDER = join(ROOT, 'assets/examples');
export const VERSION = (JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')) as { version: string }).version;

/** Holds the list of recent projects, and the project of a user who has named none. */
export function userFolder(): string {
  const { POREWAVE_HOME, APPDATA, XDG_DATA_HOME } = process.env;
  if (POREWAVE_HOME) return resolve(POREWAVE_HOME);
  if (process.platform === 'win32') return join(APPDATA || join(homedir(), 'AppData/Roaming'), 'Porewave');
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support/Porewave');
  return join(XDG_DATA_HOME || join(homedir(), '.local/share'), 'porewave');
}

/** The environment in which `process.execPath` runs a script, whether it is Node or Electron. */
export const scriptEnvironment = (): NodeJS.ProcessEnv => ({ ...process.env, ELECTRON_RUN_AS_NODE: '1' });
