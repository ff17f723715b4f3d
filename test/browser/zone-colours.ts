import { expect } from 'vitest';
import { CHART_COLOURS, colourOver, ZONE_COLOURS } from '../../src/formats/write/palette.ts';
import { coloursAt, screenPoints, tableRows } from '../support/browser.ts';
import { gdalValues } from '../support/gdal.ts';

const ON_WATER = Object.fromEntries(
  ['reliable', 'marginal', 'shadow'].map((zone) => [zone, colourOver(ZONE_COLOURS[zone], CHART_COLOURS.water)]),
);

export const isNear = (colour, wanted) => colour.every((value, channel) => Math.abs(value - wanted[channel]) <= 3);

/** The zone that the screen shows on the water at each position, or the colour if it is no zone's. */
export async function zonesShownAt(page, positions) {
  const colours = await coloursAt(page, positions);
  return colours.map(
    (colour) => Object.keys(ON_WATER).find((zone) => isNear(colour, ON_WATER[zone])) ?? String(colour),
  );
}

/** The water's area in each zone, as the panel gives it. */
export async function waterAreas(page) {
  const [, ...rows] = await tableRows(page, /Area of each zone|ゾーンごとの面積/);
  const [reliable, marginal, shadow] = rows.map((row) => Number(row[2].replace(',', '')));
  return { reliable, marginal, shadow };
}

/**
 * Places on a lattice over `box` where, by GDAL's reading of the terrain and of the exported raster, there is only water
 * and only one zone for `clearDeg` around.
 */
export function plainWater({
  terrain,
  raster,
  box: [west, south, east, north],
  clearDeg: [acrossDeg, upDeg],
  side = 60,
}) {
  const places = Array.from({ length: side * side }, (_, at) => ({
    lat: south + ((north - south) * Math.floor(at / side)) / side,
    lon: west + ((east - west) * (at % side)) / side,
  }));
  const steps = [-1, -0.5, 0, 0.5, 1];
  const around = places.flatMap(({ lat, lon }) =>
    steps.flatMap((up) => steps.map((across) => ({ lat: lat + up * upDeg, lon: lon + across * acrossDeg }))),
  );
  const [heightsM, lossesDb] = [terrain, raster].map((file) => gdalValues(file, around));
  const zones = lossesDb.map(
    (lossDb, at) =>
      heightsM[at] <= 0 && lossDb > 0 && (lossDb <= 120 ? 'reliable' : lossDb <= 130 ? 'marginal' : 'shadow'),
  );
  return places.flatMap((place, at) => {
    const [zone, ...others] = new Set(zones.slice(25 * at, 25 * at + 25));
    return zone && others.length === 0 ? { ...place, zone } : [];
  });
}

/** Every one of these places that is in sight has its zone's colour, and these zones are among them. */
export async function expectZonesOnScreen(page, places, zones = ['marginal', 'reliable', 'shadow']) {
  const points = await screenPoints(page, places);
  const { x, y, width, height } = await page.locator('.map').boundingBox();
  const seen = places.filter(
    (_, at) =>
      points[at].x > x + 2 && points[at].x < x + width - 2 && points[at].y > y + 2 && points[at].y < y + height - 2,
  );
  expect([...new Set(seen.map(({ zone }) => zone))].sort()).toEqual(zones);
  const shown = await zonesShownAt(page, seen);
  expect(seen.map((place, at) => ({ ...place, shown: shown[at] })).filter(({ zone, shown }) => zone !== shown)).toEqual(
    [],
  );
}
