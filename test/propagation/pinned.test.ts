// Pinned values: what our own code gave on simulated profiles while the reference cases passed. They are no outside
// judge. They make a changed constant fail in a clone that has no reference data.
import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MODELS } from '../../src/propagation/models.ts';
import { surfaceOf } from '../../src/propagation/profile.ts';
import { evenProfile, link } from '../support/profiles.ts';

/** A path of 200 steps. Each hill is [km from the station, half-width in km, height in m], on level ground. */
function hills(pathKm, groundM, ...list) {
  const heightAt = (km) =>
    list.reduce((sum, [atKm, halfKm, topM]) => sum + topM * Math.max(0, 1 - Math.abs(km - atKm) / halfKm), groundM);
  const heights = Array.from({ length: 201 }, (_, sample) => heightAt((pathKm * sample) / 200));
  return evenProfile(heights, pathKm * 5);
}

const KNIFE_EDGE_CASES = {
  'clear, over sea': [hills(2, 0), { stationHeightM: 90, shipHeightM: 60 }],
  'sea within the horizon': [hills(18, 0), {}],
  'sea beyond the horizon': [hills(70, 0), {}],
  'sea at 30 MHz': [hills(50, 0), { frequencyMhz: 30, shipHeightM: 0.2 }],
  'sea, horizontal': [hills(45, 0), { polarization: 'horizontal', kFactor: 1, stationHeightM: 300 }],
  'an edge just under the line': [hills(4, 0, [1.5, 0.2, 28]), { stationHeightM: 40, shipHeightM: 40 }],
  'an edge that barely counts': [hills(4, 0, [2, 0.2, 17.2]), { stationHeightM: 40, shipHeightM: 40, flatEarth: true }],
  'one edge': [hills(9, 0, [3.6, 1, 310]), {}],
  'two like edges': [hills(12, 0, [3, 0.5, 380], [8.4, 0.5, 400]), {}],
  'two edges, one of 14.5 dB': [hills(12, 0, [3, 0.5, 198], [8.4, 0.5, 400]), {}],
  'three edges': [hills(20, 0, [2, 0.5, 190], [9, 1, 520], [17, 0.6, 260]), {}],
  'a blocker in each hop': [hills(14, 0, [2.8, 0.4, 150], [7, 0.5, 400], [11.2, 0.4, 135]), {}],
  'a dip of 21 m parts two summits': [hills(10, 0, [5, 3, 300], [6.5, 0.05, 26]), {}],
  'a dip of 19 m does not': [hills(10, 0, [5, 3, 300], [6.5, 0.05, 24]), {}],
};

const P1812_CASES = {
  'line of sight': [hills(8, 0), { stationHeightM: 400, shipHeightM: 90 }],
  'focusing on a clear path': [hills(14, 0), { stationHeightM: 300, shipHeightM: 90, timePercent: 1 }],
  'sea within the horizon': [hills(18, 0), {}],
  'sea just past the horizon': [hills(34, 0), { timePercent: 30 }],
  'land within the horizon': [hills(16, 20), { polarization: 'horizontal' }],
  'land at 30 MHz': [hills(60, 20), { frequencyMhz: 30, shipHeightM: 1 }],
  'an edge under the line': [hills(6, 0, [2.4, 0.5, 44]), { stationHeightM: 60, shipHeightM: 50 }],
  'two ridges with clutter': [hills(24, 0, [6, 2, 300], [17, 3, 220]), { clutterM: 12, timePercent: 20 }],
  troposcatter: [hills(400, 150, [100, 30, 500]), { n0: 310 }],
  'troposcatter for 5 %': [hills(300, 150, [20, 8, 900]), { timePercent: 5, frequencyMhz: 900, deltaN: 55 }],
  'a duct over the sea': [hills(260, 0), { timePercent: 1 }],
  'a duct from the coast': [hills(100, 0, [0, 1.7, 30], [100, 0.8, 9]), { timePercent: 2, frequencyMhz: 450 }],
  'a duct behind rough land': [hills(150, 0, [6, 4, 120], [70, 12, 400], [147, 2, 60]), { timePercent: 1 }],
  'a duct far inland': [hills(900, 120), { timePercent: 1, frequencyMhz: 2000 }],
  'low land far from the sea': [hills(120, 0, [120, 110, 99]), { timePercent: 10 }],
  'the Arctic': [hills(90, 0, [30, 14, 140]), { timePercent: 3 }, 76],
  'a low antenna among clutter': [hills(7, 30, [3, 1, 90]), { shipHeightM: 9, clutterM: 5, locationPercent: 95 }],
};

const knifeEdgeValues = ({ freeSpaceDb, diffractionDb, fresnelDb, smoothEarthDb, totalDb, twoEdge }) => ({
  freeSpaceDb,
  diffractionDb,
  fresnelDb,
  smoothEarthDb,
  twoEdgeDb: twoEdge?.diffractionDb ?? 0,
  twoEdgeTrusted: Number(twoEdge?.trustworthy ?? 0),
  totalDb,
});

/** By the Recommendation's symbols. */
const p1812Values = ({ steps: { path, mechanisms, blend }, totalDb }) => ({
  b0: path.anomalyPercent,
  dlm: path.longestInlandKm,
  theta: path.horizons.angularDistanceMrad,
  hm: path.roughnessM,
  Lbfs: mechanisms.freeSpaceDb,
  Lb0p: mechanisms.lineOfSightDb,
  Lbulla: mechanisms.median.actual.lossDb,
  Ldsph: mechanisms.median.sphericalDb,
  Ld50: mechanisms.median.lossDb,
  Ldb: mechanisms.anomalous.lossDb,
  Fi: mechanisms.anomalyWeight,
  Lbs: mechanisms.troposcatterDb,
  Lba: mechanisms.ductingDb,
  Fj: blend.clearWeight,
  Fk: blend.shortWeight,
  Lminb0p: blend.clearFloorDb,
  Lminbap: blend.ductingFloorDb,
  Lloc: blend.locationDb,
  Ep: blend.fieldStrengthDb,
  totalDb,
});

describe.each([
  ['knife-edge', KNIFE_EDGE_CASES, knifeEdgeValues],
  ['p1812', P1812_CASES, p1812Values],
])('%s keeps its pinned values', (model, cases, valuesOf) => {
  const file = new URL(`pinned-${model}.tsv`, import.meta.url);
  const headingAt = (lat = 34) => ({ from: { lat, lon: 132 }, bearingDeg: 20 });
  const computed = ([profile, changes, lat]) => valuesOf(MODELS[model].path(profile, link(changes), headingAt(lat)));

  if (process.env.SHIMAKAGE_PIN) {
    const rows = Object.entries(cases).map(([name, given]) => [
      name,
      ...Object.values(computed(given)).map((value) => value.toFixed(5)),
    ]);
    const header = ['case', ...Object.keys(computed(Object.values(cases)[0]))];
    writeFileSync(file, [header, ...rows].map((row) => `${row.join('\t')}\n`).join(''));
  }
  const [[, ...columns], ...rows] = readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));

  test.each(Object.keys(cases))('%s', (name) => {
    const [, ...pinned] = rows.find(([first]) => first === name);
    const expected = columns.map((column, index) => [column, expect.closeTo(Number(pinned[index]), 4)]);
    expect(computed(cases[name])).toEqual(Object.fromEntries(expected));

    const [{ distanceM, heightM }, changes, lat] = cases[name];
    const [wanted, lossDb] = [new Uint8Array(201).fill(1), new Float32Array(201)];
    MODELS[model]
      .sweeper(link(changes), { stepM: distanceM[1], maxSample: 200 })
      .sweep({ heading: headingAt(lat), heightM, surface: surfaceOf({ heightM }), lastSample: 200, wanted }, lossDb);
    expect(Math.abs(lossDb[200] - Number(pinned.at(-1)))).toBeLessThan(0.03);
  });
});
