// A tree of our own on a streaming parser: a DOM of a 100,000-point track takes 500 MB.

import { SaxesParser } from 'saxes';
import { inputError, type ShimakageError } from '../../core/errors.ts';
import { checkMatches, READ_LIMITS } from '../../core/limits.ts';
import { FEATURES } from './feature.ts';
import { errorAt, lineLocation } from './location.ts';

export interface XmlElement {
  /** Without its prefix. */
  readonly name: string;
  readonly line: number;
  /** Names and values in turn. */
  readonly attributes: readonly string[];
  readonly children: readonly XmlElement[];
  /** Its own text, without its children's. */
  readonly text: string;
}

type OpenElement = { -readonly [Key in keyof XmlElement]: XmlElement[Key] };

const MAX_DEPTH = 100;
/** The elevations and times inside a track's points would be two thirds of its tree. */
const UNREAD_CONTENT = new Set(['trkpt', 'rtept']);
const NONE: readonly never[] = [];
/** Faults that lose no part of the file. Google Earth and GPS units make them. */
const HARMLESS_FAULT = /disallowed character\.|character entity|"\]\]>" is disallowed|malformed comment/;
const CDATA_OR_COMMENT = /<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)/gs;
const STRAY_AMPERSAND = /&(?!(?:amp|lt|gt|quot|apos|#\d{1,7}|#x[\da-fA-F]{1,6});)/;

/** A tree costs far more memory than its text, so its size is checked before it is built. */
function checkTreeSize(fileName: string, text: string): void {
  // The HTML of a description is one node, however many tags it has.
  const markup = text.includes('<!') ? text.replace(CDATA_OR_COMMENT, '<!') : text;
  checkMatches(fileName, markup, /<(?!\/)/, READ_LIMITS.nodes, { en: 'XML elements', ja: ' XML の要素' });
  checkMatches(fileName, markup, /=\s?["']/, READ_LIMITS.nodes, { en: 'XML attributes', ja: ' XML の属性' });
  checkMatches(fileName, markup, /<(?:\w{1,16}:)?(?:Placemark|wpt|rte|trk)\b/, READ_LIMITS.features, FEATURES);
  checkMatches(fileName, markup, /<(?:\w{1,16}:)?waypoint\b/, READ_LIMITS.points, { en: 'points', ja: '点' });
}

/** Without the declaration, which may have blank lines above it, and with a stray & in a name made plain text. */
function repaired(text: string): string {
  const body = text.replace(/^(\s*)<\?xml[^>\n]*>/, '$1');
  if (!STRAY_AMPERSAND.test(body)) return body;
  const stray = new RegExp(`${CDATA_OR_COMMENT.source}|${STRAY_AMPERSAND.source}`, 'gs');
  return body.replace(stray, (found) => (found === '&' ? '&amp;' : found));
}

/** A short list is copied, since one that is pushed to keeps room for sixteen more. */
function appended<Item>(list: readonly Item[], ...items: Item[]): readonly Item[] {
  if (list.length < 8) return list.concat(items);
  (list as Item[]).push(...items);
  return list;
}

function tooDeep(fileName: string): ShimakageError {
  return inputError('too-many', {
    en: `${fileName} nests XML elements over ${MAX_DEPTH} deep, which is the limit. Look for tags that are not closed.`,
    ja: `${fileName} は XML の入れ子が上限の ${MAX_DEPTH} 段を超えています。閉じていないタグがないか確認してください。`,
  });
}

/** The root element. Entities that a DOCTYPE defines are never expanded or fetched. */
export function parseXml(fileName: string, text: string): XmlElement {
  checkTreeSize(fileName, text);
  checkMatches(fileName, text, /&/, 2 * READ_LIMITS.nodes, { en: 'XML entities', ja: ' XML の実体参照' });
  const parser = new SaxesParser();
  const open: OpenElement[] = [{ name: '', line: 1, attributes: NONE, children: NONE, text: '' }];
  /** How many elements are open within one whose content is skipped. */
  let skipped = 0;
  const addText = (words: string): void => {
    const element = open[open.length - 1];
    if (skipped === 0 && (element.text !== '' || /\S/.test(words))) element.text += words;
  };
  parser.on('opentag', (tag) => {
    if (open.length + skipped > MAX_DEPTH) throw tooDeep(fileName);
    const parent = open[open.length - 1];
    if (skipped > 0 || UNREAD_CONTENT.has(parent.name)) {
      skipped++;
      return;
    }
    let attributes: readonly string[] = NONE;
    for (const name in tag.attributes) attributes = appended(attributes, name, tag.attributes[name]);
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    const element = { name, line: parser.line, attributes, children: NONE, text: '' };
    parent.children = appended(parent.children, element);
    open.push(element);
  });
  parser.on('closetag', () => (skipped > 0 ? skipped-- : open.pop()));
  parser.on('text', addText);
  parser.on('cdata', addText);
  let harmlessFaults = 0;
  parser.on('error', ({ message }) => {
    if (HARMLESS_FAULT.test(message) && ++harmlessFaults < 1000) return;
    throw errorAt(lineLocation(fileName, parser.line), 'bad-xml', {
      en: 'The XML is damaged or cut short. Look for a tag that is not closed, or export the file again.',
      ja: 'XML が壊れているか、途中で切れています。閉じていないタグがないか確認するか、書き出し直してください。',
    });
  });
  parser.write(repaired(text)).close();
  return open[0].children[0];
}

/** The children with one of these names. */
export function childrenOf(parent: XmlElement, ...names: string[]): XmlElement[] {
  return parent.children.filter(({ name }) => names.includes(name));
}

/** The outermost elements of this name, at any depth. */
export function descendantsOf(parent: XmlElement, name: string): XmlElement[] {
  return parent.children.flatMap((child) => (child.name === name ? [child] : descendantsOf(child, name)));
}

export function childText(parent: XmlElement, name: string): string {
  return parent.children.find((child) => child.name === name)?.text.trim() ?? '';
}

/** Empty if the element, or the attribute, is absent. */
export function attributeOf(element: XmlElement | undefined, name: string): string {
  const at = element?.attributes.findIndex((word, index) => index % 2 === 0 && word === name) ?? -1;
  return element && at >= 0 ? element.attributes[at + 1] : '';
}

/** NaN for anything but a plain number, empty text included. */
export function xmlNumber(text: string): number {
  return /^[-+]?[\d.]+(?:e[-+]?\d+)?$/i.test(text.trim()) ? Number(text) : Number.NaN;
}
