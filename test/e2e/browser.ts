// Finds a browser without ever downloading one.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { type Browser, chromium, type LaunchOptions } from 'playwright-core';

export const BROWSER_FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-domain-reliability',
  '--no-pings',
];

/** Test files run at once, so each unpacks into its own folder and the first to finish gives it the shared name. */
async function unpackChromium(): Promise<string> {
  const archives = join(dirname(createRequire(import.meta.url).resolve('@sparticuz/chromium')), '../bin');
  const folder = join(archives, '../../../.cache/porewave', `chromium-${statSync(join(archives, 'chromium.br')).size}`);
  if (existsSync(folder)) return folder;
  mkdirSync(dirname(folder), { recursive: true });
  const own = mkdtempSync(`${folder}-`);
  const { inflate } = await import('@sparticuz/chromium');
  // The package unpacks into the temporary folder, which it looks up when called.
  const temporary = tmpdir();
  process.env.TMPDIR = own;
  const unpacking = readdirSync(archives).map((name) => inflate(join(archives, name)));
  process.env.TMPDIR = temporary;
  await Promise.all(unpacking);
  const fonts = '<dir prefix="relative">.</dir><cachedir prefix="xdg">fontconfig</cachedir>';
  writeFileSync(join(own, 'fonts/fonts.conf'), `<fontconfig>${fonts}</fontconfig>`);
  try {
    renameSync(own, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
    rmSync(own, { recursive: true });
  }
  return folder;
}

/** The package's own flags are left out, because they turn off the security that the window must work under. */
async function bundledChromium(): Promise<LaunchOptions> {
  const folder = await unpackChromium();
  const executablePath = join(folder, 'chromium');
  const env = { ...process.env };
  if (spawnSync(executablePath, ['--version']).status !== 0) {
    env.LD_LIBRARY_PATH = [join(folder, 'al2023/lib'), env.LD_LIBRARY_PATH].filter(Boolean).join(':');
  }
  if (!spawnSync('fc-list').stdout?.length) env.FONTCONFIG_PATH = join(folder, 'fonts');
  return { executablePath, env };
}

export async function launchBrowser(): Promise<Browser> {
  if (process.platform === 'linux' && process.arch === 'x64') {
    return chromium.launch({ ...(await bundledChromium()), args: BROWSER_FLAGS });
  }
  const installed: LaunchOptions[] = process.env.CHROME_PATH
    ? [{ executablePath: process.env.CHROME_PATH }]
    : [{ channel: 'chrome' }, { channel: 'msedge' }];
  for (const options of installed) {
    const browser = await chromium.launch({ ...options, args: BROWSER_FLAGS }).catch(() => undefined);
    if (browser) return browser;
  }
  throw new Error(
    'The window tests need Chrome or Edge: get one at https://www.google.com/chrome, or set CHROME_PATH.',
  );
}
