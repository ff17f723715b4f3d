// The elevation models of GSI Japan's Fundamental Geospatial Data (基盤地図情報 数値標高モデル), in JPGIS (GML).
// A file is one list of up to a million lines in a fixed frame, so it is scanned: a DOM would take ten times the memory.
import type { RandomAccessFile } from '../../core/files.ts';
import type { Task } from '../../core/task.ts';
import { quoted } from '../../core/text.ts';
import { affine } from './affine.ts';
import { cachedLoader } from './block-cache.ts';
import { GEOGRAPHIC } from './crs/projection.ts';
import { cutShort, damaged, readExactly, tooLarge, unsupported } from './errors.ts';
import { FILE_LIMITS } from './limits.ts';
import { AS_STORED, copyPatch, type Raster, type Selection } from './raster.ts';
import { asciiOf } from './sidecars.ts';

const HEADER_BYTES = 16_384;
const NO_DATA = -9999;
/** The sea's surface and its bed are both sea. The bed of a lake does not tell the height of its surface. */
const HEIGHTS_BY_KIND: ReadonlyMap<string, number | 'as-given'> = new Map<string, number | 'as-given'>([
  ['地表面', 'as-given'],
  ['表層面', 'as-given'],
  ['内水面', 'as-given'],
  ['その他', 'as-given'],
  ['海水面', 0],
  ['海水底面', 0],
  ['内水底面', Number.NaN],
  ['データなし', Number.NaN],
]);

function badElement(name: string, tag: string): Error {
  return damaged(name, { en: `it has no usable ${tag}`, ja: `正しい ${tag} がありません` });
}

function pairIn(name: string, xml: string, tag: string): [number, number] {
  const found = new RegExp(`[<:]${tag}>\\s*([-\\d.]{1,24})\\s+([-\\d.]{1,24})\\s*<`).exec(xml);
  const [first, second] = [Number(found?.[1]), Number(found?.[2])];
  if (Number.isFinite(first + second)) return [first, second];
  throw badElement(name, tag);
}

/** Older files are in Shift_JIS, and an editor may have saved one again without changing its declaration. */
function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xff || bytes[0] === 0xfe)
    return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('shift_jis').decode(bytes);
  }
}

/** Row by row from the north-west. The list leaves out the cells with no data before `startPoint`, and at its end. */
function parseHeights(name: string, xml: string, width: number, height: number): Float32Array {
  const first = xml.indexOf('tupleList>') + 'tupleList>'.length;
  const end = xml.indexOf('<', first);
  if (!/<\/(\w+:)?Dataset>/.test(xml.slice(-4096))) throw cutShort(name);
  if (first < 'tupleList>'.length || end < 0) throw badElement(name, 'tupleList');
  const tail = xml.slice(end);
  if (!/sequenceRule\s+order=["']\+x-y["']/.test(tail)) throw badElement(name, 'sequenceRule');
  if (/<(\w+:)?DEM[\s>]/.test(tail))
    throw unsupported(name, { en: 'several grids in one file', ja: '複数の格子を含む形式' });
  const [column, row] = pairIn(name, tail, 'startPoint');
  if (![column, row].every(Number.isInteger) || column < 0 || column >= width || row < 0 || row >= height)
    throw badElement(name, 'startPoint');

  const values = new Float32Array(width * height).fill(Number.NaN);
  let filled = row * width + column;
  for (const [tuple] of xml.slice(first, end).matchAll(/\S+/g)) {
    const comma = tuple.indexOf(',');
    const [meaning, givenM] = [HEIGHTS_BY_KIND.get(tuple.slice(0, comma)), Number(tuple.slice(comma + 1) || 'none')];
    if (meaning === undefined || Number.isNaN(givenM)) {
      const { en, ja } = quoted(tuple);
      throw damaged(name, { en: `${en} is not a kind of point and a height`, ja: `${ja}は種別と標高として読めません` });
    }
    if (filled === values.length)
      throw damaged(name, { en: 'it has more heights than its grid', ja: '格子の数より多くの標高があります' });
    values[filled++] = meaning !== 'as-given' ? meaning : givenM === NO_DATA ? Number.NaN : givenM;
  }
  return values;
}

/** The heights are parsed when first needed, and kept. */
export async function openGsiXml(file: RandomAccessFile, signal?: AbortSignal): Promise<Raster> {
  const { name, sizeBytes } = file;
  if (sizeBytes > FILE_LIMITS.gsiXmlBytes)
    throw tooLarge(name, sizeBytes, FILE_LIMITS.gsiXmlBytes, { en: 'bytes', ja: 'バイト' });
  const header = asciiOf(await readExactly(file, 0, Math.min(HEADER_BYTES, sizeBytes), signal));
  // JGD2000, JGD2011 and JGD2024 all lie within a few metres of WGS 84.
  if (!/srsName=["']fguuid:jgd20\d\d\.bl["']/i.test(header)) throw badElement(name, 'srsName');
  // Corners lie on fractions of a second, and are written as rounded degrees. Neighbours must share one lattice.
  const [[south, west], [north, east]] = ['lowerCorner', 'upperCorner'].map((tag) =>
    pairIn(name, header, tag).map((degrees) => Math.round(degrees * 360_000) / 360_000),
  );
  if (!(south < north && west < east && south >= -90 && north <= 90)) throw badElement(name, 'Envelope');
  const [low, high] = [pairIn(name, header, 'low'), pairIn(name, header, 'high')];
  const [width, height] = [high[0] + 1, high[1] + 1];
  if (low[0] !== 0 || low[1] !== 0 || ![width, height].every((count) => Number.isInteger(count) && count > 0))
    throw badElement(name, 'GridEnvelope');
  if (width * height > FILE_LIMITS.gsiXmlSamples)
    throw tooLarge(name, width * height, FILE_LIMITS.gsiXmlSamples, { en: 'samples', ja: '点' });

  const cached = cachedLoader<Float32Array>();
  const copy = async (selection: Selection, task: Task): Promise<void> => {
    task.signal?.throwIfAborted();
    const values = await cached(0, async () =>
      parseHeights(name, decode(await readExactly(file, 0, sizeBytes, task.signal)), width, height),
    );
    const box = { left: 0, top: 0, right: selection.columns.length, bottom: selection.rows.length };
    copyPatch({ left: 0, top: 0, width, values }, box, selection, AS_STORED);
    task.onProgress?.({ stage: 'terrain', fraction: 1 });
  };
  return {
    name,
    kind: 'gsi-xml',
    credit: '国土地理院 基盤地図情報 (GSI Japan)',
    projection: GEOGRAPHIC,
    transform: affine([west, (east - west) / width, 0, north, 0, (south - north) / height]),
    images: [{ width, height, copy }],
    maybePicture: false,
    warnings: [],
  };
}
