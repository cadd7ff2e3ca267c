// Installs outside the checkout, with the Node and npm that the user has.
import { existsSync, readdirSync } from 'node:fs';
import { delimiter } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../../src-main/system/installation.ts';
import { Scratch } from '../src-main/support.ts';
import { checkInstalled, execute } from './installed.ts';

/** Without what npm adds for a script: the checkout's settings, and its Node 24 at the head of the path. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache)$)/.test(name)),
  ),
  PATH: process.env
    .PATH!.split(delimiter)
    .filter((folder) => !folder.endsWith('node_modules/.bin'))
    .join(delimiter),
};
const { stdout: version } = await execute('node', ['--version'], { env });

const SOURCES: Record<string, (scratch: Scratch) => Promise<string>> = {
  tarball: async (scratch) => {
    await execute('npm', ['pack', '--pack-destination', scratch.folder], { env, cwd: ROOT });
    return scratch.path(readdirSync(scratch.folder).find((name) => name.endsWith('.tgz'))!);
  },
  git: async () => {
    const { stdout: commit } = await execute('git', ['rev-parse', 'HEAD'], { cwd: ROOT });
    return `git+${pathToFileURL(ROOT)}#${commit.trim()}`;
  },
};

describe.each(Object.keys(SOURCES))(`installed from %s on Node ${version.trim()}`, (source) => {
  const scratch = new Scratch();

  beforeAll(async () => {
    scratch.write('package.json', { private: true });
    await execute('npm', ['install', await SOURCES[source](scratch)], { env, cwd: scratch.folder });
  });

  test('has its notices, and none of the bundled packages', () => {
    expect(existsSync(scratch.path('node_modules/porewave/dist/THIRD-PARTY-NOTICES.txt'))).toBe(true);
    expect(readdirSync(scratch.path('node_modules'))).not.toContain('exceljs');
  });

  checkInstalled(scratch, [scratch.path('node_modules/.bin/porewave')], env);
});
