import { defineConfig } from 'vite';
import { pageLicences } from './vite.licences.ts';
import { installablePage } from './vite.pwa.ts';

const licences = pageLicences();

/** The page. Addresses are relative, so the built folder works under any path of any static host. */
export default defineConfig({
  base: './',
  build: { outDir: 'dist/page', target: 'es2023', chunkSizeWarningLimit: 1200, modulePreload: { polyfill: false } },
  plugins: [licences.write(), installablePage()],
  worker: { format: 'es', plugins: () => [licences.gather()] },
  // The development server does not follow workers. Finding their libraries late would make it reload the page.
  optimizeDeps: { entries: ['index.html', 'workers/page.ts', 'workers/*.browser.ts'] },
});
