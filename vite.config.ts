import { defineConfig } from 'vite';

/** The page. Addresses are relative, so the built folder works under any path of any static host. */
export default defineConfig({
  base: './',
  build: { outDir: 'dist/page', target: 'es2023', chunkSizeWarningLimit: 1200, modulePreload: { polyfill: false } },
  worker: { format: 'es' },
  // The development server does not follow workers. Finding their libraries late would make it reload the page.
  optimizeDeps: { entries: ['index.html', 'workers/page.ts', 'workers/*.browser.ts'] },
});
