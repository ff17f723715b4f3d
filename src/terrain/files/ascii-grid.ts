import type { RandomAccessFile } from '../../core/files.ts';
import type { Task } from '../../core/task.ts';
import { affine } from './affine.ts';
import { MISSING, parseValues } from './ascii-values.ts';
import { cachedLoader } from './block-cache.ts';
import { cutShort, damaged, tooLarge } from './errors.ts';
import { georeference, prjReference } from './georeference.ts';
import { FILE_LIMITS } from './limits.ts';
import { copyPatch, type Raster, type Selection } from './raster.ts';
import { asciiOf, type Sidecars } from './sidecars.ts';

/** What ESRI's format means if the header does not say. */
const DEFAULT_NO_DATA = '-9999';
const HEADER_LINE = /\s*(ncols|nrows|[xy]ll(?:corner|cent(?:er|re))|cellsize|d[xy]|nodata(?:_value)?)\s+(\S+)/giy;

export function isAsciiGrid(head: Uint8Array): boolean {
  return /^\s*(ncols|nrows|[xy]llc\w+|cellsize)\s/i.test(asciiOf(head));
}

function badField(name: string, key: string): Error {
  return damaged(name, { en: `its header has no usable ${key}`, ja: `ヘッダーに正しい ${key} がありません` });
}

function parseHeader(
  name: string,
  head: Uint8Array,
): { number: (...keys: string[]) => number; fields: Map<string, string>; words: number } {
  const lines = [...asciiOf(head).matchAll(HEADER_LINE)];
  const fields = new Map(
    lines.map(([, key, value]) => [key.toLowerCase().replace('centre', 'center'), value.replace(',', '.')]),
  );
  const number = (...keys: string[]): number => {
    const value = Number(keys.map((key) => fields.get(key)).find(Boolean));
    const mustBePositive = !/^[xy]ll/.test(keys[0]);
    if (Number.isFinite(value) && (value > 0 || !mustBePositive) && (Number.isInteger(value) || keys.length > 1))
      return value;
    throw badField(name, keys[0]);
  };
  return { number, fields, words: 2 * lines.length };
}

/** `head` is the file's first bytes. The values are parsed when first needed, and kept. */
export async function openAsciiGrid(
  file: RandomAccessFile,
  head: Uint8Array,
  sidecars: Sidecars,
  signal?: AbortSignal,
): Promise<Raster> {
  const { name } = file;
  const { number, fields, words } = parseHeader(name, head);
  const [width, height] = [number('ncols'), number('nrows')];
  if (width * height > FILE_LIMITS.asciiSamples)
    throw tooLarge(name, width * height, FILE_LIMITS.asciiSamples, { en: 'samples', ja: '点' });
  if (2 * width * height > file.sizeBytes) throw cutShort(name);
  const [cellWidth, cellHeight] = [number('cellsize', 'dx'), number('cellsize', 'dy')];
  const west = number('xllcorner', 'xllcenter') - (fields.has('xllcorner') ? 0 : cellWidth / 2);
  const south = number('yllcorner', 'yllcenter') - (fields.has('yllcorner') ? 0 : cellHeight / 2);
  const transform = affine([west, cellWidth, 0, south + height * cellHeight, 0, -cellHeight]);
  const noData = fields.get('nodata_value') ?? fields.get('nodata') ?? DEFAULT_NO_DATA;
  if (Number.isNaN(Number(noData)) && !MISSING.test(noData)) throw badField(name, 'NODATA_value');
  const layout = { headerWords: words, count: width * height, noData: Number(noData) };
  const reference = await prjReference(sidecars, signal);

  const cached = cachedLoader<Float32Array>();
  const copy = async (selection: Selection, task: Task): Promise<void> => {
    const values = await cached(0, () => parseValues(file, layout, task));
    const box = { left: 0, top: 0, right: selection.columns.length, bottom: selection.rows.length };
    copyPatch({ left: 0, top: 0, width, values }, box, selection, { scale: reference.metresPerHeight ?? 1, offset: 0 });
  };
  const georeferenced = await georeference({ name, width, height, transform }, reference);
  return {
    name,
    kind: 'ascii-grid',
    transform,
    images: [{ width, height, copy }],
    maybePicture: false,
    ...georeferenced,
  };
}
