import type { FeatureCollection, MultiPolygon, Position as Point } from 'geojson';
import type { MapLibreMap } from 'maplibre-gl';
import { feature } from 'topojson-client';
import landUrl from 'world-atlas/land-50m.json?url';
import { CHART_COLOURS } from '../../formats/write/palette.ts';
import { longitudeNear } from '../../geo/position.ts';
import { LEVELS, liveMap } from './live-map.ts';

type Topology = Parameters<typeof feature>[0];

const LAYERS = ['coastline-sea', 'coastline-land', 'coastline-shore'] as const;

/** The atlas's rings run straight across the antimeridian, and Antarctica's goes round the world. */
function unbroken(ring: readonly Point[]): Point[] {
  let lastLon = ring[0][0];
  const points = ring.map(([lon, lat]) => {
    lastLon = longitudeNear(lon, lastLon);
    return [lastLon, lat];
  });
  const [[firstLon]] = points;
  return Math.abs(lastLon - firstLon) < 180 ? points : [...points, [lastLon, -90], [firstLon, -90], points[0]];
}

/**
 * Natural Earth's land at 1:50 million, under the relief, until the signal fires. It is pale and dashed, so that no one
 * takes it for terrain.
 */
export async function showCoastline(map: MapLibreMap, signal: AbortSignal): Promise<void> {
  const topology: Topology = await (await fetch(landUrl, { signal })).json();
  const [land] = (feature(topology, topology.objects.land) as FeatureCollection<MultiPolygon>).features;
  // A ring that only touches the pole has no area on this map.
  const coordinates = land.geometry.coordinates.map((rings) =>
    rings.filter((ring) => ring.some(([, lat]) => lat > -89)).map(unbroken),
  );
  signal.throwIfAborted();
  const colour = (rgb: readonly number[]): string => `rgb(${rgb.slice(0, 3).join()})`;
  const [[sea, fill, shore], source] = [LAYERS, 'coastline'];
  map.addSource(source, { type: 'geojson', data: { type: 'MultiPolygon', coordinates }, maxzoom: 8 });
  const seaPaint = { 'background-color': colour(CHART_COLOURS.water), 'background-opacity': 0.4 };
  map.addLayer({ id: sea, type: 'background', paint: seaPaint }, LEVELS.base);
  map.addLayer({ id: fill, type: 'fill', source, paint: { 'fill-color': '#fff', 'fill-opacity': 0.75 } }, LEVELS.base);
  const shorePaint = { 'line-color': colour(CHART_COLOURS.coast), 'line-opacity': 0.6, 'line-dasharray': [3, 2] };
  map.addLayer({ id: shore, type: 'line', source, paint: shorePaint }, LEVELS.base);
  signal.addEventListener('abort', () => {
    if (liveMap.peek() === map) map.removeLayer(sea).removeLayer(fill).removeLayer(shore).removeSource(source);
  });
}
