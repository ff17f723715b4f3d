import type { Feature, FeatureCollection, GeoJsonProperties } from 'geojson';
import type {
  CircleLayerSpecification,
  FillLayerSpecification,
  GeoJSONSource,
  LineLayerSpecification,
} from 'maplibre-gl';
import { useEffect, useMemo } from 'preact/hooks';
import type { Texture } from '../../formats/write/texture.ts';
import { courseBetween, destination, geodesicFrom } from '../../geo/geodesic.ts';
import type { Position } from '../../geo/position.ts';
import type { Area } from '../../geo/shapes.ts';
import { LEVELS, liveMap } from './live-map.ts';
import type { Ramp } from './ramp.ts';
import { RasterLayer } from './raster-layer.ts';

export type ShapeStyle =
  | Omit<LineLayerSpecification, 'id' | 'source'>
  | Omit<FillLayerSpecification, 'id' | 'source'>
  | Omit<CircleLayerSpecification, 'id' | 'source'>;

/** A geodesic is drawn in straight pieces no longer than this. */
const PIECE_M = 5000;

const collection = (features: readonly Feature[]): FeatureCollection => ({
  type: 'FeatureCollection',
  features: [...features],
});

/** Draws features while the component lives. Keep `features` stable with `useMemo`; `styles` are read once. */
export function useShapes(id: string, features: readonly Feature[], styles: readonly ShapeStyle[]): void {
  const map = liveMap.value;
  useEffect(() => {
    if (!map) return undefined;
    map.addSource(id, { type: 'geojson', data: collection([]) });
    for (const [index, style] of styles.entries())
      map.addLayer({ ...style, id: `${id}-${index}`, source: id }, LEVELS.shapes);
    return (): void => {
      if (liveMap.peek() !== map) return;
      for (const index of styles.keys()) map.removeLayer(`${id}-${index}`);
      map.removeSource(id);
    };
  }, [map, id]);
  // One empty list in place of another would redraw the whole map for nothing.
  const changed = features.length > 0 && features;
  useEffect(() => void map?.getSource<GeoJSONSource>(id)?.setData(collection(features)), [map, id, changed]);
}

/** Draws a raster while the component lives: over the coverage and the land, under the shapes. */
export function useTexture(id: string, texture: Texture | undefined, ramp: Ramp): void {
  const map = liveMap.value;
  const layer = useMemo(() => new RasterLayer(id), [id]);
  useEffect(() => {
    map?.addLayer(layer, LEVELS.chart);
    return (): void => {
      if (liveMap.peek() === map) map?.removeLayer(id);
    };
  }, [map, layer]);
  useEffect(() => layer.show(texture, ramp), [layer, texture, ramp]);
}

export function pointFeature({ lat, lon }: Position, properties: GeoJsonProperties = {}): Feature {
  return { type: 'Feature', properties, geometry: { type: 'Point', coordinates: [lon, lat] } };
}

/** Geodesics from each position to the next, unbroken across the antimeridian. */
export function lineFeature(positions: readonly Position[], properties: GeoJsonProperties = {}): Feature {
  const drawn = positions.slice(0, 1);
  for (const to of positions.slice(1)) {
    const from = drawn[drawn.length - 1];
    const { distanceM, bearingDeg } = courseBetween(from, to);
    const [along, pieces] = [geodesicFrom(from, bearingDeg), Math.ceil(distanceM / PIECE_M)];
    for (let piece = 1; piece <= pieces; piece++) drawn.push(along((distanceM * piece) / pieces));
  }
  return {
    type: 'Feature',
    properties,
    geometry: { type: 'LineString', coordinates: drawn.map(({ lat, lon }) => [lon, lat]) },
  };
}

export function circleFeature(centre: Position, distanceM: number): Feature {
  return lineFeature(Array.from({ length: 361 }, (_, bearingDeg) => destination(centre, { distanceM, bearingDeg })));
}

export function areaFeature({ rings }: Area): Feature {
  const coordinates = rings.map((ring) => [...ring, ring[0]].map(({ lat, lon }) => [lon, lat]));
  return { type: 'Feature', properties: {}, geometry: { type: 'Polygon', coordinates } };
}
