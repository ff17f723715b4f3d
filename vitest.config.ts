import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** What `npm run test:quick` leaves out: the browser, whole commands, builds, and searches and maps of real size. */
const SLOW = [
  'test/browser/**',
  'test/docs.test.ts',
  'test/command/**',
  'test/licences.test.ts',
  // These change the environment or the modules, which the quick tests share.
  'test/**/{loading,proxy,services,third-model}.test.ts',
  'test/{zones/geojson,ais/read,cover/options,cover/sources,exports/pictures}.test.ts',
  'test/**/{real-places,real-maps,network,kernel,forms,range-files,p1812-sweep}.test.ts',
  'test/**/{command,best-site,sites,accuracy,fit,calibrate,measured,downloads,real-tiles,p1812-raster,puget-sound}.test.ts',
];

export default defineConfig(({ mode }) => ({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: mode === 'quick' ? SLOW : [],
    // Loading the source afresh for each file would take a third of the quick run.
    isolate: mode !== 'quick',
    globalSetup: ['test/support/run-folder.ts'],
    setupFiles: ['test/support/setup.ts'],
    // geotiff crashes when it is imported in a worker thread that has no workerData.
    pool: 'forks',
    // The default leaves one core idle, which on two is half of them.
    maxWorkers: Math.min(4, Math.max(2, availableParallelism() - 1)),
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
}));
