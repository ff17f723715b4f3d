import type { Feature } from 'geojson';
import type { Position } from '../../../geo/position.ts';
import { describe, outlinesOf } from '../../engine/describe-terrain.ts';
import { type ShapeStyle, useShapes } from '../../map/overlays.ts';
import { sourceRequests, terrainKey } from '../../state/terrain.ts';
import { useAnswer } from '../../ui/use-work.ts';

const STYLE: ShapeStyle = {
  type: 'line',
  paint: { 'line-color': '#5b6773', 'line-width': 1, 'line-dasharray': [6, 3] },
};
const NONE: Feature[] = [];

function ringFeature(ring: readonly Position[]): Feature {
  const coordinates = [...ring, ring[0]].map(({ lat, lon }) => [lon, lat]);
  return { type: 'Feature', properties: {}, geometry: { type: 'LineString', coordinates } };
}

/** The limit of each source, as a chart shows the limit of a survey. */
export function TerrainOutlines(): null {
  const { value } = useAnswer(async () => {
    const infos = await Promise.all(sourceRequests.peek().map((request) => describe(request).catch(() => [])));
    return outlinesOf(infos.flat()).map(ringFeature);
  }, [terrainKey.value]);
  useShapes('terrain-outlines', value ?? NONE, [STYLE]);
  return null;
}
