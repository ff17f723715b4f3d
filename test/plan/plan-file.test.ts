import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { planJsonSchema, SCHEMA_FILE } from '../../scripts/plan-schema.ts';
import { readPlan, writePlan } from '../../src/formats/plan-file.ts';
import { emptyPlan, newStationId } from '../../src/plan/plan.ts';
import { expectOwnError, file, fixture, fixtureText, refusal, utf16le } from '../input/support.ts';

const TEXT = fixtureText('plan/version-2.json');
const { $schema, ...PLAN } = JSON.parse(TEXT);

const open = (content) => readPlan(file('plan.json', content));
const openWith = (fields) => open(JSON.stringify({ format: 'shimakage-plan', version: 1, ...fields }));
const saved = (plan) => new TextDecoder().decode(writePlan(plan));

/** The path to every value in some JSON. */
const pathsIn = (value) =>
  typeof value !== 'object' || value === null
    ? []
    : Object.entries(value).flatMap(([key, item]) => [[key], ...pathsIn(item).map((path) => [key, ...path])]);

describe('a plan', () => {
  test('opens with every field as it was written', () => {
    expect(readPlan(fixture('plan/version-2.json'))).toEqual(PLAN);
  });

  test('is saved again byte for byte, but for the link to its schema', () => {
    expect(saved(open(TEXT))).toBe(TEXT.replace(`  "$schema": "${$schema}",\n`, ''));
  });

  test('has a fixture that uses every field of the schema, and no default', () => {
    const named = (json, isField) =>
      new Set(
        pathsIn(json)
          .filter(isField)
          .map((path) => path.at(-1)),
      );
    const fields = named(planJsonSchema(), (path) => path.at(-2) === 'properties');
    expect(named(JSON.parse(TEXT), (path) => /\D/.test(path.at(-1)))).toEqual(fields);
    for (const group of ['settings', 'siteOptions']) {
      for (const [key, value] of Object.entries(emptyPlan()[group])) expect(PLAN[group][key]).not.toEqual(value);
    }
  });

  test('opens after an editor has saved it another way', () => {
    const windows = `\ufeff${TEXT.replaceAll('\n', '\r\n')}`;
    expect([open(windows), open(utf16le(windows))]).toEqual([PLAN, PLAN]);
  });

  test('may leave out everything that has a default', () => {
    expect(openWith({})).toEqual(emptyPlan());
    const stations = [
      { lat: 34, lon: 492 },
      { id: 's1', lat: 35, lon: 133, heightM: 0 },
    ];
    expect(openWith({ settings: { heightM: 40 }, stations }).stations).toEqual([
      { id: 's2', name: '', lat: 34, lon: 132, heightM: 40, role: 'station', enabled: true },
      { id: 's1', name: '', lat: 35, lon: 133, heightM: 0, role: 'station', enabled: true },
    ]);
  });

  test('keeps any name and any position exactly', () => {
    const name = fc.oneof(fc.string({ unit: 'binary', maxLength: 60 }), fc.constant('[\n 1,\n 2 ] {\n "lat": 1,'));
    const degrees = (max) => fc.double({ min: -max, max, noNaN: true }).map((value) => value + 0);
    const holds = (text, lat, lon) => {
      const plan = { ...emptyPlan(), name: text, candidates: [{ name: text, lat, lon }] };
      expect(open(writePlan(plan))).toEqual(plan);
    };
    fc.assert(fc.property(name, degrees(84), degrees(179.999), holds));
  });
});

describe('saving', () => {
  test('leaves out keys, passwords and whatever else a caller hung on the plan', () => {
    const url = 'https://me:secret@tiles.example.org/{z}/{x}/{y}.png?access_token=secret';
    const stations = [{ ...PLAN.stations[0], raster: 'secret' }];
    const text = saved({ ...PLAN, terrain: [{ kind: 'url', url }], stations, session: 'secret' });
    expect(text).not.toContain('secret');
    expect(open(text).terrain).toEqual([{ kind: 'url', url: 'https://tiles.example.org/{z}/{x}/{y}.png' }]);
  });

  test('refuses what would not open again', async () => {
    const routes = [{ name: '', speedKn: 12, points: [{ lat: 1, lon: 1 }] }];
    expect(await refusal(() => writePlan({ ...emptyPlan(), routes }))).toMatch(
      /routes\[0\]\.points must be a list of 2/,
    );
  });

  test("gives a new station an id past the others'", () => {
    expect([newStationId([]), newStationId([{ id: 's7' }, { id: 'mine' }])]).toEqual(['s1', 's8']);
  });
});

describe('a plan that cannot be opened', () => {
  const station = { lat: 34, lon: 132 };
  const route = { points: Array(70_000).fill(station) };

  test.each([
    ['', /^empty-file/],
    [TEXT.slice(0, 900), /cut short/],
    [TEXT.replace('"p1812",', '"p1812"'), /plan\.json, line 8: This is not valid JSON/],
    [`// mine\n${TEXT}`, /line 1: .*no comments/],
    ['name,lat,lon\nKure,34,132', /not a Shimakage plan/],
    ['{"type":"FeatureCollection","features":[]}', /not a Shimakage plan/],
    ['{"format":"shimakage-plan","version":3,"stations":"changed"}', /^newer-plan: .*version 3.*Update Shimakage/],
    ['{"format":"shimakage-plan"}', /version must be a whole number/],
  ])('%# is explained', async (text, cause) => expect(await refusal(() => open(text))).toMatch(cause));

  test.each([
    [{ settings: { radiusKM: 5 } }, /settings has an unknown field "radiusKM".*radiusKm/],
    [{ settings: { radiusKm: 301 } }, /settings\.radiusKm must be a number from 0\.1 to 300 km, not 301/],
    [{ settings: { thresholds: [130, 120] } }, /the lower first, not \[130,120\]/],
    [{ siteOptions: { backhaulDb: 'none' } }, /backhaulDb must be .*"off", not "none"/],
    [{ stations: [{ lat: 34 }] }, /stations\[0\]\.lon is missing/],
    [{ stations: [{ lat: 132, lon: 34 }] }, /stations\[0\]\.lat must be .*not 132/],
    [{ stations: [{ ...station, antenna: { kind: 'dish' } }] }, /antenna\.kind must be "beam" or "pattern"/],
    [{ stations: Array(2).fill({ ...station, id: 'a' }) }, /both have the id "a"/],
    [{ stations: Array(201).fill(station) }, /0 to 200 items, not a list of 201/],
    [{ routes: [route, route, route] }, /210000 points, and the limit is 200000/],
    [{ terrain: [{ kind: 'url', url: 'ftp://example.org/dem.tif' }] }, /terrain\[0\]\.url must be an address/],
    [
      { terrain: [{ kind: 'file', name: 'https://example.org/dem.tif' }] },
      /terrain\[0\]\.name must be the name of a file/,
    ],
  ])('%# names the field and what it may be', async (fields, cause) => {
    expect(await refusal(() => openWith(fields))).toMatch(cause);
  });

  test('any field that holds the wrong kind of value is named', () => {
    const paths = pathsIn(PLAN).filter((path) => !(Number(path.at(-1)) > 2) && path[0] !== 'format');
    let refused = 0;
    for (const path of paths) {
      for (const value of [undefined, null, true, -1e9, 'x', [], [[]], {}]) {
        const plan = structuredClone(PLAN);
        path.slice(0, -1).reduce((parent, key) => parent[key], plan)[path.at(-1)] = value;
        try {
          open(JSON.stringify(plan));
        } catch (error) {
          expectOwnError(error);
          expect(error.message).toContain(path.findLast((key) => /\D/.test(key)));
          refused++;
        }
      }
    }
    // No field takes −10⁹ or a list of lists.
    expect(refused).toBeGreaterThanOrEqual(2 * paths.length);
  });
});

test('the published JSON Schema is the one that the code gives (npx tsx scripts/plan-schema.ts writes it)', () => {
  expect(JSON.parse(readFileSync(SCHEMA_FILE, 'utf8'))).toEqual(planJsonSchema());
});
