import { inputError, type ShimakageError } from '../../core/errors.ts';
import { checkCount, READ_LIMITS } from '../../core/limits.ts';
import { quoted, type Text } from '../../core/text.ts';
import { isLikeWgs84 } from '../../geo/position.ts';
import { PLAN_FORMAT } from '../../plan/plan.ts';
import { emptyFeature, FEATURES, type Feature } from './feature.ts';
import { isRecord, parseJson } from './json.ts';
import { withLocation } from './location.ts';

const MAX_NESTING = 8;

function checkCrs(fileName: string, crs: unknown): void {
  if (!isRecord(crs) || !isRecord(crs.properties)) return;
  const name = [crs.properties.name, crs.properties.code, crs.properties.href].find((value) => value !== undefined);
  const words = typeof name === 'string' || typeof name === 'number' ? String(name) : '';
  if (words === '' || /CRS:?84h?$/i.test(words) || isLikeWgs84(Number(/\b\d+$/.exec(words)?.[0]))) return;
  throw inputError('projected-file', {
    en: `${fileName} is in the coordinate system ${quoted(words).en}. Export it again in WGS 84 (EPSG:4326), as longitude and latitude.`,
    ja: `${fileName} の座標系は${quoted(words).ja}です。WGS 84（EPSG:4326）の経度・緯度で書き出し直してください。`,
  });
}

function badGeometry(): ShimakageError {
  return inputError('bad-geometry', {
    en: 'The geometry is not valid GeoJSON. Check its type, and that each position is two numbers: [longitude, latitude].',
    ja: 'ジオメトリが GeoJSON として正しくありません。type と、各位置が [経度, 緯度] の 2 つの数値であることを確認してください。',
  });
}

function listOf<Item>(value: unknown, read: (item: unknown) => Item): Item[] {
  if (!Array.isArray(value)) throw badGeometry();
  return value.map(read);
}

function pointOf(value: unknown): Feature['points'][number] {
  const [lon, lat, altitudeM] = Array.isArray(value) ? value : [];
  if (!Number.isFinite(lon) || !Number.isFinite(lat)) throw badGeometry();
  return Number.isFinite(altitudeM) ? { lat, lon, altitudeM } : { lat, lon };
}

const lineOf = (value: unknown): Feature['lines'][number] => listOf(value, pointOf);
const polygonOf = (value: unknown): Feature['polygons'][number] => listOf(value, lineOf);

function addGeometry(feature: Feature, geometry: unknown, depth: number): void {
  if (!isRecord(geometry) || typeof geometry.type !== 'string' || depth > MAX_NESTING) throw badGeometry();
  const { type, coordinates, geometries } = geometry;
  if (type === 'GeometryCollection') {
    listOf(geometries, (part) => addGeometry(feature, part, depth + 1));
    return;
  }
  listOf(type.startsWith('Multi') ? coordinates : [coordinates], (part) => {
    if (/^(?:Multi)?Point$/.test(type)) feature.points.push(pointOf(part));
    else if (/^(?:Multi)?LineString$/.test(type)) feature.lines.push(lineOf(part));
    else if (/^(?:Multi)?Polygon$/.test(type)) feature.polygons.push(polygonOf(part));
    else throw badGeometry();
  });
}

export function featureLocation(fileName: string, index: number): Text {
  return { en: `${fileName}, feature ${index + 1}`, ja: `${fileName} の ${index + 1} 番目の地物` };
}

/** A list or an object is kept as an ellipsis, so that it can be named as unused. */
function propertiesOf(properties: unknown): Feature['properties'] {
  return Object.entries(isRecord(properties) ? properties : {}).flatMap(([title, value]): Feature['properties'] => {
    if (typeof value === 'string' || typeof value === 'number') return [[title, value]];
    if (typeof value === 'boolean') return [[title, String(value)]];
    return value && typeof value === 'object' ? [[title, '…']] : [];
  });
}

/** A feature, or a bare geometry. */
export function geoJsonFeature(value: unknown, location: Text): Feature {
  const isFeature = isRecord(value) && (value.type === 'Feature' || 'geometry' in value);
  const properties = propertiesOf(isFeature && value.properties);
  const feature = emptyFeature(location, properties);
  const geometry = isFeature ? value.geometry : value;
  if (geometry !== null) withLocation(location, () => addGeometry(feature, geometry, 0));
  return feature;
}

/** The features of a collection, of a bare list, or of one feature or geometry. */
export function geoJsonFeatures(fileName: string, text: string): Feature[] {
  const root = parseJson(fileName, text);
  if (isRecord(root) && typeof root.type !== 'string') {
    const isPlan = root.format === PLAN_FORMAT;
    throw inputError('wrong-kind', {
      en: isPlan
        ? `${fileName} is a plan. Open it as a plan (--project).`
        : `${fileName} is JSON, but not GeoJSON: it has no "type". Export it as GeoJSON, KML, GPX or CSV.`,
      ja: isPlan
        ? `${fileName} は計画ファイルです。計画として開いてください（--project）。`
        : `${fileName} は JSON ですが、"type" がなく GeoJSON ではありません。GeoJSON、KML、GPX、CSV のいずれかで書き出してください。`,
    });
  }
  if (isRecord(root)) checkCrs(fileName, root.crs);
  const members = isRecord(root) ? (root.features ?? root) : root;
  const list = Array.isArray(members) ? members : [members];
  checkCount(fileName, list.length, READ_LIMITS.features, FEATURES);
  return list.map((member, index) => geoJsonFeature(member, featureLocation(fileName, index)));
}
