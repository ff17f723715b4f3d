import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readPlan } from '../../src/formats/plan-file.ts';
import { readProfile } from '../../src/formats/read/profile.ts';
import { readStations } from '../../src/formats/read/stations.ts';
import { parsePosition } from '../../src/geo/parse-position.ts';
import { ROOT } from '../support/needs.ts';
import { file } from './support.ts';

const page = (name) => readFileSync(join(ROOT, 'docs/reference', name), 'utf8');
const blocks = (name) => Array.from(page(name).matchAll(/```\w+\n(.*?)```/gs), ([, text]) => file(name, text));

test("each position in the manual's table is one of its three places", () => {
  const table = page('input.md').match(/\| Form +\|.*?\n\n/s)[0];
  const places = Array.from(table.matchAll(/`(.*?)`/g), ([, text]) => parsePosition(text));
  const shown = new Set(places.map(({ lat, lon }) => `${lat.toFixed(4)} ${lon.toFixed(4)}`));
  expect([...shown]).toEqual(['34.2425 132.5283', '-36.6000 175.4500', '-36.6000 -73.2500']);
});

test("the manual's station list, profile and plan are read", async () => {
  const [list, profile] = blocks('input.md');
  expect((await readStations(list)).stations.map(({ heightM }) => heightM)).toEqual([15, 30.48]);
  expect([...readProfile(profile).heightM]).toEqual([12.5, 0, 310, 0]);
  expect(readPlan(blocks('plans.md')[0])).toMatchObject({ settings: { radiusKm: 13 }, stations: [{ id: 's1' }] });
});
