import { metresPerDegree } from '../../geo/geodesic.ts';
import type { Bounds, Position } from '../../geo/position.ts';
import { type Region, regionBounds, touchesRegion } from '../../geo/region.ts';
import { heightAt } from '../sample.ts';
import { type IndexedLayer, shareWithHeights } from './indexed-layer.ts';

export interface PlaceQuery {
  /** None of these gives a height there. */
  readonly outside: readonly IndexedLayer[];
  /** This one does. */
  readonly inside?: IndexedLayer;
  readonly within?: Bounds;
}

/** Answers questions about which layers cover which parts of one region. */
export interface RegionSearch {
  readonly bounds: Bounds;
  contains(position: Position): boolean;
  /** Whether the region has such a place. */
  hasPlace(query: PlaceQuery): boolean;
}

export function covers(layers: readonly IndexedLayer[], position: Position): boolean {
  return !Number.isNaN(heightAt({ layers: layers.map(({ layer }) => layer), missingIsSea: false }, position));
}

/** Boxes are halved until one is wholly inside or outside the layers, or until they are half a cell across. */
export function regionSearch(region: Region, resolutionM: number): RegionSearch {
  const bounds = regionBounds(region);
  const touches = touchesRegion(region);
  const { northM, eastM } = metresPerDegree(region.from.lat);

  const searchBox = (box: Bounds, outside: readonly IndexedLayer[], inside?: IndexedLayer): boolean => {
    const shares = outside.map((indexed) => shareWithHeights(indexed, box));
    const share = inside ? shareWithHeights(inside, box) : 'all';
    if (shares.includes('all') || share === 'none' || !touches(box)) return false;
    const partial = outside.filter((_, index) => shares[index] === 'some');
    if (partial.length === 0 && share === 'all') return true;

    const { west, south, east, north } = box;
    const [wideM, tallM] = [(east - west) * eastM, (north - south) * northM];
    const [lat, lon] = [(south + north) / 2, (west + east) / 2];
    if (Math.max(wideM, tallM) <= resolutionM / 2) {
      return !covers(partial, { lat, lon }) && (!inside || covers([inside], { lat, lon }));
    }
    const [first, second] = wideM > tallM ? [{ east: lon }, { west: lon }] : [{ north: lat }, { south: lat }];
    return searchBox({ ...box, ...first }, partial, inside) || searchBox({ ...box, ...second }, partial, inside);
  };

  return {
    bounds,
    contains: ({ lat, lon }) => touches({ west: lon, south: lat, east: lon, north: lat }),
    hasPlace: ({ outside, inside, within = bounds }) => searchBox(within, outside, inside),
  };
}
