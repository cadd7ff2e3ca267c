// Packs around a stand-in for Electron's executable. That shows what is packed, and nothing of Electron itself.
import { extractAll, listPackage, statFile } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { FuseState, SENTINEL } from '@electron/fuses/dist/constants.js';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../../src-main/system/installation.ts';
import { Scratch } from '../src-main/support.ts';
import { checkInstalled, execute } from './installed.ts';

const FUSE_COUNT = 8;
const scratch = new Scratch();
const PROGRAM_FOLDER = process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`;
const packed = (name: string) => scratch.path('out', PROGRAM_FOLDER, name);
let files: string[];

describe.runIf(process.platform === 'linux')('the packed archive', () => {
  beforeAll(async () => {
    mkdirSync(scratch.path('stand-in/resources'), { recursive: true });
    // A marker, the format, the count, and a character for each fuse: here one that is neither on nor off.
    scratch.write('stand-in/electron', `${SENTINEL}${String.fromCharCode(1, FUSE_COUNT)}${'?'.repeat(FUSE_COUNT)}`);
    const places = [`-c.electronDist=${scratch.path('stand-in')}`, `-c.directories.output=${scratch.path('out')}`];
    await execute(process.execPath, ['node_modules/electron-builder/cli.js', '--linux', '--dir', ...places]);
    const archive = packed('resources/app.asar');
    const entries = listPackage(archive, { isPack: false }).map((entry) => entry.slice(1));
    files = entries.filter((entry) => 'size' in statFile(archive, entry));
    extractAll(archive, scratch.path('app'));
  });

  test("has this system's two add-ons unpacked, and no other", () => {
    const addOns = ['dist/kernel.node', `node_modules/better-sqlite3/prebuilds/linux-${process.arch}.node`];
    expect(files.filter((file) => file.endsWith('.node')).sort()).toEqual(addOns);
    for (const file of addOns) expect(statFile(packed('resources/app.asar'), file).unpacked).toBe(true);
  });

  test('holds the program, the window and the examples, and nothing else of the checkout', () => {
    const under = (folder: string) =>
      readdirSync(join(ROOT, folder), { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map(({ parentPath, name }) => join(parentPath, name).slice(ROOT.length + 1));
    const own = ['dist/main', 'dist/renderer', 'assets/examples'].flatMap(under);
    expect(files.filter((file) => !file.startsWith('node_modules/')).sort()).toEqual(
      [...own, 'dist/kernel.node', 'LICENSE', 'package.json'].sort(),
    );
  });

  test('holds of other packages only what can be loaded', () => {
    const others = files.filter((file) => file.startsWith('node_modules/'));
    const isLoadable = /(\.(c?js|mjs|node|wasm|ttf|trie|icc)|\/package\.json)$/;
    const isSpare = /\/(tests?|examples?|docs?|browser[^/]*)\/|^node_modules\/node[/-]/;
    expect(others.filter((file) => !isLoadable.test(file) || isSpare.test(file))).toEqual([]);
    expect(others.filter((file) => file.endsWith('.ttf'))).toHaveLength(2);
  });

  test('has a notice for each package in it or bundled into it', () => {
    const notices = readFileSync(packed('resources/THIRD-PARTY-NOTICES.txt'), 'utf8');
    // The bundler heads each module with its path.
    const bundled = files
      .filter((file) => file.startsWith('dist/main/'))
      .flatMap((file) => readFileSync(scratch.path('app', file), 'utf8').match(/^\/\/ node_modules\/.*/gm) ?? []);
    const packageOf = (path: string) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [];
    const names = new Set([...files, ...bundled].flatMap(packageOf));
    expect([...names]).toEqual(expect.arrayContaining(['pdfmake', 'exceljs']));
    expect([...names].filter((name) => !notices.includes(`=\n${name} `))).toEqual([]);
  });

  test('sets the fuses', async () => {
    expect(await getCurrentFuseWire(packed('porewave'))).toMatchObject({
      [FuseV1Options.RunAsNode]: FuseState.ENABLE,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: FuseState.DISABLE,
      [FuseV1Options.EnableNodeCliInspectArguments]: FuseState.DISABLE,
      [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: FuseState.ENABLE,
      [FuseV1Options.OnlyLoadAppFromAsar]: FuseState.ENABLE,
      [FuseV1Options.GrantFileProtocolExtraPrivileges]: FuseState.DISABLE,
    });
  });

  describe('extracted', () => checkInstalled(scratch, [process.execPath, scratch.path('app/dist/main/cli.js')]));
});
