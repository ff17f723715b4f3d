import { defineConfig, type Plugin } from 'vite';
import { licenceNotices } from './vite.licences.ts';
import { installablePage } from './vite.pwa.ts';

// The service worker is bundled after the page. Its packages share this one's licence.
const licences = licenceNotices(['workbox-core']);

/** What computes a loss, by the file that exports it. */
const WORKER_ONLY: Readonly<Record<string, string>> = {
  'knife-edge/sweep.ts': 'KnifeEdgeSweeper',
  'p1812/sweep.ts': 'P1812Sweeper',
  'p1812/path.ts': 'p1812Path',
};

/** The page's own thread reads the models' names and captions. It would otherwise carry 20 kB that only workers run. */
const withoutWorkerOnlyForms: Plugin = {
  name: 'without-worker-only-forms',
  apply: 'build',
  enforce: 'pre',
  load(id: string): string | undefined {
    const name = WORKER_ONLY[id.split('/src/propagation/')[1]];
    return name && `export function ${name}() { throw new Error('${name} runs only in a worker.'); }`;
  },
};

/** The page. Addresses are relative, so the built folder works under any path of any static host. */
export default defineConfig({
  base: './',
  build: { outDir: 'dist/page', target: 'es2023', chunkSizeWarningLimit: 1200, modulePreload: { polyfill: false } },
  plugins: [withoutWorkerOnlyForms, licences.write(), installablePage()],
  worker: { format: 'es', plugins: () => [licences.gather()] },
  // The development server does not follow workers. Finding their libraries late would make it reload the page.
  optimizeDeps: { entries: ['index.html', 'workers/page.ts', 'workers/*.browser.ts'] },
});
