// Starting a window from the command line: Electron where it can be had, otherwise the user's browser.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { allowedFolders } from '../system/attach.ts';
import { ROOT, userFolder } from '../system/installation.ts';

const DOWNLOAD_LIMIT_MS = 120_000;
/** After a failed download, starts within this time go straight to the browser. */
const RETRY_AFTER_MS = 24 * 3600_000;
/** A failure this soon means that no window came up: a missing library, say, or a sandbox that is not set up. */
const START_UP_MS = 10_000;

/** The installed program runs its commands as Node, which no window that they start may inherit. */
const windowEnvironment = (): NodeJS.ProcessEnv => ({ ...process.env, ELECTRON_RUN_AS_NODE: undefined });

function installedBinary(folder: string): string | undefined {
  const pointer = join(folder, 'path.txt');
  const binary = existsSync(pointer) ? join(folder, 'dist', readFileSync(pointer, 'utf8')) : undefined;
  return binary && existsSync(binary) ? binary : undefined;
}

function download(folder: string): string | undefined {
  const stamp = join(userFolder(), 'electron-download-failed');
  if (Date.now() - (statSync(stamp, { throwIfNoEntry: false })?.mtimeMs ?? 0) < RETRY_AFTER_MS) return undefined;
  spawnSync(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_LIMIT_MS });
  const binary = installedBinary(folder);
  if (binary) return binary;
  mkdirSync(userFolder(), { recursive: true });
  writeFileSync(stamp, '');
  return undefined;
}

/** The command that starts the Electron host, or why there is none. */
export function findElectron(): { readonly command: readonly string[] } | { readonly reason: string } {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return { reason: 'there is no display' };
  if (process.versions.electron) return { command: [process.execPath] };
  let folder: string;
  try {
    folder = dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return { reason: 'it is not installed' };
  }
  const binary = installedBinary(folder) ?? download(folder);
  return binary ? { command: [binary, ROOT] } : { reason: 'it could not be downloaded' };
}

/** Waits until the window is closed. Gives the reason if it never came up. */
export function runElectron([program, ...args]: readonly string[], stop: AbortSignal): Promise<string | undefined> {
  const since = Date.now();
  const folders = allowedFolders.map((folder) => `--allow-folder=${folder}`);
  const child = spawn(program, [...args, ...folders], { env: windowEnvironment(), stdio: ['ignore', 2, 2] });
  stop.addEventListener('abort', () => child.kill());
  return new Promise((resolve) => {
    child.on('error', ({ message }) => resolve(message));
    child.on('exit', (status, signal) => {
      const failedAtOnce = status !== 0 && !stop.aborted && Date.now() - since < START_UP_MS;
      resolve(failedAtOnce ? `it stopped at once, with ${signal ?? `status ${status}`}` : undefined);
    });
  });
}

/** The address is printed too, so a machine without a browser needs no message. */
export function openBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const [program, ...args] = openers[process.platform] ?? ['xdg-open'];
  spawn(program, [...args, url], { env: windowEnvironment(), stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}
