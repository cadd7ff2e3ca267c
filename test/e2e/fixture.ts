import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test as base } from 'vitest';
import { Workbench } from './workbench.ts';

/** A test with a new project open, which fails on any console error. */
export const test = base.extend<{ app: Workbench }>({
  app: async ({ task }, use) => {
    const app = new Workbench(mkdtempSync(join(tmpdir(), `porewave-${task.id}-`)));
    try {
      await app.open();
      await use(app);
    } finally {
      await app.close();
      rmSync(app.folder, { recursive: true, force: true });
    }
    expect(app.errors).toEqual([]);
  },
});

/** Asserts on something that the window shows once it has caught up. */
export const eventually = <T>(read: () => Promise<T>): ReturnType<typeof expect.poll<T>> =>
  expect.poll(read, { timeout: 30_000, interval: 100 });
