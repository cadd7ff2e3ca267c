// Gathers the licences of everything that ships: the packages, those bundled into the window, and the kernel's crates.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './build.js';

/** These are tools of the build as npm sees it, but their code is in the window. */
const BUNDLED = ['vue', 'pinia', 'naive-ui', '@babylonjs/core'];

/** @typedef {{ name: string, version: string, licence: string, folder: string }} Part */

/** @param {string} name @param {string} from @returns {string | undefined} */
function findPackage(name, from) {
  const folder = join(from, 'node_modules', name);
  if (existsSync(join(folder, 'package.json'))) return folder;
  return from === root ? undefined : findPackage(name, dirname(from));
}

/** @returns {Part[]} */
function packages() {
  /** @param {string} folder */
  const manifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const names = [...Object.keys(manifest(root).dependencies), ...BUNDLED];
  const folders = new Set(names.flatMap((name) => findPackage(name, root) ?? []));
  for (const folder of folders) {
    for (const name of Object.keys(manifest(folder).dependencies ?? {}))
      folders.add(findPackage(name, folder) ?? folder);
  }
  return [...folders].map((folder) => {
    const { name, version, license, licenses } = manifest(folder);
    return { name, version, folder, licence: license ?? licenses?.[0]?.type ?? 'no licence stated' };
  });
}

/** @returns {Part[]} */
function crates() {
  const host = /host: (\S+)/.exec(execFileSync('rustc', ['-vV'], { encoding: 'utf8' }))?.[1] ?? '';
  const args = ['metadata', '--locked', '--format-version=1', `--filter-platform=${host}`];
  const text = execFileSync('cargo', args, { cwd: join(root, 'core/native/kernel'), encoding: 'utf8', maxBuffer: 1e8 });
  /** @type {{ name: string, version: string, license: string, manifest_path: string, source?: string }[]} */
  const all = JSON.parse(text).packages;
  return all.flatMap(({ name, version, license, manifest_path: path, source }) =>
    source ? { name, version, licence: license, folder: dirname(path) } : [],
  );
}

/** A crate that wraps a C library keeps that library's licence further down.
 * @param {string} folder @param {number} depth @returns {string[]} */
function licenceTexts(folder, depth) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory()) return depth > 0 ? licenceTexts(join(folder, entry.name), depth - 1) : [];
    return /^(licen[sc]e|copying|notice)/i.test(entry.name)
      ? readFileSync(join(folder, entry.name), 'utf8').trim()
      : [];
  });
}

const entries = [...packages(), ...crates()]
  .sort((a, b) => a.name.localeCompare(b.name))
  .map(({ name, version, licence, folder }) =>
    [`${name} ${version} (${licence})`, ...licenceTexts(folder, name.endsWith('-sys') ? 4 : 0)].join('\n\n'),
  );
const heading = "Porewave includes the following software. Electron's and Chromium's notices lie beside the program.";
writeFileSync(join(root, 'dist/THIRD-PARTY-NOTICES.txt'), [heading, ...entries].join(`\n\n${'='.repeat(100)}\n`));
