import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const FONT_LICENCE = new URL('./src/formats/write/font/OFL.txt', import.meta.url);
/** The service worker is bundled after the page, out of these plugins' sight. Its packages share one licence. */
const WORKBOX = join(import.meta.dirname, 'node_modules/workbox-core');

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(?:licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** Like Vite's `build.license`, which sees neither the workers' packages nor the font. Each worker needs `gather()`. */
export function pageLicences(): { gather(): Plugin; write(): Plugin } {
  const folders = new Set([WORKBOX]);
  const gather = (): Plugin => ({
    name: 'gather-licences',
    renderChunk(_, { moduleIds }): void {
      for (const id of moduleIds) {
        const folder = /^[^\0]*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(id)?.[0];
        if (folder) folders.add(folder);
      }
    },
  });
  const write = (): Plugin => ({
    ...gather(),
    generateBundle(): void {
      const font = `The lettering of exported pictures\n\n${readFileSync(FONT_LICENCE, 'utf8').trim()}`;
      const notices = ['Shimakage includes the following works.', ...[...folders].map(noticeOf).sort(), font];
      const source = `${notices.join(`\n\n${'='.repeat(80)}\n`)}\n`;
      this.emitFile({ type: 'asset', fileName: 'third-party-licences.txt', source });
    },
  });
  return { gather, write };
}
