import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { CLI_ENTRY } from '../../src-main/system/installation.ts';

/** 10 m of clay under 100 kPa, drained at the top: cv = 1e-6 m²/s, and the final settlement is 0.1 m. */
export const COLUMN = {
  format: 1,
  title: 'Column',
  geometry: 'column',
  g: 10,
  ground: { layers: [{ material: 'clay', thickness: '10 m' }], elementSize: '0.5 m' },
  materials: { clay: { E: '10 MPa', nu: 0, k: '1e-9 m/s', porosity: 0.5 } },
  water: { bulkModulus: 'incompressible' },
  stages: [{ name: 'Load', duration: 1e8, loads: [{ on: 'top', pressure: '100 kPa' }] }],
  probes: [
    { name: 'surface', at: [0] },
    { name: 'base', at: [-10] },
  ],
  output: { times: [2e7, 1e8] },
};

export const STRIP = {
  ...COLUMN,
  title: 'Strip',
  geometry: 'plane-strain',
  ground: { width: 8, divisions: 4, layers: [{ material: 'clay', thickness: 6, divisions: 3 }] },
  stages: [{ duration: 1e7, steps: 4, loads: [{ on: 'top', x: [0, 2], pressure: '100 kPa' }] }],
  probes: [{ name: 'edge', at: [2, -1] }],
  output: { frames: 2 },
};

/** Goes on for minutes, unless it is stopped. */
export const ENDLESS = {
  ...STRIP,
  ground: { width: 8, divisions: 20, layers: [{ material: 'clay', thickness: 6, divisions: 20 }] },
  stages: [{ ...STRIP.stages[0], steps: 1_000_000 }],
};

/** Terzaghi's series for COLUMN. */
export function terzaghi(time: number): { settlement: number; basePressure: number } {
  const roots = Array.from({ length: 100 }, (_, m) => (Math.PI * (2 * m + 1)) / 2);
  const sum = (weight: (root: number) => number): number =>
    roots.reduce((total, root) => total + weight(root) * Math.exp(-(root ** 2) * time * 1e-8), 0);
  return { settlement: 0.1 * (1 - sum((M) => 2 / M ** 2)), basePressure: 1e5 * sum((M) => (2 / M) * Math.sin(M)) };
}

export interface Outcome {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Started {
  readonly child: ChildProcessWithoutNullStreams;
  readonly ended: Promise<Outcome>;
}

/** A folder for one test file, in which the built command line runs. */
export class Scratch {
  readonly folder = mkdtempSync(join(tmpdir(), 'porewave-'));
  private readonly children: ChildProcessWithoutNullStreams[] = [];

  constructor() {
    afterAll(() => {
      for (const child of this.children) child.kill('SIGKILL');
      rmSync(this.folder, { recursive: true, force: true });
    });
  }

  path(...names: string[]): string {
    return join(this.folder, ...names);
  }

  write(name: string, content: object | string): string {
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(this.path(name), isRaw ? content : JSON.stringify(content));
    return this.path(name);
  }

  start(args: readonly string[], env: NodeJS.ProcessEnv = {}): Started {
    const child = spawn(process.execPath, [CLI_ENTRY, ...args], {
      cwd: this.folder,
      env: { ...process.env, POREWAVE_HOME: this.path('home'), ...env },
    });
    this.children.push(child);
    const said = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'] as const) {
      child[name].setEncoding('utf8').on('data', (text: string) => (said[name] += text));
    }
    return { child, ended: once(child, 'close').then(([status]) => ({ status, ...said })) };
  }

  cli(...args: string[]): Promise<Outcome> {
    return this.start(args).ended;
  }

  async json(...args: string[]) {
    const outcome = await this.cli(...args, '--json');
    return { ...outcome, value: JSON.parse(outcome.stdout) };
  }
}
