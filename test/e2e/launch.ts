// Opens a project in the built application: in Electron where its binary exists, otherwise through the loopback host.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, type Page } from 'playwright-core';
import { BROWSER_FLAGS, launchBrowser } from './browser.ts';

export const ROOT = join(import.meta.dirname, '../..');
const VIEWPORT = { width: 1366, height: 768 };

export interface Host {
  readonly page: Page;
  /** Does something that asks for a path, and gives it this one. */
  readonly withPath: (path: string, ask: () => Promise<void>) => Promise<void>;
  readonly close: () => Promise<void>;
}

/** Importing the `electron` package would start a download, so its files are read instead. */
function electronBinary(): string | undefined {
  const folder = join(ROOT, 'node_modules/electron');
  const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  if (!hasDisplay || !existsSync(join(folder, 'path.txt'))) return undefined;
  return [join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'))].find(existsSync);
}

const environmentFor = (project: string): Record<string, string> => ({
  ...(process.env as Record<string, string>),
  POREWAVE_HOME: join(dirname(project), 'home'),
});

async function openInElectron(executablePath: string, project: string, watch: (page: Page) => void): Promise<Host> {
  const profile = `--user-data-dir=${join(dirname(project), 'profile')}`;
  const args = [join(ROOT, 'dist/main/electron.js'), 'open', project, profile, ...BROWSER_FLAGS];
  const app = await _electron.launch({ executablePath, args, env: environmentFor(project) });
  const page = await app.firstWindow();
  watch(page);
  await page.setViewportSize(VIEWPORT);
  return {
    page,
    withPath: async (path, ask) => {
      await app.evaluate(({ dialog }, filePath) => {
        dialog.showSaveDialog = async () => ({ canceled: false, filePath });
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] });
      }, path);
      await ask();
    },
    close: async () => {
      // Answers the question that closing asks while a run is in progress.
      await app.evaluate(({ dialog }) => void (dialog.showMessageBoxSync = () => 1));
      await app.close();
    },
  };
}

async function openOnLoopback(project: string, watch: (page: Page) => void): Promise<Host> {
  const browser = await launchBrowser();
  const args = [join(ROOT, 'dist/main/cli.js'), 'open', project, '--browser', '--no-launch'];
  const host = spawn(process.execPath, args, { env: environmentFor(project), stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(host, 'exit');
  const close = async (): Promise<void> => {
    await browser.close();
    host.kill('SIGTERM');
    await exited;
  };
  try {
    const { value: url } = await createInterface(host.stdout)[Symbol.asyncIterator]().next();
    if (!url) throw new Error('The loopback host stopped without printing its address.');
    const page = await browser.newPage({ viewport: VIEWPORT });
    watch(page);
    await page.goto(url);
    const withPath: Host['withPath'] = async (path, ask) => {
      await ask();
      const field = page.getByRole('dialog').getByRole('textbox');
      await field.fill(path);
      await field.press('Enter');
    };
    return { page, withPath, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Every console error and uncaught exception of the window is added to `errors`. */
export function launch(project: string, errors: string[]): Promise<Host> {
  const watch = (page: Page): void => {
    page.setDefaultTimeout(60_000);
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(String(error)));
  };
  const binary = electronBinary();
  return binary ? openInElectron(binary, project, watch) : openOnLoopback(project, watch);
}
