import { defineConfig } from 'vite';
import { licenceNotices } from './vite.licences.ts';
import { installablePage } from './vite.pwa.ts';

// The service worker is bundled after the page. Its packages share this one's licence.
const licences = licenceNotices(['workbox-core']);

/** The page. Addresses are relative, so the built folder works under any path of any static host. */
export default defineConfig({
  base: './',
  build: { outDir: 'dist/page', target: 'es2023', chunkSizeWarningLimit: 1200, modulePreload: { polyfill: false } },
  plugins: [licences.write(), installablePage()],
  worker: { format: 'es', plugins: () => [licences.gather()] },
  // The development server does not follow workers. Finding their libraries late would make it reload the page.
  optimizeDeps: { entries: ['index.html', 'workers/page.ts', 'workers/*.browser.ts'] },
});
