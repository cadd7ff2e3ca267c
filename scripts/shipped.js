// Lists the software of others that ships: the dependencies, the packages in the bundles, and the kernel's crates.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { filesUnder, root } from './build.js';

/** @typedef {{ name: string, version: string, licence?: string, authors: string, source: string, folder: string }} Part */

/** @param {string} folder */
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** @param {string} name @param {string} from @returns {string} */
function findPackage(name, from) {
  const folder = join(from, 'node_modules', name);
  if (existsSync(join(folder, 'package.json'))) return folder;
  if (from === root) throw new Error(`The package ${name} is not installed.`);
  return findPackage(name, dirname(from));
}

/** To npm these are tools of the build, but the source imports them. Electron brings notices of its own. */
function bundledNames() {
  const files = ['core', 'src-main', 'src-renderer'].flatMap(filesUnder).filter((file) => /\.(ts|vue)$/.test(file));
  const source = files.map((file) => readFileSync(join(root, file), 'utf8')).join('\n');
  const imported = new Set(source.match(/(?<=(?:from |import |import\()')(?:@[\w.-]+\/)?[\w.-]+/g));
  return Object.keys(manifestOf(root).devDependencies).filter((name) => imported.has(name) && name !== 'electron');
}

/** @returns {Part[]} */
export function packages() {
  const names = [...Object.keys(manifestOf(root).dependencies), ...bundledNames()];
  const folders = new Set(names.map((name) => findPackage(name, root)));
  for (const folder of folders) {
    for (const name of Object.keys(manifestOf(folder).dependencies ?? {})) folders.add(findPackage(name, folder));
  }
  return [...folders].map((folder) => {
    const { name, version, license, licenses, author, repository } = manifestOf(folder);
    const [authors, source] = [author?.name ?? author ?? '', repository?.url ?? repository ?? ''];
    return { name, version, licence: license ?? licenses?.[0]?.type, authors, source, folder };
  });
}

/** @returns {Part[]} */
export function crates() {
  const host = /host: (\S+)/.exec(execFileSync('rustc', ['-vV'], { encoding: 'utf8' }))?.[1] ?? '';
  const args = ['metadata', '--locked', '--format-version=1', `--filter-platform=${host}`];
  const text = execFileSync('cargo', args, { cwd: join(root, 'core/native/kernel'), encoding: 'utf8', maxBuffer: 1e8 });
  /** @type {{ name: string, version: string, license?: string, authors: string[], repository?: string,
   *   manifest_path: string, source?: string }[]} */
  const all = JSON.parse(text).packages;
  return all
    .filter(({ source }) => source)
    .map(({ name, version, license, authors, repository, manifest_path: path }) => ({
      name,
      version,
      licence: license,
      authors: authors.join(', '),
      source: repository ?? '',
      folder: dirname(path),
    }));
}
