import { joinBytes, type NamedBytes } from '../../core/files.ts';
import { errorAt, lineAt, lineLocation } from './location.ts';

/** Turns a stream of bytes into text, wherever its chunks are cut. */
export interface ChunkDecoder {
  /** The text so far. It may lag by some kilobytes, until the encoding is known. */
  push(bytes: Uint8Array): string;
  end(): string;
}

/** How much of a stream is examined, from its first byte that is not ASCII. */
const SAMPLE_BYTES = 65_536;

function decodeStrictly(encoding: string, bytes: Uint8Array, whole: boolean): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: !whole });
  } catch {
    return undefined;
  }
}

/** By a byte-order mark or, for UTF-16 without one, by the zero half of each digit and delimiter. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  head.forEach((byte, index) => {
    if (byte === 0) zeros[index % 2]++;
  });
  if (Math.max(...zeros) <= head.length / 8 || Math.min(...zeros) > Math.max(...zeros) / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/**
 * Western text can be valid Shift_JIS by chance: "Bréhat" and "Mary’s" each give one kanji inside a word, and "Å" or "°"
 * one half-width kana. Real Japanese has runs, or common characters (lead bytes to 0x9F) that no Western text would spell.
 */
function isJapanese(bytes: Uint8Array, whole: boolean): boolean {
  const text = decodeStrictly('shift_jis', bytes, whole);
  if (text === undefined) return false;
  // Cyrillic, Korean and EUC text can be valid too, but it gives only half-width kana and rare kanji.
  if (!bytes.some((byte) => byte > 0x80 && byte <= 0x9f))
    return /(?<![a-zA-Zｦ-ﾟ])[ｦ-ﾟ]{3}/.test(text) && !/[一-\uffff](?<![｡-ﾟ])/.test(text);
  if (/[ぁ-ヿ！-～]|[一-龯]{3}|[ｦ-ﾟ]{3}/.test(text)) return true;
  const isLetter = (byte = 0): boolean => /[a-z]/i.test(String.fromCharCode(byte));
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index];
    if (byte > 0x80 && byte <= 0x9f) {
      if (bytes[index + 1] >= 0x80 || !(isLetter(bytes[index - 1]) || isLetter(bytes[index + 2]))) return true;
      index++;
    } else if (byte >= 0xe0) index++;
  }
  return false;
}

/** Whether the bytes are UTF-8 but for a few strays. Western text hardly ever spells a UTF-8 sequence by chance. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  let balance = 0;
  for (const [character] of new TextDecoder().decode(bytes).matchAll(/\P{ASCII}/gu)) {
    balance += character === '\ufffd' ? -1 : 1;
  }
  return balance >= 0;
}

/** For text that has no byte-order mark. `whole` is false if it may end in the middle of a character. */
export function guessEncoding(bytes: Uint8Array, whole: boolean): string {
  if (decodeStrictly('utf-8', bytes, whole) !== undefined) return 'utf-8';
  if (isJapanese(bytes, whole)) return 'shift_jis';
  return isMostlyUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** What no Western text holds: a long run of accents and signs, or a rare sign that touches another. */
const NOT_WESTERN = /([¡-ÿ])(?!\1)[¡-ÿ]{3}|[¤¦¨¬¯¸][¡-ÿ]|[¡-ÿ][¤¦¨¬¯¸]|[\x80-\x9f]/;

/** Where the text shows that it is not in the encoding that was guessed for it, or −1. */
function firstMisreadIndex(text: string, encoding: string, bytes: Uint8Array): number {
  if (encoding === 'windows-1252') return text.search(NOT_WESTERN);
  const stray = encoding === 'utf-8' ? text.indexOf('\ufffd') : -1;
  return stray >= 0 && decodeStrictly('utf-8', bytes, true) === undefined ? stray : -1;
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  const label = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(head)?.[1];
  // Editors save a file anew and leave its declaration, so it counts only where it fits the bytes and UTF-8 does not.
  if (label === undefined || /^utf/i.test(label) || decodeStrictly('utf-8', bytes, true) !== undefined)
    return undefined;
  return decodeStrictly(label, bytes, true) === undefined ? undefined : label;
}

/** Always as a stream: otherwise some versions of Node read Windows-1252 as Latin-1, and lose its quotes and dashes. */
function decodeAll(decoder: TextDecoder, bytes: Uint8Array): string {
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** The text of a file in UTF-8, UTF-16, Shift_JIS, Windows-1252 or what its XML declaration names. */
export function decodeText({ name, bytes }: NamedBytes): string {
  const stated = markedEncoding(bytes) ?? declaredEncoding(bytes);
  const encoding = stated ?? guessEncoding(bytes, true);
  // A file that went through two programs may have two marks.
  const text = decodeAll(new TextDecoder(encoding), bytes).replace(/^\ufeff+/, '');
  // DOS ends a file with Ctrl-Z, and some loggers pad it with zeros.
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
  const zero = text.indexOf('\0');
  if (zero >= 0 && zero < end) {
    throw errorAt(lineLocation(name, lineAt(text, zero)), 'not-text', {
      en: 'There is a zero byte, so this is not a text file, or it is damaged. Save it as text in UTF-8; from a spreadsheet, as CSV.',
      ja: 'ゼロのバイトがあり、テキストファイルではないか、壊れています。UTF-8 のテキスト（表計算ソフトでは CSV）で保存してください。',
    });
  }
  const fault = stated === undefined ? firstMisreadIndex(text, encoding, bytes) : -1;
  if (fault < 0) return text.slice(0, end);
  throw errorAt(lineLocation(name, lineAt(text, fault)), 'bad-encoding', {
    en: 'The encoding is mixed, or is none of UTF-8, UTF-16, Shift_JIS and Windows-1252. Check this line, and save the file in UTF-8.',
    ja: '文字コードが混在しているか、UTF-8、UTF-16、Shift_JIS、Windows-1252 のいずれでもありません。この行を確認し、UTF-8 で保存してください。',
  });
}

/** `decodeText` for a file too long to hold. It refuses nothing, since a log may hold noise. */
export function chunkDecoder(): ChunkDecoder {
  const ascii = new TextDecoder();
  let decoder: TextDecoder | undefined;
  let pending: Uint8Array = new Uint8Array(0);
  let started = false;

  const release = (whole: boolean): string => {
    const marked = started ? undefined : markedEncoding(pending);
    started = true;
    // Most logs are all ASCII, which the decoder finds out far sooner than a loop does.
    const asUtf8 = marked === undefined ? ascii.decode(pending) : '';
    const isAscii = asUtf8.length === pending.length && !asUtf8.includes('\ufffd');
    let plain = isAscii ? pending.length : 0;
    while (marked === undefined && plain < pending.length && pending[plain] < 0x80) plain++;
    // ASCII reads the same in every encoding left, so the choice can wait. Its last byte is kept as context.
    const cut = Math.max(0, plain - 1);
    const text = isAscii ? asUtf8.slice(0, cut) : ascii.decode(pending.subarray(0, cut));
    pending = pending.subarray(cut);
    if (marked === undefined && !whole && pending.length < SAMPLE_BYTES) return text;
    decoder = new TextDecoder(marked ?? guessEncoding(pending, whole));
    return text + decoder.decode(pending, { stream: true });
  };

  return {
    push(bytes: Uint8Array): string {
      if (decoder !== undefined) return decoder.decode(bytes, { stream: true });
      pending = joinBytes([pending, bytes]);
      return pending.length < SAMPLE_BYTES ? '' : release(false);
    },
    end: (): string => (decoder === undefined ? release(true) : '') + (decoder?.decode() ?? ''),
  };
}
