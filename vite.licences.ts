import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Plugin } from 'vite';

const ROOT = import.meta.dirname;
const FONT_LICENCE = join(ROOT, 'src/formats/write/font/OFL.txt');
/** These are published with their dependencies already inside, where the bundler cannot see them. */
const PREBUNDLED = ['maplibre-gl'];

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly dependencies?: Record<string, string>;
}

const readText = (file: string): string => readFileSync(file, 'utf8').replaceAll('\r\n', '\n').trim();
const manifestOf = (folder: string): Manifest => JSON.parse(readText(join(folder, 'package.json')));

function textsIn(folder: string, namePattern: RegExp): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && namePattern.test(entry.name))
    .map((entry) => readText(join(folder, entry.name)));
}

/** Only a licence given in full, down to its disclaimer: its name alone is no notice. */
function licenceInReadme(folder: string): string[] {
  const sections = textsIn(folder, /^readme/i).flatMap((readme) => readme.split(/^#+ .*$/m));
  return sections
    .filter((text) => /copyright/i.test(text) && /provided .as is./i.test(text))
    .map((text) => text.trim());
}

function noticeOf(folder: string): string {
  const { name, version, license = 'see below' } = manifestOf(folder);
  const own = textsIn(folder, /^(?:(?:mit-|un)?licen[cs]e|copying|notice)/i);
  const added = join(ROOT, 'licences', `${name}.txt`);
  const texts = [...(own.length > 0 ? own : licenceInReadme(folder)), ...(existsSync(added) ? [readText(added)] : [])];
  if (!texts.some(Boolean)) {
    throw new Error(`${name} is bundled, but has no licence text. Put its text in licences/${name}.txt.`);
  }
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

function installedFolder(name: string, from: string): string {
  const folder = join(from, 'node_modules', name);
  if (existsSync(folder)) return realpathSync(folder);
  if (dirname(from) === from) throw new Error(`${name} is not installed.`);
  return installedFolder(name, dirname(from));
}

function withDependencies(folder: string): Set<string> {
  const folders = new Set([folder]);
  for (const each of folders) {
    const names = Object.keys(manifestOf(each).dependencies ?? {}).filter((name) => !name.startsWith('@types/'));
    for (const name of names) folders.add(installedFolder(name, each));
  }
  return folders;
}

/**
 * Writes third-party-licences.txt. Vite's own `build.license` sees neither the workers' packages nor the font, and
 * passes over a package with no text. The build needs `write()`, and each of its workers `gather()`.
 * @param unseen Packages that reach the output by another way than this bundler.
 */
export function licenceNotices(unseen: readonly string[] = []): { gather(): Plugin; write(): Plugin } {
  const folders = new Set(unseen.map((name) => installedFolder(name, ROOT)));
  const gather = (): Plugin => ({
    name: 'licence-notices',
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
      const bundled = [...folders].flatMap((folder) =>
        PREBUNDLED.includes(manifestOf(folder).name) ? [...withDependencies(folder)] : [folder],
      );
      const font = `The lettering of exported pictures\n\n${readText(FONT_LICENCE)}`;
      const notices = ['Shimakage includes the following works.', ...new Set(bundled.map(noticeOf).sort()), font];
      const source = `${notices.join(`\n\n${'='.repeat(80)}\n`)}\n`;
      this.emitFile({ type: 'asset', fileName: 'third-party-licences.txt', source });
    },
  });
  return { gather, write };
}
