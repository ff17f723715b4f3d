import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ShimakageError } from '../../src/core/errors.ts';
import { typedInput } from '../../src/terrain/input.ts';
import { withoutKeys } from '../../src/terrain/net/keys.ts';
import { heightAt } from '../../src/terrain/sample.ts';
import { codes, pathOf, request, said, terrainOf, testPlatform, tileOf } from './made-up.ts';
import { FAULTS, JOB, KURE, levelTiles, serve } from './mock-services.ts';

describe('templates', () => {
  test('a 404 is a named gap that is asked for again, and stays one offline', async () => {
    const bad = tileOf(KURE, 11);
    let isMended = false;
    const server = await serve(
      levelTiles({ has: ({ z, x, y }) => z === 11 && (isMended || x !== bad.x || y !== bad.y) }),
    );
    const platform = testPlatform();
    const terrain = await terrainOf([typedInput(server.template())], platform);
    const window = await terrain.load(JOB);
    expect([heightAt(window, KURE), window.transient]).toEqual([Number.NaN, true]);
    expect(said(window, 'terrain-missing')).toContain(`(missing: 11/${bad.x}/${bad.y})`);
    server.script = () => 'reset';
    expect(await (await terrainOf([typedInput(server.template())], platform)).load(JOB)).toEqual(window);
    [isMended, server.script] = [true, undefined];
    expect(heightAt(await terrain.load(JOB), KURE)).toBe(111);
  });

  test('a wrong address is never sea', async () => {
    const server = await serve(() => undefined);
    const platform = testPlatform();
    const window = await (await terrainOf([typedInput(server.template())], platform)).load({ ...JOB, missing: 'sea' });
    expect([heightAt(window, KURE), platform.entries.size]).toEqual([Number.NaN, 0]);
    expect(said(window, 'terrain-unreachable')).toContain('HTTP 404');
  });

  test('a server with one zoom is found from above and below, and a far coarser one is warned of', async () => {
    const server = await serve(levelTiles({ has: ({ z }) => z === 9, sizePx: 256 }));
    const terrain = await terrainOf([typedInput(server.template())]);
    for (const resolutionM of [30, 90, 2000]) {
      const window = await terrain.load({ ...JOB, resolutionM });
      expect([heightAt(window, KURE), codes(window)]).toEqual([109, resolutionM <= 90 ? ['terrain-coarse'] : []]);
    }
  });

  test('{-y} counts rows from the south', async () => {
    const server = await serve(levelTiles());
    await (await terrainOf([typedInput(`${server.url}/%7Bz%7D/{X}/{-y}.png`)])).load(request(KURE, 100));
    const tile = tileOf(KURE, 11);
    expect(server.requests).toContain(pathOf({ ...tile, y: 2047 - tile.y }));
  });

  test('keys go to the server and nowhere else', async () => {
    const server = await serve(levelTiles());
    const input = typedInput(`${server.template().replace('//', '//me:SECRET@')}?access_token=SECRET`);
    const logins = new Set();
    server.script = (_, { headers }) => void logins.add(headers.authorization);
    const terrain = await terrainOf([input]);
    const { credits } = await terrain.load(JOB);
    expect([server.requests[0], ...logins]).toEqual([expect.stringContaining('=SECRET'), `Basic ${btoa('me:SECRET')}`]);
    const shown = [terrain.sources, credits];
    for (const [fault] of FAULTS) {
      server.script = () => fault;
      const loading = (await terrainOf([input], testPlatform({ timeoutScale: 0.02 }))).load(JOB);
      shown.push(
        await loading.then(
          ({ warnings }) => warnings,
          ({ text, stack }) => [text, stack],
        ),
      );
    }
    expect(JSON.stringify(shown)).not.toContain('SECRET');
  });

  test.each([
    ['https://a.example/{z}/{x}/{y}.webp?key=abc', 'https://a.example/{z}/{x}/{y}.webp'],
    ['https://a.example/t?x={x}&k=abc&y={y}&z={z}&format=png#abc', 'https://a.example/t?x={x}&y={y}&z={z}&format=png'],
    ['https://me:p@ss@a.example/dem.tif?X-Amz-Signature=abc', 'https://a.example/dem.tif'],
    ['https://a.example/9f8e7d6c5b4a39281706f5e4/{z}/{x}/{y}.png', 'https://a.example/KEY/{z}/{x}/{y}.png'],
    [
      'https://a.example/Copernicus_DSM_COG_10_N34_00_E132_00_DEM/a.tif',
      'https://a.example/Copernicus_DSM_COG_10_N34_00_E132_00_DEM/a.tif',
    ],
    ['aws', 'aws'],
  ])('%s is shown as %s', (address, shown) => expect(withoutKeys(address)).toBe(shown));

  test('typed text is an input, a path or our own error', () => {
    expect(
      [' GSI ', 'bundled', 'C:\\dem', 'pmtiles://https://a.example/a.pmtiles'].map((text) => typedInput(text)),
    ).toEqual([
      { kind: 'service', name: 'gsi' },
      { kind: 'bundled' },
      undefined,
      { kind: 'url', url: 'https://a.example/a.pmtiles' },
    ]);
    expect(() => typedInput('https://a.example/{z}/{x}.png')).toThrow(/must hold/);
    expect(() => typedInput('s3://bucket/dem.tif')).toThrow(/https:\/\//);
    const parts = fc.array(fc.oneof(fc.constantFrom('https://', '{z}', '{x}', '{y}', '/', '?', '@', '%'), fc.string()));
    const either = (pieces) => {
      try {
        structuredClone(typedInput(pieces.join('')));
      } catch (error) {
        expect(error).toBeInstanceOf(ShimakageError);
      }
    };
    fc.assert(fc.property(parts, either), { numRuns: 500 });
  });
});
