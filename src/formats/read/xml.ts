import { DOMParser, type Element } from '@xmldom/xmldom';
import { inputError } from '../../core/errors.ts';
import { checkMatches, READ_LIMITS } from '../../core/limits.ts';
import { verbatim } from '../../core/text.ts';
import { FEATURES } from './feature.ts';
import { errorAt, lineLocation } from './location.ts';

const MAX_DEPTH = 100;

/** A tree costs far more memory than its text, so its size is checked before it is built. */
function checkTreeSize(fileName: string, text: string): void {
  // The HTML of a description is one node, however many tags it has.
  const markup = text.includes('<!') ? text.replace(/<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)/gs, '<!') : text;
  checkMatches(fileName, markup, /<(?!\/)/, READ_LIMITS.nodes, { en: 'XML elements', ja: ' XML の要素' });
  checkMatches(fileName, markup, /=\s?["']/, READ_LIMITS.nodes, { en: 'XML attributes', ja: ' XML の属性' });
  checkMatches(fileName, markup, /<(?:\w{1,16}:)?(?:Placemark|wpt|rte|trk)\b/, READ_LIMITS.features, FEATURES);
  let depth = 0;
  for (const [mark] of markup.matchAll(/<\/|\/>|<(?![!?])/g)) {
    depth = Math.max(0, depth + (mark === '<' ? 1 : -1));
    if (depth <= MAX_DEPTH) continue;
    throw inputError('too-many', {
      en: `${fileName} nests XML elements over ${MAX_DEPTH} deep, which is the limit. Look for tags that are not closed.`,
      ja: `${fileName} は XML の入れ子が上限の ${MAX_DEPTH} 段を超えています。閉じていないタグがないか確認してください。`,
    });
  }
}

/** Google Earth and GPS units use prefixes that they never declare, so each one found is given a namespace. */
function prefixesIn(text: string): Record<string, string> {
  const prefixes = new Set(Array.from(text.matchAll(/[<\s]([a-z]\w{0,15}):[a-z]/gi), (found) => found[1]));
  const undeclared = [...prefixes].filter((prefix) => !prefix.startsWith('xml')).slice(0, 100);
  return Object.fromEntries(undeclared.map((prefix) => [prefix, `urn:undeclared:${prefix}`]));
}

/** The root element. Entities that a DOCTYPE defines are never expanded or fetched. */
export function parseXml(fileName: string, text: string): Element {
  checkTreeSize(fileName, text);
  const body = text.trimStart();
  let line: number | undefined;
  const parser = new DOMParser({
    xmlns: prefixesIn(text),
    onError(level: string, message: string, context: { locator?: { lineNumber?: number } }): void {
      line = context.locator?.lineNumber;
      // A stray & in a name does no harm, but any other fault may have lost part of the file.
      if (level !== 'fatalError' && /entity|replacement character/i.test(message)) return;
      throw new Error(message);
    },
  });
  try {
    // A declaration must come first, so it makes way for the blank lines above it, which keep their numbers.
    const root = parser.parseFromString(
      text.slice(0, text.length - body.length) + body.replace(/^<\?xml[^>\n]*>/, ''),
      'text/xml',
    ).documentElement;
    if (root !== null) return root;
  } catch {
    // The refusal below says more to a user than the parser does.
  }
  throw errorAt(line ? lineLocation(fileName, line) : verbatim(fileName), 'bad-xml', {
    en: 'The XML is damaged or cut short. Look for a tag that is not closed, or export the file again.',
    ja: 'XML が壊れているか、途中で切れています。閉じていないタグがないか確認するか、書き出し直してください。',
  });
}

/** The children with one of these names, under any prefix; all of them if no name is given. */
export function childrenOf(parent: Element, ...names: string[]): Element[] {
  const children: Element[] = [];
  for (let node = parent.firstChild; node !== null; node = node.nextSibling) {
    const wanted = node.nodeType === node.ELEMENT_NODE && (names.length === 0 || names.includes(node.localName ?? ''));
    if (wanted) children.push(node as Element);
  }
  return children;
}

/** The outermost elements of this name, at any depth. */
export function descendantsOf(parent: Element, name: string): Element[] {
  return childrenOf(parent).flatMap((child) => (child.localName === name ? [child] : descendantsOf(child, name)));
}

export function childText(parent: Element, name: string): string {
  return childrenOf(parent, name)[0]?.textContent?.trim() ?? '';
}

/** NaN for anything but a plain number, empty text included. */
export function xmlNumber(text: string | null | undefined): number {
  return /^[-+]?[\d.]+(?:e[-+]?\d+)?$/i.test(text?.trim() ?? '') ? Number(text) : Number.NaN;
}
