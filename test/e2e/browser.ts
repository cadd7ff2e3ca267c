// Finds a browser without ever downloading one.
import { spawnSync } from 'node:child_process';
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

/** The package's own flags are left out, because they turn off the security that the window must work under. */
async function bundledChromium(): Promise<LaunchOptions> {
  const { default: bundle, inflate } = await import('@sparticuz/chromium');
  const executablePath = await bundle.executablePath();
  const env = { ...process.env };
  if (spawnSync(executablePath, ['--version']).status !== 0) {
    const build = dirname(createRequire(import.meta.url).resolve('@sparticuz/chromium'));
    const libraries = join(await inflate(join(build, '../bin/al2023.tar.br')), 'lib');
    env.LD_LIBRARY_PATH = [libraries, env.LD_LIBRARY_PATH].filter(Boolean).join(':');
  }
  if (!spawnSync('fc-list').stdout?.length) env.FONTCONFIG_PATH = join(tmpdir(), 'fonts');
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
