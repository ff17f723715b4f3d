import { metresPerDegree } from '../../geo/geodesic.ts';
import type { Bounds, Position } from '../../geo/position.ts';
import { type Region, regionBounds, touchesRegion } from '../../geo/region.ts';
import { heightAt } from '../sample.ts';
import { type Footprint, heldOf } from './footprint.ts';

export interface Question {
  /** None of these gives a height there. */
  readonly lacking: readonly Footprint[];
  /** This one does. */
  readonly having?: Footprint;
  readonly within?: Bounds;
}

/** Answers questions about which layers cover which parts of one region. */
export interface Survey {
  readonly bounds: Bounds;
  contains(position: Position): boolean;
  /** Whether the region has such a place. */
  finds(question: Question): boolean;
}

export function covers(footprints: readonly Footprint[], position: Position): boolean {
  return !Number.isNaN(heightAt({ layers: footprints.map(({ layer }) => layer), missingIsSea: false }, position));
}

/** Boxes are halved until the answer is plain, or until they are half a cell across. */
export function surveyOf(region: Region, resolutionM: number): Survey {
  const bounds = regionBounds(region);
  const touches = touchesRegion(region);
  const { northM, eastM } = metresPerDegree(region.from.lat);

  const search = (box: Bounds, lacking: readonly Footprint[], having?: Footprint): boolean => {
    const held = lacking.map((footprint) => heldOf(footprint, box));
    const had = having ? heldOf(having, box) : 'all';
    if (held.includes('all') || had === 'none' || !touches(box)) return false;
    const partial = lacking.filter((_, index) => held[index] === 'some');
    if (partial.length === 0 && had === 'all') return true;

    const { west, south, east, north } = box;
    const [wideM, tallM] = [(east - west) * eastM, (north - south) * northM];
    const [lat, lon] = [(south + north) / 2, (west + east) / 2];
    if (Math.max(wideM, tallM) <= resolutionM / 2) {
      return !covers(partial, { lat, lon }) && (!having || covers([having], { lat, lon }));
    }
    const [first, second] = wideM > tallM ? [{ east: lon }, { west: lon }] : [{ north: lat }, { south: lat }];
    return search({ ...box, ...first }, partial, having) || search({ ...box, ...second }, partial, having);
  };

  return {
    bounds,
    contains: ({ lat, lon }) => touches({ west: lon, south: lat, east: lon, north: lat }),
    finds: ({ lacking, having, within = bounds }) => search(within, lacking, having),
  };
}
