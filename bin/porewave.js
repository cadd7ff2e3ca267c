#!/usr/bin/env node
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { handOver } from './hand-over.js';

const cli = new URL('../dist/main/cli.js', import.meta.url);

if (Number.parseInt(process.versions.node) >= 24) {
  await import(cli.href);
} else {
  // The store's SQLite binding crashes on older runtimes, so use the one installed beside us.
  const runtime = dirname(createRequire(import.meta.url).resolve('node/package.json'));
  const node = join(runtime, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
  handOver(node, [fileURLToPath(cli), ...process.argv.slice(2)], process.cwd());
}
