import { defineConfig } from 'vitest/config';

/** Installing from git builds the kernel from nothing. */
const LIMIT_MS = 1800_000;

export default defineConfig({
  test: { include: ['test/release/*.check.ts'], maxWorkers: 1, testTimeout: LIMIT_MS, hookTimeout: LIMIT_MS },
});
