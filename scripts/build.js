// Plain JavaScript, because this runs on the system's Node before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = dirname(dirname(fileURLToPath(import.meta.url)));
const onWindows = process.platform === 'win32';
export const bundledNode = join(root, 'node_modules/node/bin', onWindows ? 'node.exe' : 'node');
const KERNEL = 'core/native/kernel';

/** @param {string} line @returns {never} */
function stop(line) {
  console.error(line);
  process.exit(1);
}

/** Standard output belongs to the command that follows, so set-up talks on standard error.
 * @param {string} command @param {string[]} args */
function run(command, args) {
  const shell = onWindows && command === 'npm';
  const { status } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], shell });
  if (status !== 0) stop(`Set-up stopped: "${[command, ...args].join(' ')}" failed for the reason above.`);
}

/** @param {string} command */
const isInstalled = (command) => spawnSync(command, ['--version'], { stdio: 'ignore' }).status === 0;

/** @param {string} path @returns {string[]} */
function filesUnder(path) {
  if (!statSync(join(root, path)).isDirectory()) return [path];
  const names = readdirSync(join(root, path)).filter((name) => name !== 'target');
  return names.sort().flatMap((name) => filesUnder(`${path}/${name}`));
}

/** Runs a step unless its product exists and its inputs are as they were when it last ran.
 * @param {string} doing @param {string[]} inputs @param {string} product @param {() => void} step */
function whenStale(doing, inputs, product, step) {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(join(root, file)));
  const digest = hash.digest('hex');
  const stamp = join(root, 'node_modules/.cache/porewave', doing.replaceAll(' ', '-'));
  if (existsSync(join(root, product)) && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  console.error(`${doing}...`);
  step();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, digest);
}

function installPackages() {
  // Only the runtime needs its install script; SQLite's would ask for Python to build nothing.
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--loglevel=error']);
  run('npm', ['rebuild', 'node', '--ignore-scripts=false', '--loglevel=error']);
}

function buildKernel() {
  if (!isInstalled('cargo')) stop('Porewave needs Rust to build its kernel: install it from https://rustup.rs.');
  if (!onWindows && !isInstalled(process.env.CC ?? 'cc')) {
    const how = process.platform === 'darwin' ? 'xcode-select --install' : 'sudo apt install build-essential';
    stop(`Porewave needs a C compiler to build its kernel: run "${how}".`);
  }
  const paths = ['--manifest-path', `${KERNEL}/Cargo.toml`, '--target-dir', `${KERNEL}/target`];
  run('cargo', ['build', '--release', '--locked', '--quiet', ...paths]);
  const ending = process.platform === 'darwin' ? 'dylib' : 'so';
  const library = onWindows ? 'porewave_kernel.dll' : `libporewave_kernel.${ending}`;
  mkdirSync(join(root, 'dist'), { recursive: true });
  // Overwriting a library in place would crash a run that has it loaded.
  copyFileSync(join(root, KERNEL, 'target/release', library), join(root, 'dist/kernel.new'));
  renameSync(join(root, 'dist/kernel.new'), join(root, 'dist/kernel.node'));
}

/** @param {string} config */
const bundle = (config) => () => run(bundledNode, ['node_modules/vite/bin/vite.js', 'build', '--config', config]);

export function build() {
  if (Number.parseInt(process.versions.node) < 20) stop('Porewave needs Node 20 or later: see https://nodejs.org.');
  const lock = 'package-lock.json';
  whenStale('Installing packages', [lock], 'node_modules/node/bin', installPackages);
  whenStale('Building the kernel', [KERNEL], 'dist/kernel.node', buildKernel);
  const [main, window] = ['vite.main.config.ts', 'vite.config.ts'];
  whenStale('Building the program', [lock, main, 'core', 'src-main'], 'dist/main', bundle(main));
  whenStale('Building the window', [lock, window, 'core/model', 'src-renderer'], 'dist/renderer', bundle(window));
}
