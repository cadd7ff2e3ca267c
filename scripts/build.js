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
const STAMPS = join(root, 'node_modules/.cache/porewave');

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
export function filesUnder(path) {
  if (!statSync(join(root, path)).isDirectory()) return [path];
  const names = readdirSync(join(root, path)).filter((name) => name !== 'target');
  return names.sort().flatMap((name) => filesUnder(`${path}/${name}`));
}

/** @typedef {{ doing: string, inputs: string[], product: string, perform: () => void }} Step */

/** @param {string[]} inputs */
function digestOf(inputs) {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(join(root, file)));
  return hash.digest('hex');
}

/** Performs each step unless its product exists and its inputs are as they were when it last ran.
 * @param {Step[]} steps */
function performStale(steps) {
  const stamps = steps.map(({ doing }) => join(STAMPS, doing.replaceAll(' ', '-')));
  // Read before any step, since installing packages wipes them.
  const lastDigests = stamps.map((stamp) => existsSync(stamp) && readFileSync(stamp, 'utf8'));
  steps.forEach(({ doing, inputs, product, perform }, i) => {
    const digest = digestOf(inputs);
    if (lastDigests[i] !== digest || !existsSync(join(root, product))) {
      console.error(`${doing}...`);
      perform();
    } else if (existsSync(stamps[i])) return;
    mkdirSync(STAMPS, { recursive: true });
    writeFileSync(stamps[i], digest);
  });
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
  // Otherwise the kernel needs Visual C++'s runtime, which neither Windows nor Electron brings.
  const runtime = onWindows ? ['--config', "build.rustflags=['-Ctarget-feature=+crt-static']"] : [];
  run('cargo', ['build', '--release', '--locked', '--quiet', ...paths, ...runtime]);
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
  const [main, window] = ['vite.main.config.ts', 'vite.config.ts'];
  const [mainInputs, windowInputs] = [
    [lock, main, 'assets', 'core', 'src-main'],
    [lock, window, 'assets', 'core/model', 'src-renderer'],
  ];
  performStale([
    { doing: 'Installing packages', inputs: [lock], product: 'node_modules/node/bin', perform: installPackages },
    { doing: 'Building the kernel', inputs: [KERNEL], product: 'dist/kernel.node', perform: buildKernel },
    { doing: 'Building the program', inputs: mainInputs, product: 'dist/main', perform: bundle(main) },
    { doing: 'Building the window', inputs: windowInputs, product: 'dist/renderer', perform: bundle(window) },
  ]);
}
