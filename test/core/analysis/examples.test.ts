import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { modelFiles } from '../../../core/formats/model-files.ts';
import { solve } from '../../../core/verification/solve.ts';

/** These run in the long verification cases. */
const LARGE = ['footing-3d.json', 'waves-3d.json', 'splitting-3d.json'];
const folder = new URL('../../../assets/examples/', import.meta.url);

test.each(readdirSync(folder).filter((name) => name.endsWith('.json') && !LARGE.includes(name)))(
  '%s runs in balance and without a warning',
  (name) => {
    const { warnings, stats, frames } = solve(JSON.parse(readFileSync(new URL(name, folder), 'utf8')), {
      files: modelFiles((file) => readFileSync(new URL(file, folder))),
    });
    expect(warnings).toEqual([]);
    expect(stats.balanceError).toBeLessThan(1e-5);
    expect(frames.length).toBeGreaterThan(3);
  },
);
