import { defineConfig } from 'vite';
import { licenceNotices } from './vite.licences.ts';

// The command, the library and their worker, with every dependency inside: the package installs nothing else and
// starts without searching node_modules. The folder is flat, since the code finds the worker, the page and the sample
// terrain from its own place.
export default defineConfig({
  publicDir: false,
  plugins: [licenceNotices().write()],
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20.19',
    outDir: 'dist/node',
    reportCompressedSize: false,
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', index: 'src/index.ts', 'sweep-worker': 'workers/sweep.node.ts' },
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
});
