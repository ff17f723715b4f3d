import type { RandomAccessFile } from '../../core/files.ts';
import type { Task } from '../../core/task.ts';
import { quoted } from '../../core/text.ts';
import { damaged, readExactly } from './errors.ts';

interface GridLayout {
  /** The words before the first value. */
  readonly headerWords: number;
  readonly count: number;
  readonly noData: number;
}

const CHUNK_BYTES = 2 ** 20;
const MAX_WORD_BYTES = 400;
const [NEWLINE, SPACE, COMMA, MINUS, POINT, ZERO] = [10, 32, 44, 45, 46, 48];
const POWERS_OF_TEN = Float64Array.from({ length: MAX_WORD_BYTES }, (_, power) => 10 ** power);
const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** How C libraries, GRASS and R print a missing value. */
export const MISSING: RegExp = /^([-+]?(nan(\(ind\))?|inf|1\.#(inf|ind|qnan)0*)|null|na|\*)$/i;

/** Reads words into values, a chunk at a time. */
class ValueParser {
  readonly values: Float32Array;
  /** Negative while still in the header. */
  filled: number;
  readonly #name: string;
  readonly #noData: number;
  #line = 1;
  /** The file's decimal mark. One that has both has thousands separators or is a CSV, and either would be misread. */
  #mark = 0;

  constructor(name: string, { headerWords, count, noData }: GridLayout) {
    this.values = new Float32Array(count);
    this.filled = -headerWords;
    this.#name = name;
    this.#noData = Math.fround(noData);
  }

  /** `bytes` ends with a space or a line's end. */
  parse(bytes: Uint8Array): void {
    const { values } = this;
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] <= SPACE) {
        if (bytes[at] === NEWLINE) this.#line++;
        continue;
      }
      const start = at;
      const sign = bytes[at] === MINUS ? -1 : 1;
      let [digits, markAt, isPlain] = [0, -1, true];
      for (at += sign < 0 ? 1 : 0; bytes[at] > SPACE; at++) {
        const digit = bytes[at] - ZERO;
        if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
        else if (bytes[at] === this.#mark && markAt < 0) markAt = at;
        else isPlain = false;
      }
      // Up to 15 digits are exact, and a lone sign or mark is no number.
      isPlain &&= at - start <= 15 && bytes[at - 1] >= ZERO;
      if (this.filled >= 0) {
        const value = isPlain
          ? (sign * digits) / POWERS_OF_TEN[markAt < 0 ? 0 : at - markAt - 1]
          : this.#parseUnusual(bytes.subarray(start, at));
        values[this.filled] = Math.fround(value) === this.#noData ? Number.NaN : value;
      }
      this.filled++;
      at--;
    }
  }

  #parseUnusual(bytes: Uint8Array): number {
    let word = '';
    for (let at = 0; at < Math.min(bytes.length, MAX_WORD_BYTES); at++) word += String.fromCharCode(bytes[at]);
    if (MISSING.test(word)) return Number.NaN;
    const mark = word.includes(',') ? COMMA : word.includes('.') ? POINT : 0;
    this.#mark ||= mark;
    const number = word.replace(',', '.');
    if (bytes.length < MAX_WORD_BYTES && NUMBER.test(number) && (mark === 0 || mark === this.#mark))
      return Number(number);
    const { en, ja } = quoted(word);
    throw damaged(this.#name, {
      en: `${en} on line ${this.#line} is not a height. Values must be parted by spaces and use one decimal mark`,
      ja: `${this.#line} 行目の${ja}は標高として読めません。値は空白で区切り、小数点は 1 種類にしてください`,
    });
  }
}

/** Every value of an ESRI ASCII grid, with NaN for no data. Rows may be wrapped anyhow. */
export async function parseValues(file: RandomAccessFile, layout: GridLayout, task: Task): Promise<Float32Array> {
  const parser = new ValueParser(file.name, layout);
  let rest: Uint8Array = new Uint8Array(0);
  let isUtf16 = false;
  const buffer = new Uint8Array(Math.min(CHUNK_BYTES, file.sizeBytes) + MAX_WORD_BYTES + 1);
  for (let offset = 0; offset < file.sizeBytes && parser.filled <= layout.count; offset += CHUNK_BYTES) {
    task.signal?.throwIfAborted();
    let chunk = await readExactly(file, offset, Math.min(CHUNK_BYTES, file.sizeBytes - offset), task.signal);
    if (offset === 0) {
      isUtf16 = chunk.subarray(0, 8).includes(0);
      // Past any byte-order mark.
      chunk = chunk.subarray(chunk.findIndex((byte) => byte < 128));
    }
    if (isUtf16) chunk = chunk.filter((byte) => byte !== 0);
    const bytes = buffer.subarray(0, rest.length + chunk.length + 1);
    bytes.set(rest);
    bytes.set(chunk, rest.length);
    bytes[bytes.length - 1] = SPACE;
    let end = bytes.length;
    if (offset + CHUNK_BYTES < file.sizeBytes) {
      // The last word may go on in the next chunk.
      for (end--; end > bytes.length - MAX_WORD_BYTES && bytes[end - 1] > SPACE; ) end--;
    }
    rest = bytes.slice(end, -1);
    parser.parse(bytes.subarray(0, end));
    task.onProgress?.({ stage: 'terrain', fraction: Math.min(1, (offset + CHUNK_BYTES) / file.sizeBytes) });
  }
  if (parser.filled === layout.count) return parser.values;
  const [found, count] = [Math.max(0, parser.filled), layout.count].map((number) => number.toLocaleString('en'));
  throw damaged(
    file.name,
    parser.filled < layout.count
      ? {
          en: `it is cut short, with ${found} of its ${count} values`,
          ja: `途中で切れています。${count} 個の値のうち ${found} 個しかありません`,
        }
      : {
          en: `it has more than the ${count} values that ncols and nrows state`,
          ja: `ncols と nrows が示す ${count} 個より多くの値があります`,
        },
  );
}
