import { isWater, SURFACE_CLASS, SURFACE_ORIGINS } from '../../core/surface.ts';
import type { Warning } from '../../core/warnings.ts';
import { courseBetween, geodesicFrom, metresPerDegree } from '../../geo/geodesic.ts';
import type { Position } from '../../geo/position.ts';
import type { Region } from '../../geo/region.ts';
import type { Ground } from '../layer.ts';
import { locate } from '../placement.ts';
import { layersAt } from '../sample.ts';
import type { TerrainRequest } from '../source.ts';
import type { IndexedLayer } from '../stack/indexed-layer.ts';
import type { PreparedLayer } from '../stack/prepare.ts';
import { CLASS_MASK, MAP_OVERRULED, originOf } from './codes.ts';
import { disagreementWarning, noHeightsWarning, overruledWarning, polderWarning } from './warnings.ts';

// What a window's surface is worth is judged at an even spread of points, so the shares that it tells are rough.
const DISC_POINTS = 1000;
const PATH_POINTS = 64;
const GOLDEN_ANGLE_RAD = Math.PI * (3 - Math.sqrt(5));
/** A fault is told once it holds this share of the points. */
const MIN_SHARE = { overruled: 0.01, polder: 0.02, disagreement: 0.1 } as const;
/** A polder lies between these heights, with land within `reachM` in most directions and deep water in none. */
const POLDER = { highestM: -0.3, lowestM: -7, deepM: -10, reachM: 10_000, enclosedShare: 0.75 } as const;
const DIRECTIONS = [-1, 0, 1].flatMap((down) => [-1, 0, 1].map((across) => [across, down])).toSpliced(4, 1);

function pointsIn({ from, to, radiusM }: Region): Position[] {
  if (from.lat !== to.lat || from.lon !== to.lon) {
    const { distanceM, bearingDeg } = courseBetween(from, to);
    const along = geodesicFrom(from, bearingDeg);
    return Array.from({ length: PATH_POINTS }, (_, point) => along((distanceM * (point + 0.5)) / PATH_POINTS));
  }
  const { northM, eastM } = metresPerDegree(from.lat);
  return Array.from({ length: DISC_POINTS }, (_, point) => {
    const [rangeM, angle] = [radiusM * Math.sqrt((point + 0.5) / DISC_POINTS), point * GOLDEN_ANGLE_RAD];
    return { lat: from.lat + (rangeM * Math.cos(angle)) / northM, lon: from.lon + (rangeM * Math.sin(angle)) / eastM };
  });
}

function groundOf(layers: readonly IndexedLayer[]): Ground {
  return { layers: layers.map(({ layer }) => layer), missingIsSea: false };
}

export function isMostlyInlandWater(layers: readonly IndexedLayer[], region: Region): boolean {
  const ground = groundOf(layers);
  const classes = pointsIn(region).map((point) => layersAt(ground, point).code & CLASS_MASK);
  const count = (wanted: number): number => classes.filter((each) => each === wanted).length;
  return count(SURFACE_CLASS.inlandWater) > count(SURFACE_CLASS.sea);
}

/** Whether ground that the heights make sea is shallow, and shut in by land. */
function looksLikePolder(heights: readonly PreparedLayer[], position: Position): boolean {
  for (const { indexed, seabed, spacingM } of heights) {
    const { placement, width, height, heightsM } = indexed.layer;
    const place = locate(placement, position);
    const [column, row] = [Math.round(place.column), Math.round(place.row)];
    const indexAt = (x: number, y: number): number =>
      x >= 0 && y >= 0 && x < width && y < height ? y * width + x : -1;
    if (!(heightsM[indexAt(column, row)] >= 0)) continue;
    const ownM = seabed.heightM(indexAt(column, row));
    if (ownM > POLDER.highestM || ownM < POLDER.lowestM) return false;
    let [land, sea] = [0, 0];
    const reach = Math.min(Math.max(POLDER.reachM / spacingM, 30), 400);
    for (const [across, down] of DIRECTIONS) {
      let [steps, index] = [0, 0];
      do {
        steps++;
        index = indexAt(column + steps * across, row + steps * down);
      } while (steps < reach && heightsM[index] === 0 && seabed.heightM(index) > POLDER.deepM);
      if (seabed.heightM(index) <= POLDER.deepM) return false;
      if (heightsM[index] > 0) land++;
      else if (heightsM[index] === 0) sea++;
    }
    return land >= 2 && land >= POLDER.enclosedShare * (land + sea);
  }
  return false;
}

/** Whether the heights told any of the region's water, and what is doubtful. `heights` is the ground before any map. */
export function checkSurface(
  heights: readonly PreparedLayer[],
  layers: readonly IndexedLayer[],
  { region }: TerrainRequest,
): { usesHeights: boolean; warnings: Warning[] } {
  const isUnmapped = layers.every((layer, at) => layer === heights[at]?.indexed);
  if (isUnmapped && !heights.some(({ seabed }) => seabed.isUsed)) return { usesHeights: true, warnings: [] };
  const [before, after] = [groundOf(heights.map(({ indexed }) => indexed)), groundOf(layers)];
  const points = pointsIn(region);
  let usesHeights = false;
  const found = { overruled: [], polder: [], disagreement: [], noHeights: [] } as Record<
    keyof typeof MIN_SHARE | 'noHeights',
    Position[]
  >;
  for (const point of points) {
    const { code } = layersAt(after, point);
    const origin = SURFACE_ORIGINS[originOf(code)];
    const isOnWater = isWater(code & CLASS_MASK);
    usesHeights ||= isOnWater && origin === 'heights';
    if (code & MAP_OVERRULED) found.overruled.push(point);
    else if (code === SURFACE_CLASS.sea && looksLikePolder(heights, point)) found.polder.push(point);
    if (origin === 'heights') continue;
    const byHeights = layersAt(before, point).code;
    if (byHeights === SURFACE_CLASS.unknown) found.noHeights.push(point);
    else if (origin === 'map' && isWater(byHeights) !== isOnWater) found.disagreement.push(point);
  }
  const warningOf = (fault: keyof typeof MIN_SHARE, warning: (share: number, at: Position) => Warning): Warning[] => {
    const share = found[fault].length / points.length;
    return share >= MIN_SHARE[fault] ? [warning(share, found[fault][found[fault].length >> 1])] : [];
  };
  const warnings = [
    ...warningOf('overruled', overruledWarning),
    ...warningOf('polder', polderWarning),
    ...warningOf('disagreement', disagreementWarning),
    ...(found.noHeights.length > 0 ? [noHeightsWarning()] : []),
  ];
  return { usesHeights, warnings };
}
