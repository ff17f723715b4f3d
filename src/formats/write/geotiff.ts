import { joinBytes } from '../../core/files.ts';
import type { Coverage } from '../../coverage/raster.ts';
import { gdalMetadata } from './provenance.ts';
import { escapeXml } from './xml.ts';

/** A number, since many programs cannot match NaN. */
const NO_DATA = -9999;
const NO_DATA_BITS = new Int32Array(Float32Array.of(NO_DATA).buffer)[0];
const STRIP_CELLS = 2 ** 17;
/** As many as Node has threads for zlib. Only these strips are held uncompressed. */
const STRIPS_AT_ONCE = 4;

/** Without its sign, a NaN's bits are greater than these. */
const INFINITY_BITS = 0x7f800000;
const orNoData = (bits: number): number => ((bits & 0x7fffffff) > INFINITY_BITS ? NO_DATA_BITS : bits);

/**
 * TIFF's floating-point predictor (Technical Note 3): a row becomes four planes of bytes, the most significant first,
 * and each byte its difference from the one before.
 */
function predictRow(bits: Int32Array, planes: Uint8Array): void {
  const width = bits.length;
  // Before a plane's first byte stands the last byte of the plane above it.
  let before = orNoData(bits[width - 1]) >>> 8;
  for (let cell = 0; cell < width; cell++) {
    const value = orNoData(bits[cell]);
    if (value === before) continue;
    planes[cell] = (value >> 24) - (before >> 24);
    planes[cell + width] = (value >> 16) - (before >> 16);
    planes[cell + 2 * width] = (value >> 8) - (before >> 8);
    planes[cell + 3 * width] = value - before;
    before = value;
  }
}

function predictedStrip(lossDb: Float32Array, width: number, space: Uint8Array): Uint8Array {
  const bits = new Int32Array(lossDb.buffer, lossDb.byteOffset, lossDb.length);
  const strip = space.subarray(0, 4 * bits.length).fill(0);
  for (let at = 0; at < bits.length; at += width) predictRow(bits.subarray(at, at + width), strip.subarray(4 * at));
  return strip;
}

function metadataXml(coverage: Coverage): string {
  // GDAL unescapes an item once more after it has parsed the XML.
  const items = gdalMetadata(coverage).map(
    ([name, value]) => `<Item name="${name}">${escapeXml(escapeXml(value))}</Item>`,
  );
  items.push(
    '<Item name="DESCRIPTION" sample="0" role="description">Basic transmission loss</Item>',
    '<Item name="UNITTYPE" sample="0" role="unittype">dB</Item>',
  );
  return `<GDALMetadata>${items.join('')}</GDALMetadata>`;
}

function fieldsOf(coverage: Coverage, stripRows: number, strips: readonly Uint8Array[], dataAt: number): TiffField[] {
  const { west, north, cellWidthDeg, cellHeightDeg, width, height } = coverage.grid;
  const byteCounts = strips.map((strip) => strip.length);
  const offsets = [dataAt];
  for (const count of byteCounts.slice(0, -1)) offsets.push(offsets[offsets.length - 1] + count);
  const geoKeys = [
    [1, 1, 0, 3], // version 1.0, three keys
    [1024, 0, 1, 2], // GTModelType: geographic
    [1025, 0, 1, 1], // GTRasterType: a pixel is an area
    [2048, 0, 1, 4326], // GeographicType
  ];
  return [
    [256, 'long', [width]],
    [257, 'long', [height]],
    [258, 'short', [32]], // BitsPerSample
    [259, 'short', [8]], // Compression: deflate
    [262, 'short', [1]], // PhotometricInterpretation: black is zero
    [273, 'long', offsets],
    [277, 'short', [1]], // SamplesPerPixel
    [278, 'long', [stripRows]],
    [279, 'long', byteCounts],
    [284, 'short', [1]], // PlanarConfiguration: chunky
    [305, 'ascii', 'Shimakage'], // Software
    [317, 'short', [3]], // Predictor: floating point
    [339, 'short', [3]], // SampleFormat: IEEE floating point
    [33550, 'double', [cellWidthDeg, cellHeightDeg, 0]], // ModelPixelScale
    [33922, 'double', [0, 0, 0, west, north, 0]], // ModelTiepoint
    [34735, 'short', geoKeys.flat()],
    [42112, 'ascii', metadataXml(coverage)], // GDAL_METADATA
    [42113, 'ascii', String(NO_DATA)], // GDAL_NODATA
  ];
}

/** The loss as one Float32 band in EPSG:4326. The geotiff package's own writer cannot compress, and takes seconds. */
export async function lossGeoTiff(
  coverage: Coverage,
  deflate: Deflate = portableDeflate,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  const { width, height } = coverage.grid;
  const stripRows = Math.min(height, Math.ceil(STRIP_CELLS / width));
  const strips = new Array<Uint8Array>(Math.ceil(height / stripRows));
  let taken = 0;
  const compressStrips = async (): Promise<void> => {
    const space = new Uint8Array(4 * stripRows * width);
    while (taken < strips.length) {
      signal?.throwIfAborted();
      const strip = taken++;
      const rows = coverage.lossDb.subarray(strip * stripRows * width, (strip + 1) * stripRows * width);
      strips[strip] = await deflate(predictedStrip(rows, width, space));
    }
  };
  await Promise.all(Array.from({ length: STRIPS_AT_ONCE }, compressStrips));
  // The directory's size does not depend on where the strips are said to be.
  const dataAt = tiffDirectory(fieldsOf(coverage, stripRows, strips, 0)).length;
  return joinBytes([tiffDirectory(fieldsOf(coverage, stripRows, strips, dataAt)), ...strips]);
}

/** A tag of a TIFF directory. Text is written as UTF-8, which GDAL expects in an ASCII field. */
type TiffField =
  | readonly [tag: number, type: 'short' | 'long' | 'double', values: readonly number[]]
  | readonly [tag: number, type: 'ascii', text: string];

const TYPE_CODES = { ascii: 2, short: 3, long: 4, double: 12 } as const;
const ARRAY_OF = { short: Uint16Array, long: Uint32Array, double: Float64Array } as const;
const HEADER_BYTES = 8;
const ENTRY_BYTES = 12;
const INLINE_BYTES = 4;

/** Typed arrays are little-endian wherever JavaScript has a browser, and so is the file. */
function valuesOf(field: TiffField): Uint8Array | Uint16Array | Uint32Array | Float64Array {
  return field[1] === 'ascii' ? new TextEncoder().encode(`${field[2]}\0`) : new ARRAY_OF[field[1]](field[2]);
}

/** The start of a one-image TIFF (TIFF 6.0, section 2): header, directory and long values. Give the tags in order. */
function tiffDirectory(fields: readonly TiffField[]): Uint8Array {
  const values = fields.map(valuesOf);
  const roomFor = (byteLength: number): number => (byteLength > INLINE_BYTES ? byteLength + (byteLength % 2) : 0);
  // The entries have their count before them, and a zero after them for "no further image".
  let valuesAt = HEADER_BYTES + 2 + ENTRY_BYTES * fields.length + 4;
  const bytes = new Uint8Array(values.reduce((size, { byteLength }) => size + roomFor(byteLength), valuesAt));
  const view = new DataView(bytes.buffer);
  bytes.set([0x49, 0x49, 42, 0, HEADER_BYTES]);
  view.setUint16(HEADER_BYTES, fields.length, true);
  for (const [index, [tag, type]] of fields.entries()) {
    const { buffer, byteOffset, byteLength, length } = values[index];
    const entryAt = HEADER_BYTES + 2 + ENTRY_BYTES * index;
    const inline = byteLength <= INLINE_BYTES;
    view.setUint16(entryAt, tag, true);
    view.setUint16(entryAt + 2, TYPE_CODES[type], true);
    view.setUint32(entryAt + 4, length, true);
    if (!inline) view.setUint32(entryAt + 8, valuesAt, true);
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), inline ? entryAt + 8 : valuesAt);
    valuesAt += roomFor(byteLength);
  }
  return bytes;
}

/** Compresses a strip of a raster to a zlib stream (RFC 1950). Several calls may be under way at once. */
export type Deflate = (bytes: Uint8Array) => Promise<Uint8Array>;

/** Runs anywhere, on the calling thread. */
export const portableDeflate: Deflate = async (bytes): Promise<Uint8Array> => {
  const { zlibSync } = await import('fflate');
  return zlibSync(bytes, { level: 1 });
};
