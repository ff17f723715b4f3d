import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readPlan, writePlan } from '../../src/formats/plan-file.ts';
import { readAreas } from '../../src/formats/read/areas.ts';
import { readProfile } from '../../src/formats/read/profile.ts';
import { readRoutes } from '../../src/formats/read/routes.ts';
import { readStations } from '../../src/formats/read/stations.ts';
import { emptyPlan } from '../../src/plan/plan.ts';
import { expectOwnError, file, fixtureBytes, mutationsOf, refusal } from './support.ts';

/** Whatever a reader accepts must be fit to be saved, which checks every number against its limits. */
function savable(parts) {
  expect(() => writePlan({ ...emptyPlan(), ...parts })).not.toThrow();
}

const READERS = {
  stations: [
    readStations,
    ({ stations }) =>
      savable({ stations: stations.map((listed, id) => ({ id: `s${id}`, heightM: 1, role: 'station', ...listed })) }),
  ],
  routes: [readRoutes, (routes) => savable({ routes })],
  areas: [readAreas, (targetAreas) => savable({ targetAreas })],
  profile: [
    readProfile,
    ({ distanceM, heightM }) => {
      expect(distanceM.every((metres, index) => (index === 0 ? metres === 0 : metres > distanceM[index - 1]))).toBe(
        true,
      );
      expect(heightM.length === distanceM.length && heightM.every((metres) => metres >= 0 && metres <= 9000)).toBe(
        true,
      );
    },
  ],
  plan: [readPlan, savable],
};

const kmz = zipSync({ 'doc.kml': fixtureBytes('input/features.kml') }, { mtime: '2024-01-01' });

describe('a mutated file gives a sound result or our own error', () => {
  test.each([
    ['stations', 'input/stations.csv'],
    ['stations', 'input/stations-ja.csv'],
    ['profile', 'input/profile.csv'],
    ['routes', 'input/route.csv'],
    ['plan', 'plan/version-1.json'],
    ['areas', 'KMZ'],
    ...['stations', 'routes', 'areas'].flatMap((kind) =>
      ['geojson', 'kml'].map((ending) => [kind, `input/features.${ending}`]),
    ),
    ['stations', 'input/features.gpx'],
    ['routes', 'input/features.gpx'],
  ])('%s from %s', async (kind, path) => {
    const [read, check] = READERS[kind];
    const holds = (bytes) => (async () => read(file('mutated', bytes)))().then(check, expectOwnError);
    const sample = path === 'KMZ' ? kmz : fixtureBytes(path);
    await fc.assert(fc.asyncProperty(mutationsOf(sample), holds), { numRuns: 300 });
  });
});

describe('a file far from the ordinary is refused', () => {
  const MANY = 2_000_000;
  test.each([
    ['past 20 MB', () => new Uint8Array(20_000_001), /20 MB/],
    ['of one endless line', () => `lat,lon\n${'1'.repeat(MANY)}`, /line 2: .*too long/],
    ['of quotes', () => `lat,lon\n${'"\n'.repeat(1001)}`, /line \d+/],
    ['of empty lines', () => '\n'.repeat(MANY), /more than 1000000 lines/],
    ['of lists', () => `[{},${'[],'.repeat(500_000)}{}]`, /more than 500000 lists and objects/],
    ['of features', () => `[{},${'null,'.repeat(100_000)}{}]`, /100002 features/],
    ['of placemarks', () => `<kml>${'<Placemark/>'.repeat(100_001)}</kml>`, /more than 100000 features/],
    ['of comments', () => `<kml>${'<!---->'.repeat(500_001)}</kml>`, /more than 500000 XML elements/],
    ['of attributes', () => `<kml${' a="1"'.repeat(500_001)}/>`, /more than 500000 XML attributes/],
    ['of positions', () => `<kml><coordinates>${'1,1 '.repeat(500_001)}</coordinates></kml>`, /500000 positions/],
    ['of nested lists', () => `{"type":${'['.repeat(MANY / 10)}${']'.repeat(MANY / 10)}}`, /not GeoJSON/],
    [
      'of nested collections',
      () => `${'{"type":"GeometryCollection","geometries":['.repeat(9999)}${']}'.repeat(9999)}`,
      /not valid GeoJSON/,
    ],
    ['of nested folders', () => `<kml>${'<Folder>'.repeat(9999)}`, /over 100 deep/],
    ['of elements', () => `<kml>${'<a/>'.repeat(500_001)}</kml>`, /more than 500000 XML elements/],
    ['of comments never closed', () => `<kml>${'<!--'.repeat(MANY / 10)}`, /damaged/],
    [
      'with an entity for a position',
      () => '<!DOCTYPE gpx [<!ENTITY a "34">]><gpx><wpt lat="&a;" lon="1"/></gpx>',
      /needs lat and lon/,
    ],
  ])('%s', async (_, content, cause) => {
    expect(await refusal(() => readStations(file('odd', content())))).toMatch(cause);
  });
});
