import { deflateSync, inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/core/numbers.ts';
import { readPlan } from '../../src/formats/plan-file.ts';
import { emptyPlan, hostsNamedBy } from '../../src/plan/plan.ts';
import { planInLink, shareLink } from '../../src/plan/share-link.ts';
import { expectOwnError, fixture, fixtureText, mutationsOf, refusal } from '../input/support.ts';

// This link is never edited: it is what users already have in their mail.
const LINK = fixtureText('plan/version-1-link.txt').trim();
// migration.test.ts holds this to the file, field by field.
const VERSION_1 = readPlan(fixture('plan/version-1.json'));
const PAGE = 'https://example.org/shimakage/';

const linkTo = (content) => `#plan=${deflateSync(content).toString('base64url')}`;
const unpacked = (link) => inflateSync(Buffer.from(link.split('#plan=')[1], 'base64url')).toString();

describe('a share link', () => {
  test('of version 1 opens with every field', async () => expect(await planInLink(LINK)).toEqual(VERSION_1));

  test('is the page, then the plan as zlib in base64url', async () => {
    const link = await shareLink(VERSION_1, `${PAGE}#plan=older`);
    expect(link).toMatch(/^https:\/\/example\.org\/shimakage\/#plan=[\w-]+$/);
    expect(JSON.parse(unpacked(link))).toEqual(VERSION_1);
    expect(await planInLink(new URL(link).hash)).toEqual(VERSION_1);
  });

  test("carries no key, no login and none of the user's folders", async () => {
    const terrain = [
      { kind: 'url', url: 'https://me:secret@tiles.example.org/{z}/{x}/{y}.png?key=secret' },
      { kind: 'file', name: 'C:\\Users\\secret\\dem.tif' },
      { kind: 'file', name: '/home/secret/tiles/' },
    ];
    const link = await shareLink({ ...emptyPlan(), terrain }, 'https://me:secret@example.org/?token=secret');
    expect(link + unpacked(link)).not.toContain('secret');
    const sources = (await planInLink(link)).terrain.map(({ url, name }) => url ?? name);
    expect(sources).toEqual(['https://tiles.example.org/{z}/{x}/{y}.png', 'dem.tif', 'tiles']);
  });

  test('lists each host that it names, as a browser would read it', async () => {
    const urls = [
      'https://a.example.org/{z}/{x}/{y}.png',
      'https://{s}.example.org/{z}/{x}/{y}.png',
      'HTTPS://A.example.org/dem.tif',
      'https://a.example.org@b.example.org:8443/dem.tif',
      'pmtiles://https://c.example.org/dem',
    ];
    const terrain = [{ kind: 'bundled' }, ...urls.map((url) => ({ kind: 'url', url }))];
    const plan = await planInLink(linkTo(JSON.stringify({ ...emptyPlan(), terrain })));
    expect(hostsNamedBy(plan)).toEqual(['a.example.org', 'b.example.org:8443', 'c.example.org']);
  });

  test.each([
    ['wrapped by mail', LINK.replace(/.{72}/g, '$&\r\n')],
    ['wrapped, then escaped by a browser', LINK.replace(/.{72}/g, '$&%20')],
    ['at the end of a sentence', `(${LINK}).`],
    ['with its equals sign escaped', LINK.replace('=', '%3D')],
  ])('opens when %s', async (_, link) => expect(await planInLink(link)).toEqual(VERSION_1));

  test('is absent from an ordinary address', async () => {
    expect([await planInLink(''), await planInLink(`${PAGE}#map=9/34/132`)]).toEqual([undefined, undefined]);
  });

  test('that is cut anywhere says so', async () => {
    const start = LINK.indexOf('=') + 1;
    for (let end = LINK.length - 1; end >= start; end -= end > LINK.length - 12 ? 1 : 29) {
      expect(await refusal(() => planInLink(LINK.slice(0, end)))).toMatch(/^bad-link: .*cut short/);
    }
  });

  test('from a newer version says so', async () => {
    expect(await refusal(() => planInLink(linkTo('{"format":"shimakage-plan","version":9}')))).toMatch(/^newer-plan/);
  });

  test('is bounded when it is unpacked, and when it is made', async () => {
    const padded = (sizeBytes) => linkTo(JSON.stringify(emptyPlan()).padEnd(sizeBytes));
    expect(await planInLink(padded(2_000_000))).toEqual(emptyPlan());
    for (const link of [padded(2_000_001), padded(40_000_000), `#plan=${'A'.repeat(60_004)}`]) {
      expect(await refusal(() => planInLink(link))).toMatch(/^link-too-large/);
    }
    const random = seededRandom(1);
    const points = Array.from({ length: 5000 }, () => ({ lat: random(), lon: random() }));
    const plan = { ...emptyPlan(), routes: [{ name: '', speedKn: 12, points }] };
    expect(await refusal(() => shareLink(plan, PAGE))).toMatch(/^link-too-large: .*Save it as a file/);
  });

  test('that is mutated gives the same plan, none, or our own error', async () => {
    const isSame = (plan) => {
      expect([VERSION_1, undefined]).toContainEqual(plan);
    };
    const holds = (bytes) => planInLink(bytes.toString()).then(isSame, expectOwnError);
    await fc.assert(fc.asyncProperty(mutationsOf(Buffer.from(LINK)), holds), { numRuns: 200 });
  });
});
