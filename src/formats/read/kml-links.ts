import { quoted } from '../../core/text.ts';
import type { Warning } from '../../core/warnings.ts';

/** Where the KMZ of a coverage keeps zones that are past our own limits for reading. It is passed over. */
export const ZONES_DOCUMENT = 'shimakage-zones.kml';

/** What a KML document's network links point to. */
export function networkLinks(text: string): string[] {
  const [, ...links] = text.split(/<(?:\w{1,16}:)?NetworkLink[\s>]/, 2000);
  return links.flatMap((link) => {
    const href = /href>\s{0,99}(?:<!\[CDATA\[)?([^<>]{1,2000}?)(?:\]\]>)?\s{0,99}</.exec(link.slice(0, 50_000))?.[1];
    return href?.replaceAll('&amp;', '&').replaceAll('&apos;', "'") ?? [];
  });
}

export function layersNotUsed(fileName: string, names: readonly string[]): Warning[] {
  if (names.length === 0) return [];
  const shown = [...new Set(names)].slice(0, 5).map((name) => quoted(name.replace(/\?.*/s, '')));
  const text = {
    en: `Layers that ${fileName} holds or links to were not read: ${shown.map(({ en }) => en).join(', ')}. Give each as a file of its own.`,
    ja: `${fileName} に含まれるかリンクされているレイヤー${shown.map(({ ja }) => ja).join('')}は読み込んでいません。それぞれを別のファイルとして指定してください。`,
  };
  return [{ code: 'layers-not-used', text }];
}

/** In the form in which paths are compared. A link is a URL, and macOS stores accents apart from their letters. */
export function pathKey(path: string): string {
  const decoded = path.replace(/(?:%[\da-f]{2})+/gi, (escapes) =>
    new TextDecoder().decode(Uint8Array.from(escapes.slice(1).split('%'), (hex) => Number.parseInt(hex, 16))),
  );
  return decoded.replaceAll('\\', '/').normalize('NFC').toLowerCase();
}

/** The entry that a link names: by its path from the linking document, or failing that by its name alone. */
export function linkedEntry(entries: ReadonlyMap<string, unknown>, from: string, href: string): string | undefined {
  if (/^[a-z]{2,}:/i.test(href)) return undefined;
  const steps = pathKey(from).split('/').slice(0, -1);
  for (const step of pathKey(href).split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '.') steps.push(step);
  }
  if (entries.has(steps.join('/'))) return steps.join('/');
  return [...entries.keys()].find((key) => key.endsWith(`/${steps.at(-1)}`));
}
