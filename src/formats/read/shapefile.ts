// shpjs parses the records. It takes a file that is cut short, and a .prj that it cannot read, without a word.

import { parseDbf, parseShp } from 'shpjs';
import { inputError, ShimakageError } from '../../core/errors.ts';
import type { NamedBytes } from '../../core/files.ts';
import { checkCount, READ_LIMITS } from '../../core/limits.ts';
import type { Warning } from '../../core/warnings.ts';
import type { Position } from '../../geo/position.ts';
import { parsePrj } from '../../terrain/files/crs/prj.ts';
import { GEOGRAPHIC, projectionOf } from '../../terrain/files/crs/projection.ts';
import type { Projection } from '../../terrain/files/crs/system.ts';
import { FEATURES, type Feature, type FeatureList } from './feature.ts';
import { featureLocation, geoJsonFeature } from './geojson.ts';
import { ogrCommand } from './other-formats.ts';
import { guessEncoding } from './text.ts';

export interface Shapefile {
  readonly shp: NamedBytes;
  readonly dbf?: NamedBytes;
  readonly prj?: NamedBytes;
  readonly cpg?: NamedBytes;
}

const SHP_HEADER_BYTES = 100;
const BYTES_PER_POSITION = 16;
/** shpjs matches each hole against each outline of a record. */
const MAX_PARTS = 10_000;
const DELETED_RECORD = 0x2a;

const viewOf = ({ bytes }: NamedBytes): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const textOf = (file?: NamedBytes): string => new TextDecoder().decode(file?.bytes).trim();

/** Walks the records' headers (ESRI Shapefile Technical Description, 1998). A RangeError means damage. */
function checkRecords(shp: NamedBytes): void {
  const view = viewOf(shp);
  let [at, records, parts, positions] = [SHP_HEADER_BYTES, 0, 0, 0];
  const endBytes = 2 * view.getUint32(24);
  const kind = view.getUint32(32, true) % 10;
  for (; at < endBytes; at += 8 + 2 * view.getUint32(at + 4)) {
    checkCount(shp.name, ++records, READ_LIMITS.features, FEATURES);
    if (view.getUint32(at + 8, true) === 0) continue;
    if (kind === 3 || kind === 5) parts += view.getUint32(at + 44, true);
    positions += Math.floor((2 * view.getUint32(at + 4)) / BYTES_PER_POSITION);
  }
  if (at !== endBytes || at !== shp.bytes.length) throw new RangeError('The records do not fill the file.');
  checkCount(shp.name, parts, MAX_PARTS, { en: 'lines and rings', ja: '線と環' });
  checkCount(shp.name, positions, READ_LIMITS.nodes, { en: 'positions', ja: '位置' });
}

/** A .cpg names a Windows code page by its number, or an encoding. Without one, the bytes tell. */
function encodingOf(records: Uint8Array, cpg: NamedBytes | undefined): string {
  const label = textOf(cpg);
  if (/932|s(?:hift)?.?jis/i.test(label)) return 'shift_jis';
  const codePage = /\b(?:cp)?(125\d)$/i.exec(label)?.[1];
  return codePage ? `windows-${codePage}` : guessEncoding(records, true);
}

/** Undefined for a record that is marked as deleted. */
function attributesOf(dbf: NamedBytes, cpg: NamedBytes | undefined): (Record<string, unknown> | undefined)[] {
  const view = viewOf(dbf);
  const [count, headerBytes, recordBytes] = [
    view.getUint32(4, true),
    view.getUint16(8, true),
    view.getUint16(10, true),
  ];
  if (headerBytes + count * Math.max(1, recordBytes) > dbf.bytes.length) throw new RangeError('Records are missing.');
  checkCount(dbf.name, count * Math.max(1, (headerBytes >> 5) - 1), READ_LIMITS.nodes, { en: 'values', ja: '値' });
  return parseDbf(view, encodingOf(dbf.bytes.subarray(headerBytes), cpg)).map((record, index) =>
    dbf.bytes[headerBytes + index * recordBytes] === DELETED_RECORD ? undefined : record,
  );
}

function recordsOf({ shp, dbf, cpg }: Shapefile): Feature[] {
  try {
    checkRecords(shp);
    const geometries = parseShp(viewOf(shp));
    const attributes = dbf ? attributesOf(dbf, cpg) : geometries.map(() => ({}));
    if (attributes.length !== geometries.length) throw new RangeError('The .shp and the .dbf differ.');
    return geometries.flatMap((geometry, index) => {
      const properties = attributes[index];
      return properties ? geoJsonFeature({ geometry, properties }, featureLocation(shp.name, index)) : [];
    });
  } catch (error) {
    if (error instanceof ShimakageError) throw error;
    throw inputError('bad-shapefile', {
      en: `The shapefile ${shp.name} is damaged or cut short. Export it again, or as GeoJSON.`,
      ja: `シェープファイル ${shp.name} が壊れているか、途中で切れています。書き出し直すか、GeoJSON で書き出してください。`,
    });
  }
}

async function projectionIn({ shp, prj }: Shapefile): Promise<Projection> {
  if (prj === undefined) return GEOGRAPHIC;
  const projection = await (async () => {
    const { system } = parsePrj(textOf(prj), prj.name);
    return system && projectionOf(system, prj.name);
  })().catch((error: unknown) => (error instanceof ShimakageError ? undefined : Promise.reject(error)));
  if (projection && projection.datumErrorM !== Number.POSITIVE_INFINITY) return projection;
  const command = ogrCommand(shp.name.replace(/^.*\//, ''));
  throw inputError('projected-file', {
    en: `The coordinate system or datum in ${prj.name} is not one that can be read. Unpack the shapefile and convert it: ${command}`,
    ja: `${prj.name} の座標系か測地系には対応していません。展開してから変換してください: ${command}`,
  });
}

function assumptions({ shp: { name }, dbf, prj }: Shapefile, { datumErrorM }: Projection): Warning[] {
  const noPrj = {
    en: `${name} has no .prj file, so its positions were taken as degrees on WGS 84.`,
    ja: `${name} には .prj ファイルがないため、位置を WGS 84 の度として扱いました。`,
  };
  const noDbf = {
    en: `${name} has no .dbf file, so it gives no names or heights.`,
    ja: `${name} には .dbf ファイルがないため、名前や高さは読み取れません。`,
  };
  const oldDatum = {
    en: `${name} is on an old datum, so its positions may be up to about ${datumErrorM} m off.`,
    ja: `${name} は旧測地系のため、位置が最大 ${datumErrorM} m ほどずれることがあります。`,
  };
  return [
    ...(prj ? [] : [{ code: 'crs-assumed', text: noPrj }]),
    ...(dbf ? [] : [{ code: 'no-attributes', text: noDbf }]),
    ...(datumErrorM ? [{ code: 'datum-approximate', text: oldDatum }] : []),
  ];
}

/** The features of one shapefile, on WGS 84. */
export async function shapefileFeatures(shapefile: Shapefile): Promise<FeatureList> {
  const records = recordsOf(shapefile);
  const projection = await projectionIn(shapefile);
  const onWgs84 = <Point extends Position>(point: Point): Point => ({
    ...point,
    ...projection.unproject([point.lon, point.lat]),
  });
  const features = records.map((feature) => ({
    ...feature,
    points: feature.points.map(onWgs84),
    lines: feature.lines.map((line) => line.map(onWgs84)),
    polygons: feature.polygons.map((rings) => rings.map((ring) => ring.map(onWgs84))),
  }));
  return { features, warnings: assumptions(shapefile, projection) };
}
