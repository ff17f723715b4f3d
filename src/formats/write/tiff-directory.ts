/** A tag of a TIFF directory. Text is written as UTF-8, which GDAL expects in an ASCII field. */
export type TiffField =
  | readonly [tag: number, type: 'short' | 'long' | 'double', values: ArrayLike<number>]
  | readonly [tag: number, type: 'ascii', text: string];

/** Little-endian, with the first directory right after it. */
export const TIFF_HEADER: Uint8Array = Uint8Array.of(0x49, 0x49, 42, 0, 8, 0, 0, 0);

const TYPE_CODES = { ascii: 2, short: 3, long: 4, double: 12 } as const;
const ARRAY_OF = { short: Uint16Array, long: Uint32Array, double: Float64Array } as const;
const ENTRY_BYTES = 12;
const INLINE_BYTES = 4;

/** Typed arrays are little-endian wherever JavaScript has a browser, and so is the file. */
function valuesOf(field: TiffField): Uint8Array | Uint16Array | Uint32Array | Float64Array {
  return field[1] === 'ascii' ? new TextEncoder().encode(`${field[2]}\0`) : new ARRAY_OF[field[1]](field[2]);
}

/**
 * One image's directory and its long values (TIFF 6.0, section 2), to be written at `fileAt`. Give the tags in order.
 * With `hasNext`, another directory must follow it at once.
 */
export function tiffDirectory(fields: readonly TiffField[], fileAt: number, hasNext: boolean): Uint8Array {
  const values = fields.map(valuesOf);
  const roomFor = (byteLength: number): number => (byteLength > INLINE_BYTES ? byteLength + (byteLength % 2) : 0);
  // The entries have their count before them, and the place of the next directory after them.
  let valuesAt = 2 + ENTRY_BYTES * fields.length + 4;
  const bytes = new Uint8Array(values.reduce((size, { byteLength }) => size + roomFor(byteLength), valuesAt));
  const view = new DataView(bytes.buffer);
  view.setUint16(0, fields.length, true);
  if (hasNext) view.setUint32(valuesAt - 4, fileAt + bytes.length, true);
  for (const [index, [tag, type]] of fields.entries()) {
    const { buffer, byteOffset, byteLength, length } = values[index];
    const entryAt = 2 + ENTRY_BYTES * index;
    const inline = byteLength <= INLINE_BYTES;
    view.setUint16(entryAt, tag, true);
    view.setUint16(entryAt + 2, TYPE_CODES[type], true);
    view.setUint32(entryAt + 4, length, true);
    if (!inline) view.setUint32(entryAt + 8, fileAt + valuesAt, true);
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), inline ? entryAt + 8 : valuesAt);
    valuesAt += roomFor(byteLength);
  }
  return bytes;
}
