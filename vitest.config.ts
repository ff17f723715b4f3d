import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/support/run-folder.ts'],
    setupFiles: ['test/support/setup.ts'],
    // geotiff crashes when it is imported in a worker thread that has no workerData.
    pool: 'forks',
    // The default leaves one core idle, which on two is half of them.
    maxWorkers: Math.min(4, Math.max(2, availableParallelism() - 1)),
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
