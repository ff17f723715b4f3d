import { inputError } from '../../core/errors.ts';
import type { NamedBytes } from '../../core/files.ts';
import { checkCount, READ_LIMITS } from '../../core/limits.ts';
import type { Text } from '../../core/text.ts';
import { longitudeNear, type Position } from '../../geo/position.ts';
import type { Area } from '../../geo/shapes.ts';
import { featuresNotUsed, nothingFound, readContent, type Warn } from './content.ts';
import { type Feature, nameOf, onGlobe, withoutRepeats } from './feature.ts';
import { errorAt, withLocation } from './location.ts';
import { tableLines } from './table-lines.ts';

const AREA_TITLES = ['area', 'areaname', 'polygon', '区域', '区域名', '海域', '海域名'];
const ADVICE: Text = {
  en: 'An area is a polygon, or a line or a list of corners whose last point repeats its first.',
  ja: '区域は、ポリゴンか、最後に最初の点へ戻る線または頂点の一覧で指定してください。',
};

function isClosed(line: readonly Position[]): boolean {
  return line.length > 1 && withoutRepeats([line[0], line[line.length - 1]]).length === 1;
}

/** Takes each side the short way round, so that 179 to −179 crosses the antimeridian and not the globe. */
function unwrapped(ring: readonly Position[]): readonly Position[] {
  const closed = [...ring, ring[0]];
  const run = [closed[0]];
  for (let index = 1; index < closed.length; index++) {
    const { lat, lon } = closed[index];
    const before = run[index - 1].lon;
    // A side from −180 to 180 is the edge of a map of the whole world.
    const spansWorld = Math.abs(lon) === 180 && closed[index - 1].lon === -lon;
    run.push({ lat, lon: spansWorld ? before + 2 * lon : longitudeNear(lon, before) });
  }
  // A ring that would not close that way, such as one round a pole, means its longitudes as they are.
  return Math.abs(run[ring.length].lon - ring[0].lon) < 1 ? run.slice(0, -1) : ring;
}

function ringOf(given: readonly Position[]): readonly Position[] {
  const ring = withoutRepeats(given.map(onGlobe));
  if (isClosed(ring)) ring.pop();
  if (ring.length >= 3) return unwrapped(ring);
  throw inputError('bad-geometry', {
    en: 'A polygon, and each hole in it, needs three different corners or more.',
    ja: 'ポリゴンとその穴には、それぞれ異なる頂点が 3 つ以上必要です。',
  });
}

/** The ring on the copy of the world where its middle is nearest to `referenceLon`, and that middle. */
function shiftedNear(ring: readonly Position[], referenceLon: number): { ring: Position[]; middleLon: number } {
  const west = ring.reduce((least, { lon }) => Math.min(least, lon), Number.POSITIVE_INFINITY);
  const east = ring.reduce((most, { lon }) => Math.max(most, lon), Number.NEGATIVE_INFINITY);
  if (east - west > 360) {
    throw inputError('bad-geometry', {
      en: 'The polygon goes more than once round the Earth. Check its longitudes.',
      ja: 'ポリゴンが地球を 1 周より多く回っています。経度を確認してください。',
    });
  }
  const shiftDeg = 360 * Math.round((referenceLon - (west + east) / 2) / 360);
  return { ring: ring.map(({ lat, lon }) => ({ lat, lon: lon + shiftDeg })), middleLon: (west + east) / 2 + shiftDeg };
}

function ringsOf([outline = [], ...holes]: readonly Position[][]): Area['rings'] {
  const { ring, middleLon } = shiftedNear(ringOf(outline), 0);
  return [ring, ...holes.map((hole) => shiftedNear(ringOf(hole), middleLon).ring)];
}

/** A line that ends where it began is an outline too: tables and GPX have no other way to give one. */
function closedLines(feature: Feature): Feature {
  const closed = feature.lines.filter((line) => line.length > 3 && isClosed(line));
  return { ...feature, polygons: closed.map((line) => [line]) };
}

/** Each polygon of a map file, with its holes; failing those, each closed line. A name may be empty. */
export async function readAreaFeatures(
  file: NamedBytes,
  maxAreas: number,
  warn?: Warn,
): Promise<{ feature: Feature; area: Area }[]> {
  const content = await readContent(file);
  const list = 'features' in content ? content : tableLines(content, AREA_TITLES);
  const given = list.features;
  const hasPolygons = given.some(({ polygons }) => polygons.length > 0);
  const features = hasPolygons ? given : given.map(closedLines);
  const polygons = features.flatMap((feature) => feature.polygons);
  const corners = polygons.flat().reduce((count, ring) => count + ring.length - 1, 0);
  checkCount(file.name, polygons.length, maxAreas, { en: 'polygons', ja: 'ポリゴン' });
  checkCount(file.name, corners, READ_LIMITS.points, { en: 'corners', ja: '頂点' });
  if (polygons.length === 0) throw nothingFound(file.name, list, ADVICE);
  // To leave out one outline of several would let a mast stand where the user forbade it.
  const open = hasPolygons ? undefined : features.find(({ lines, polygons }) => polygons.length < lines.length);
  if (open !== undefined) throw errorAt(open.location, 'bad-geometry', ADVICE);
  for (const warning of [...list.warnings, ...featuresNotUsed(file.name, features, 'polygons')]) warn?.(warning);
  return features.flatMap((feature) =>
    feature.polygons.map((polygon) => ({
      feature,
      area: { name: nameOf(feature), rings: withLocation(feature.location, () => ringsOf(polygon)) },
    })),
  );
}

export async function readAreas(file: NamedBytes, warn?: Warn): Promise<Area[]> {
  return (await readAreaFeatures(file, READ_LIMITS.shapes, warn)).map(({ area }) => area);
}
