import { PbfReader } from 'pbf';
import { inputError, ShimakageError } from '../../core/errors.ts';
import { inflate } from '../../core/inflate.ts';
import type { Text } from '../../core/text.ts';
import { damaged } from '../files/errors.ts';
import { COVER_LAYERS, classOf, SCHEMA_LAYERS, type Tags } from './openmaptiles.ts';
import type { Ring } from './polygon-fill.ts';
import { COVER } from './source.ts';

export const VECTOR_TILE_LIMITS = {
  /** Packed or unpacked. */
  bytes: 8 * 2 ** 20,
  /** Of its water and cover. */
  corners: 1_000_000,
  /** How far all its outlines run north and south, in tile heights. The time to paint it grows with this. */
  outlineLength: 10_000,
} as const;

export interface CoverShape {
  readonly coverClass: number;
  /** The tile runs from 0 to 1 each way. */
  readonly rings: readonly Ring[];
}

/** To be painted in order over the `background`. An empty tile has no background. */
export interface TileShapes {
  readonly background: number;
  readonly shapes: readonly CoverShape[];
}

/** Field numbers and codes of the Mapbox Vector Tile specification 2.1. */
const TILE_LAYER = 3;
const LAYER = { name: 1, feature: 2, key: 3, value: 4, extent: 5 } as const;
const FEATURE = { tags: 2, type: 3, geometry: 4 } as const;
const [POLYGON, MOVE_TO, LINE_TO, CLOSE_PATH, DEFAULT_EXTENT] = [3, 1, 2, 7, 4096];
const [VARINT, BYTES] = [0, 2];

/**
 * Calls `visit` with each whole number and each run of bytes in a message. It throws on a length that passes the end,
 * which @mapbox/vector-tile would follow for gigabytes; that is why only pbf is used.
 */
function eachField(bytes: Uint8Array, visit: (field: number, value: Uint8Array | number) => void): void {
  const pbf = new PbfReader(bytes);
  while (pbf.pos < bytes.length) {
    const tag = pbf.readVarint();
    if (tag < 8) throw new RangeError('no field');
    if ((tag & 7) === VARINT) visit(tag >>> 3, pbf.readVarint());
    else if ((tag & 7) === BYTES) visit(tag >>> 3, pbf.readBytes());
    else pbf.skip(tag);
    if (!(pbf.pos <= bytes.length)) throw new RangeError('past the end');
  }
}

const utf8 = new TextDecoder();

interface Layer {
  name: string;
  extent: number;
  readonly features: Uint8Array[];
  readonly keys: Uint8Array[];
  readonly values: Uint8Array[];
}

function layerOf(bytes: Uint8Array): Layer {
  const layer: Layer = { name: '', extent: DEFAULT_EXTENT, features: [], keys: [], values: [] };
  eachField(bytes, (field, value) => {
    if (typeof value === 'number') layer.extent = field === LAYER.extent ? value : layer.extent;
    else if (field === LAYER.name) layer.name = utf8.decode(value);
    else if (field === LAYER.feature) layer.features.push(value);
    else if (field === LAYER.key) layer.keys.push(value);
    else if (field === LAYER.value) layer.values.push(value);
  });
  if (layer.name === '' || !(layer.extent > 0)) throw new RangeError('no name or extent');
  return layer;
}

/** A value as text. Fractions, which no class depends on, are left empty. */
function textOf(bytes: Uint8Array): string {
  let text = '';
  eachField(bytes, (_, value) => {
    text = typeof value === 'number' ? String(value) : utf8.decode(value);
  });
  return text;
}

function tagsOf(bytes: Uint8Array, keys: readonly string[], values: readonly string[]): Tags {
  const tags = new Map<string, string>();
  for (const pbf = new PbfReader(bytes); pbf.pos < bytes.length; ) {
    const [key, value] = [keys[pbf.readVarint()], values[pbf.readVarint()]];
    if (key === undefined || value === undefined) throw new RangeError('no such tag');
    tags.set(key, value);
  }
  return tags;
}

function ringsOf(bytes: Uint8Array, extent: number): Float32Array[] {
  const pbf = new PbfReader(bytes);
  const rings: Float32Array[] = [];
  let ring: number[] | undefined;
  let [x, y] = [0, 0];
  while (pbf.pos < bytes.length) {
    const word = pbf.readVarint();
    const [command, count] = [word & 7, word >>> 3];
    if (command === CLOSE_PATH && ring) {
      rings.push(Float32Array.from(ring));
      ring = undefined;
      continue;
    }
    if (command === MOVE_TO && count === 1 && !ring) ring = [];
    else if (command !== LINE_TO || !ring || 2 * count > bytes.length - pbf.pos) throw new RangeError('bad command');
    for (let corner = 0; corner < count; corner++) {
      x += pbf.readSVarint();
      y += pbf.readSVarint();
      ring.push(x / extent, y / extent);
    }
  }
  if (ring || pbf.pos > bytes.length) throw new RangeError('an open ring');
  return rings;
}

function shapesOf(layer: Layer): CoverShape[] {
  const [keys, values] = [layer.keys.map((key) => utf8.decode(key)), layer.values.map(textOf)];
  return layer.features.flatMap((bytes) => {
    const fields: (Uint8Array | number | undefined)[] = [];
    eachField(bytes, (field, value) => {
      if (field <= FEATURE.geometry) fields[field] = value;
    });
    const [tags = new Uint8Array(), geometry] = [fields[FEATURE.tags], fields[FEATURE.geometry]];
    if (fields[FEATURE.type] !== POLYGON) return [];
    if (typeof tags === 'number' || typeof geometry !== 'object') throw new RangeError('no geometry');
    const coverClass = classOf(layer.name, tagsOf(tags, keys, values));
    return coverClass === undefined ? [] : [{ coverClass, rings: ringsOf(geometry, layer.extent) }];
  });
}

function tooDetailed(name: string, limit: Text): ShimakageError {
  return inputError('file-too-large', {
    en: `The vector tile ${name} has more than ${limit.en}, which is the limit. If it is not damaged, make the tiles again with more simplification.`,
    ja: `ベクトルタイル ${name} は上限（${limit.ja}）を超えています。壊れていなければ、もっと単純化してタイルを作り直してください。`,
  });
}

export function checkVectorTileBytes(name: string, sizeBytes: number): void {
  const size = `${VECTOR_TILE_LIMITS.bytes / 2 ** 20} MB`;
  if (sizeBytes > VECTOR_TILE_LIMITS.bytes) throw tooDetailed(name, { en: size, ja: size });
}

function checkDetail(name: string, shapes: readonly CoverShape[]): void {
  const onTile = (y: number): number => Math.min(1, Math.max(0, y));
  let [corners, length] = [0, 0];
  for (const ring of shapes.flatMap(({ rings }) => rings)) {
    corners += ring.length / 2;
    for (let at = 1; at < ring.length; at += 2)
      length += Math.abs(onTile(ring[at]) - onTile(ring[(at + 2) % ring.length]));
  }
  const { corners: maxCorners, outlineLength } = VECTOR_TILE_LIMITS;
  if (corners > maxCorners) throw tooDetailed(name, { en: `${maxCorners} corners`, ja: `頂点 ${maxCorners} 個` });
  if (length > outlineLength) {
    throw tooDetailed(name, {
      en: `${outlineLength} times its height in outlines`,
      ja: `輪郭の総延長がタイルの ${outlineLength} 倍`,
    });
  }
}

function checkSchema(name: string, layers: readonly Layer[]): void {
  if (layers.some((layer) => SCHEMA_LAYERS.includes(layer.name))) return;
  const names = layers
    .slice(0, 5)
    .map((layer) => layer.name.slice(0, 30))
    .join(', ');
  throw inputError('not-cover', {
    en: `The vector tile ${name} has the layers ${names}, so it is not in the OpenMapTiles schema and its water cannot be told. Use tiles with that schema's layer "water".`,
    ja: `ベクトルタイル ${name} のレイヤーは ${names} で、OpenMapTiles スキーマではないため水域を判別できません。同スキーマの water レイヤーを持つタイルを使ってください。`,
  });
}

async function unpacked(name: string, bytes: Uint8Array): Promise<Uint8Array> {
  checkVectorTileBytes(name, bytes.length);
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const plain = await inflate(bytes, 'gzip', VECTOR_TILE_LIMITS.bytes);
  if (typeof plain !== 'string') return plain;
  if (plain === 'too-large') checkVectorTileBytes(name, Number.POSITIVE_INFINITY);
  throw damaged(name, { en: 'it cannot be unpacked', ja: '展開できません' });
}

/** The water and cover of a tile in the OpenMapTiles schema, gzipped or not. */
export async function decodeVectorTile(name: string, stored: Uint8Array): Promise<TileShapes> {
  const bytes = await unpacked(name, stored);
  try {
    const all: Layer[] = [];
    eachField(bytes, (field, value) => {
      if (field === TILE_LAYER && typeof value !== 'number') all.push(layerOf(value));
    });
    if (all.length === 0 && bytes.length > 0) throw new RangeError('no layer');
    const layers = all.filter(({ features }) => features.length > 0);
    if (layers.length === 0) return { background: COVER.none, shapes: [] };
    checkSchema(name, layers);
    const shapes = COVER_LAYERS.flatMap((wanted) => layers.filter((layer) => layer.name === wanted).flatMap(shapesOf));
    checkDetail(name, shapes);
    return { background: COVER.land, shapes };
  } catch (error) {
    if (error instanceof ShimakageError) throw error;
    throw damaged(name, {
      en: 'it is cut short, or is not a vector tile',
      ja: '途中で切れているか、ベクトルタイルではありません',
    });
  }
}
