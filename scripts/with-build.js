// Usage: with-build.js [PROGRAM [ARGUMENT]...]. Brings the build up to date, then runs the program on Node 24.
import { join } from 'node:path';
import { handOver } from '../bin/hand-over.js';
import { build, bundledNode, root } from './build.js';

/** @type {Record<string, string>} */
const PROGRAMS = {
  porewave: 'dist/main/cli.js',
  vitest: 'node_modules/vitest/vitest.mjs',
  bench: 'test/bench/compare.ts',
  'electron-builder': 'node_modules/electron-builder/cli.js',
};

const [program, ...args] = process.argv.slice(2);
build();
if (program) {
  // npm moves to the package's folder, but the user's paths start where the command was typed.
  const cwd = program === 'porewave' ? (process.env.INIT_CWD ?? process.cwd()) : root;
  handOver(bundledNode, [join(root, PROGRAMS[program]), ...args], cwd);
}
