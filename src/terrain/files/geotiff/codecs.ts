import { getDecoder } from 'geotiff';
import { viewOf } from '../../../core/files.ts';
import { inflate } from '../../../core/inflate.ts';
import { unsupported } from '../errors.ts';
import { type BlockLayout, UNCOMPRESSED } from './layout.ts';
import { unpackBits, unpackLzw } from './lzw.ts';

export interface Unpacked {
  /** The caller may change these, unless the image is not compressed. */
  readonly bytes: Uint8Array;
  /** 0 for each sample that has no value. */
  readonly mask?: Uint8Array | null;
}

/** Never makes much more than a block's bytes. For damaged data it makes too few, or throws anything. */
export type Codec = (packed: Uint8Array) => Unpacked | Promise<Unpacked>;

type Unpack = (packed: Uint8Array, sizeBytes: number) => Uint8Array;

const JPEG = 7;
const UNSUPPORTED_NAMES: Readonly<Record<number, string>> = {
  6: 'old-style JPEG',
  34712: 'JPEG 2000',
  34925: 'LZMA',
  50001: 'WebP',
  50002: 'JPEG XL',
  52546: 'JPEG XL',
};

/** geotiff's own Deflate and Zstandard decoders put no bound on their output. pako can be stopped part-way. */
async function deflate(): Promise<Unpack> {
  const { Inflate } = await import('pako');
  return (packed: Uint8Array, sizeBytes: number): Uint8Array => {
    const inflater = new Inflate({ chunkSize: sizeBytes + 1 });
    let bytes: Uint8Array = new Uint8Array(0);
    inflater.onData = (chunk: Uint8Array): void => {
      if (chunk.length > sizeBytes) throw new RangeError('The block is larger than its header states.');
      bytes = chunk;
    };
    inflater.push(packed, true);
    if (inflater.err) throw new RangeError(inflater.msg);
    return bytes;
  };
}

async function zstd(): Promise<Unpack> {
  const { ZSTDDecoder } = await import('zstddec');
  const decoder = new ZSTDDecoder();
  await decoder.init();
  return (packed: Uint8Array, sizeBytes: number): Uint8Array => decoder.decode(packed, sizeBytes);
}

/** geotiff drops LERC's mask, which turns every NaN into sea level. */
async function lerc({ directory, blockWidth, blockHeight, rowBytes, interleave }: BlockLayout): Promise<Codec> {
  const { default: Lerc } = await import('lerc');
  const outer = await [undefined, deflate, zstd][directory.numbers('LercParameters')[1] ?? 0]?.();
  return (packed: Uint8Array): Unpacked => {
    const blob = outer ? outer(packed, 2 * rowBytes * blockHeight + 1024) : packed;
    // After "Lerc2 ": the version, a checksum from version 3, rows, columns, bands from 4, two counts and the length.
    const field = (index: number): number => viewOf(blob).getUint32(6 + 4 * index, true);
    const rowsAt = field(0) >= 3 ? 2 : 1;
    const [bands, length] = field(0) >= 4 ? [field(4), field(7)] : [1, field(rowsAt + 4)];
    if (blob[0] !== 0x4c || field(rowsAt) > blockHeight || field(rowsAt + 1) !== blockWidth || bands !== interleave) {
      throw new RangeError('The block is not of the size that its header states.');
    }
    const { pixels, mask } = Lerc.decode(new Uint8Array(blob.subarray(0, length)).buffer, {
      returnPixelInterleavedDims: true,
    });
    return { bytes: new Uint8Array(pixels[0].buffer), mask };
  };
}

async function jpeg({ directory, blockWidth, blockHeight }: BlockLayout): Promise<Codec> {
  const tables = directory.numbers('JPEGTables');
  const parameters = {
    tileWidth: blockWidth,
    tileHeight: blockHeight,
    predictor: 1,
    bitsPerSample: 8,
    planarConfiguration: 1,
    JPEGTables: tables.length > 0 ? Uint8Array.from(tables) : undefined,
  };
  return async (packed: Uint8Array): Promise<Unpacked> => {
    // The decoder allocates whatever the frame's header claims.
    const view = viewOf(packed);
    let at = 2;
    while (![0xffc0, 0xffc1, 0xffc2].includes(view.getUint16(at))) at += 2 + view.getUint16(at + 2);
    if (view.getUint16(at + 5) > blockHeight || view.getUint16(at + 7) !== blockWidth || packed[at + 9] !== 1) {
      throw new RangeError('The block is not of the size that its header states.');
    }
    // It reads the tables as it is made, and they may be damaged too.
    const decoder = await getDecoder(JPEG, parameters);
    return { bytes: new Uint8Array(await decoder.decode(new Uint8Array(packed).buffer)) };
  };
}

function withoutMask(load: () => Unpack | Promise<Unpack>): (layout: BlockLayout) => Promise<Codec> {
  return async ({ rowBytes, blockHeight }: BlockLayout): Promise<Codec> => {
    const unpack = await load();
    return (packed: Uint8Array): Unpacked => ({ bytes: unpack(packed, rowBytes * blockHeight) });
  };
}

/** The platform's inflater is slow to start, but on WorldCover's blocks of 1 MB it takes under half of pako's time. */
const NATIVE_FROM_BYTES = 512 * 1024;

async function deflateCodec(layout: BlockLayout): Promise<Codec> {
  const sizeBytes = layout.rowBytes * layout.blockHeight;
  const withPako = withoutMask(deflate);
  if (sizeBytes < NATIVE_FROM_BYTES) return withPako(layout);
  return async (packed: Uint8Array): Promise<Unpacked> => {
    const bytes = await inflate(packed, 'deflate', sizeBytes);
    // A browser refuses padding after the data, which pako passes over.
    return typeof bytes === 'string' ? (await withPako(layout))(packed) : { bytes };
  };
}

const CODECS: Readonly<Record<number, (layout: BlockLayout) => Promise<Codec>>> = {
  [UNCOMPRESSED]: withoutMask(() => (packed) => packed),
  5: withoutMask(() => unpackLzw),
  [JPEG]: jpeg,
  8: deflateCodec,
  32773: withoutMask(() => unpackBits),
  32946: deflateCodec,
  34887: lerc,
  50000: withoutMask(zstd),
};

/** Refuses at once what cannot be decoded. The codec itself is loaded when first needed. */
export function codecLoader(layout: BlockLayout): () => Promise<Codec> {
  const { compression, predictor, bits, directory } = layout;
  const { name } = directory.file;
  const load = CODECS[compression];
  if (!load || (compression === JPEG && bits !== 8)) {
    const method =
      compression === JPEG ? `${bits}-bit JPEG` : (UNSUPPORTED_NAMES[compression] ?? `type ${compression}`);
    throw unsupported(name, { en: `${method} compression`, ja: ` ${method} 圧縮` });
  }
  if (predictor !== 1 && !([2, 3].includes(predictor) && [8, 16, 32, 64].includes(bits))) {
    throw unsupported(name, {
      en: `predictor ${predictor} with ${bits} bits`,
      ja: ` ${bits} ビットでの予測方式 ${predictor} `,
    });
  }
  return () => load(layout);
}
