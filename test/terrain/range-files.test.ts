import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openRangeFile } from '../../src/terrain/net/range-file.ts';
import { testPlatform } from './made-up.ts';
import { FAULTS, serve } from './mock-services.ts';

describe('files by range', () => {
  const whole = Buffer.from(Uint32Array.from({ length: 150_000 }, (_, index) => index).buffer);

  test.each([undefined, 'whole'])('any part is read rightly (server: %s)', async (fault) => {
    const server = await serve(() => whole);
    server.script = () => fault;
    const { file } = await openRangeFile(testPlatform(), `${server.url}/%E6%A8%99%E9%AB%98.tif?key=abc`);
    expect([file.name, file.sizeBytes]).toEqual(['標高.tif', whole.length]);
    const same = async (offset, length) =>
      whole.subarray(offset, offset + length).equals(await file.read(offset, length));
    await fc.assert(fc.asyncProperty(fc.nat(whole.length + 9), fc.nat(300_000), same), { numRuns: 60 });
  });

  test.each(FAULTS)('%s is an error at the start or later, and is not cached', async (fault, cause) => {
    const server = await serve(() => whole);
    const platform = testPlatform({ timeoutScale: 0.15 });
    const { file } = await openRangeFile(platform, `${server.url}/dem.tif`);
    server.script = () => fault;
    await expect(file.read(300_000, 10)).rejects.toThrow(cause);
    await expect(openRangeFile(platform, `${server.url}/dem.tif`)).rejects.toThrow(cause);
    expect(platform.entries.size).toBe(0);
  });

  test('a file that changes on the server is never mixed with its old self', async () => {
    let content = whole;
    const server = await serve(() => content);
    const platform = testPlatform();
    const open = async () => (await openRangeFile(platform, `${server.url}/dem.tif`)).file;
    server.headers = { ETag: '"1"' };
    const file = await open();
    await file.read(200_000, 4);
    [content, server.headers] = [Buffer.alloc(whole.length, 9), { ETag: '"2"' }];
    await expect(file.read(400_000, 4)).rejects.toThrow(/changed on the server/);
    expect([...(await (await open()).read(200_000, 2))]).toEqual([9, 9]);
  });
});
