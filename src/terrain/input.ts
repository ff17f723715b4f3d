import { inputError } from '../core/errors.ts';
import { withoutKeys } from './net/keys.ts';

export const ENCODINGS = ['terrarium', 'terrain-rgb', 'gsi'] as const;
export type Encoding = (typeof ENCODINGS)[number];

export const SERVICE_NAMES = ['aws', 'mapterhorn', 'gsi'] as const;
export type ServiceName = (typeof SERVICE_NAMES)[number];

/** The credit line of the sample in tiles/, whose README says where it came from. */
export const BUNDLED_CREDIT: string = 'SRTM-format sample tile N57E011, from srtm-elevation (ISC)';

/** `name` is the path within what was dropped, with forward slashes, such as `hiroshima/8/221/101.webp`. */
export interface DroppedFile {
  readonly name: string;
  readonly blob: Blob;
}

/** A file on a server that honours ranges, such as `shimakage serve`. It is never put in the download cache. */
export interface RemoteFile {
  readonly name: string;
  readonly sizeBytes: number;
  readonly url: string;
}

/** Where terrain comes from, as data that can be sent to a worker. `encoding` matters only to tiles. */
export type TerrainInput =
  /** Any mix of elevation files, PMTiles archives and z/x/y folders of tiles. */
  | { readonly kind: 'files'; readonly files: readonly DroppedFile[]; readonly encoding?: Encoding }
  | { readonly kind: 'remote-files'; readonly files: readonly RemoteFile[]; readonly encoding?: Encoding }
  /** One elevation file or PMTiles archive. */
  | { readonly kind: 'url'; readonly url: string; readonly encoding?: Encoding }
  | { readonly kind: 'template'; readonly url: string; readonly encoding?: Encoding }
  /** If a `fallback` fails, its ground is unknown; if any other source fails, the job does. */
  | { readonly kind: 'service'; readonly name: ServiceName; readonly fallback?: boolean }
  | { readonly kind: 'bundled' };

/** What stands behind the user's own terrain on the page, and what the command uses when it is given none. */
export const DEFAULT_INPUTS: readonly TerrainInput[] = [
  { kind: 'bundled' },
  { kind: 'service', name: 'aws', fallback: true },
];

/** Reads a service's name, `bundled`, a URL or a tile template. Anything else, such as a path, gives undefined. */
export function typedInput(typed: string, encoding?: Encoding): TerrainInput | undefined {
  const text = typed.trim();
  if (text.toLowerCase() === 'bundled') return { kind: 'bundled' };
  const name = SERVICE_NAMES.find((each) => each === text.toLowerCase());
  if (name) return { kind: 'service', name };
  if (!/^[a-z][a-z\d+.-]+:\/\//i.test(text)) return undefined;

  // An address bar escapes the braces.
  const url = text
    .replace(/^pmtiles:\/\//i, '')
    .replace(/(?:\{|%7B)(z|x|-?y)(?:\}|%7D)/gi, (_, letter: string) => `{${letter.toLowerCase()}}`)
    .replace('{s}', 'a');
  if (!/^https?:/i.test(url) || !URL.canParse(url)) {
    throw inputError('bad-terrain-address', {
      en: 'The terrain address is not a valid web address. It must start with https:// or http:// and name a host.',
      ja: '地形データのアドレスが正しくありません。https:// か http:// で始め、ホスト名を書いてください。',
    });
  }
  if (!/[{}]/.test(url)) return { kind: 'url', url, encoding };
  const isWhole = [/\{z\}/, /\{x\}/, /\{-?y\}/].every((part) => part.test(url));
  if (isWhole && !/[{}]/.test(url.replace(/\{(z|x|-?y)\}/g, ''))) return { kind: 'template', url, encoding };
  throw inputError('bad-terrain-address', {
    en: `The tile template ${withoutKeys(url)} must hold {z}, {x} and {y}, and nothing else in braces.`,
    ja: `タイルのテンプレート ${withoutKeys(url)} には {z}、{x}、{y} が必要で、それ以外の波かっこは使えません。`,
  });
}
