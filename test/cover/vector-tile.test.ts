import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { VectorTile } from '@mapbox/vector-tile';
import { booleanPointInPolygon } from '@turf/turf';
import fc from 'fast-check';
import { PbfReader } from 'pbf';
import { describe, expect, test } from 'vitest';
import { ShimakageError } from '../../src/core/errors.ts';
import { fillPolygon } from '../../src/terrain/cover/polygon-fill.ts';
import { COVER } from '../../src/terrain/cover/source.ts';
import { decodeVectorTile } from '../../src/terrain/cover/vector-tile.ts';
import { vectorTile } from '../support/cover-server.ts';
import { describeWith, reference } from '../support/needs.ts';

const square = (from, to) => [
  [from, from],
  [to, from],
  [to, to],
  [from, to],
];
const feature = (properties) => ({ properties, rings: [square(0, 4096)] });
const ring = fc.array(fc.tuple(fc.integer({ min: -500, max: 4600 }), fc.integer({ min: -500, max: 4600 })), {
  minLength: 3,
  maxLength: 9,
});
const SOUND = vectorTile({
  landcover: [feature({ class: 'wood' })],
  water: [{ properties: { class: 'lake' }, rings: [square(100, 3000), square(500, 900)] }],
});

test('a filled polygon has the samples whose centres turf finds inside it', () => {
  fc.assert(
    fc.property(ring, (corners) => {
      const raster = { width: 13, height: 11, classes: new Uint8Array(13 * 11) };
      fillPolygon(raster, [corners.flat()], 1 / 317.3, 1);
      const polygon = { type: 'Polygon', coordinates: [[...corners, corners[0]]] };
      const centre = (sample) => [((sample % 13) + 0.5) * 317.3, (Math.floor(sample / 13) + 0.5) * 317.3];
      const onEdge = (at) =>
        booleanPointInPolygon(at, polygon) !== booleanPointInPolygon(at, polygon, { ignoreBoundary: true });
      const wrong = raster.classes.findIndex(
        (value, sample) => !onEdge(centre(sample)) && value !== Number(booleanPointInPolygon(centre(sample), polygon)),
      );
      expect(wrong).toBe(-1);
    }),
  );
});

describe('a vector tile', () => {
  test('gives back any rings that were written, gzipped or not', async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(ring, { minLength: 1, maxLength: 3 }), fc.boolean(), async (rings, isPacked) => {
        const bytes = vectorTile({ water: [{ properties: { class: 'river' }, rings }] });
        const { shapes } = await decodeVectorTile('t', isPacked ? gzipSync(bytes) : bytes);
        expect(shapes).toEqual([
          {
            coverClass: COVER.river,
            rings: rings.map((each) => Float32Array.from(each.flat(), (unit) => unit / 4096)),
          },
        ]);
      }),
      { numRuns: 40 },
    );
  });

  test.each([
    ['water', { class: 'ocean' }, COVER.sea],
    ['water', { class: 'pond', intermittent: 0 }, COVER.lake],
    ['water', { class: 'dock' }, COVER.water],
    ['water', { class: 'swimming_pool' }, undefined],
    ['water', { class: 'lake', intermittent: 1 }, undefined],
    ['water', { class: 'river', brunnel: 'tunnel' }, undefined],
    ['landcover', { class: 'wood', subclass: 'forest' }, COVER.trees],
    ['landcover', { class: 'wetland', subclass: 'mangrove' }, COVER.mangrove],
    ['landuse', { class: 'industrial' }, COVER.built],
    ['landuse', { class: 'constructor' }, undefined],
  ])('reads %s %j as %s', async (layer, properties, coverClass) => {
    const { shapes } = await decodeVectorTile('t', vectorTile({ [layer]: [feature(properties)] }));
    expect(shapes[0]?.coverClass).toBe(coverClass);
  });

  test('paints water over woods, whatever the order of its layers', async () => {
    const { shapes } = await decodeVectorTile(
      't',
      vectorTile({ water: [feature({ class: 'lake' })], landcover: [feature({ class: 'wood' })] }),
    );
    expect(shapes.map(({ coverClass }) => coverClass)).toEqual([COVER.trees, COVER.lake]);
  });

  test.each([Buffer.alloc(0), gzipSync(''), vectorTile({ water: [] })])(
    'says nothing if it is empty: %#',
    async (bytes) => {
      expect(await decodeVectorTile('t', bytes)).toEqual({ background: COVER.none, shapes: [] });
    },
  );

  test.each([
    [SOUND.subarray(0, -9), /3\/1\/2\.pbf is damaged: it is cut short/],
    [gzipSync(SOUND).subarray(0, -9), /damaged: it cannot be unpacked/],
    [Buffer.from('{"error":"no such tile"}'), /is not a vector tile/],
    [Buffer.from([0x1a, 0xff, 0xff, 0xff, 0xff, 0x07]), /cut short/],
    [
      vectorTile({ ocean: [feature({})], streets: [feature({})] }),
      /layers ocean, streets, so it is not in the OpenMapTiles schema/,
    ],
    [gzipSync(Buffer.alloc(9 * 2 ** 20)), /more than 8 MB, which is the limit/],
    [
      vectorTile({ water: [{ rings: [Array.from({ length: 10_002 }, (_, at) => [at % 4096, (at % 2) * 4096])] }] }),
      /10000 times its height/,
    ],
  ])('is refused with the cause: %#', async (bytes, words) => {
    await expect(decodeVectorTile('3/1/2.pbf', bytes)).rejects.toThrow(words);
  });

  test('with any bytes changed is read or refused in words', async () => {
    const changes = fc.array(fc.tuple(fc.nat(SOUND.length - 1), fc.nat(255)), { minLength: 1, maxLength: 6 });
    await fc.assert(
      fc.asyncProperty(changes, async (pairs) => {
        const bytes = Uint8Array.from(SOUND);
        for (const [at, value] of pairs) bytes[at] = value;
        const outcome = await decodeVectorTile('t', bytes).catch((error) => error);
        if (outcome instanceof Error) return outcome instanceof ShimakageError;
        return outcome.shapes.every(({ rings }) => rings.every((each) => each.every(Number.isFinite)));
      }),
      { numRuns: 1000 },
    );
  });
});

describeWith(['reference'], 'real vector tiles', () => {
  test.each(['coast-tiles/11/325/699.pbf', 'coast-tiles/14/2621/6326.pbf', 'tokyo-bay-tiles/11/1820/808.pbf'])(
    '%s has the water that Mapbox’s reader finds',
    async (name) => {
      const bytes = readFileSync(reference('data/cover', name));
      const { water } = new VectorTile(new PbfReader(bytes)).layers;
      const expected = Array.from({ length: water.length }, (_, index) => water.feature(index))
        .filter(({ properties }) => !properties.intermittent && properties.class !== 'swimming_pool')
        .map((each) =>
          each
            .loadGeometry()
            .map((points) => points.slice(0, -1).flatMap(({ x, y }) => [x / water.extent, y / water.extent])),
        );
      const found = (await decodeVectorTile(name, bytes)).shapes.filter(
        ({ coverClass }) => coverClass >= 80 && coverClass < 90,
      );
      expect(expected.length).toBeGreaterThan(0);
      expect(found.map(({ rings }) => rings.map((each) => [...each]))).toEqual(expected);
    },
  );
});
