import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { heightAt } from '../../src/terrain/sample.ts';
import { sharedDownloads } from '../../workers/shared-downloads.ts';
import { pathOf, request, terrainOf, testPlatform, tileOf } from './made-up.ts';
import { KURE, levelTiles, service } from './mock-services.ts';

/** A server that answers a request only when told to. */
async function heldServer() {
  const [asked, held] = [[], new Map()];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    held.set(url, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  const answer = async (path, body = path) => {
    await vi.waitUntil(() => held.has(path), { timeout: 20_000, interval: 5 });
    held.get(path).end(body);
    held.delete(path);
  };
  return { url: `http://127.0.0.1:${server.address().port}`, asked, held, answer };
}

describe('the queue of downloads', () => {
  async function workers() {
    const server = await heldServer();
    const downloaderFor = sharedDownloads(testPlatform({ timeoutScale: 20 }));
    const [engine, relief] = ['engine', 'relief'].map(
      (client) => (path, signal) => downloaderFor(client)({ url: server.url + path, maxBytes: 99 }, signal),
    );
    return { ...server, engine, relief };
  }

  test('the relief waits for the engine, and what both want is downloaded once', async () => {
    const { engine, relief, asked, answer } = await workers();
    const all = [engine('/first'), relief('/backdrop'), relief('/both'), engine('/both')];
    await answer('/both');
    await all[2];
    expect(asked.toSorted()).toEqual(['/both', '/first']);
    await answer('/first');
    await answer('/backdrop');
    await Promise.all(all);
    expect(Buffer.from((await relief('/first')).bytes).toString()).toBe('/first');
    expect(asked).toHaveLength(3);
    // The same worker asking again did not like the answer.
    await Promise.all([engine('/first'), answer('/first')]);
    expect(asked).toHaveLength(4);
  });

  test('a cancelled download is dropped if it has not begun, and kept if it has', async () => {
    const { engine, relief, asked, answer } = await workers();
    const controller = new AbortController();
    const left = [engine('/begun', controller.signal), relief('/waiting', controller.signal)];
    controller.abort();
    await Promise.allSettled(left);
    await new Promise((resolve) => setTimeout(resolve, 500));
    await Promise.all([engine('/begun'), answer('/begun')]);
    await Promise.all([relief('/later'), answer('/later')]);
    expect(asked).toEqual(['/begun', '/later']);
  });

  test('a download that waits while its host sends others does not time out', async () => {
    const { url, asked, held, answer } = await heldServer();
    const platform = testPlatform({ timeoutScale: 0.1, serviceUrls: { aws: `${url}/{z}/{x}/{y}.png` } });
    const terrain = await terrainOf([{ kind: 'service', name: 'aws', fallback: true }], platform);
    const trickling = sharedDownloads(platform)('engine')({ url: `${url}/other`, maxBytes: 9999 });
    const timer = setInterval(() => held.get('/other')?.write('.'), 20);
    onTestFinished(() => clearInterval(timer));
    const at = { lat: 34.23, lon: 132.45 };
    const [loading, path] = [terrain.load(request(at, 100)), pathOf(tileOf(at, 11))];
    // Silence would end it twice over in this time.
    await new Promise((resolve) => setTimeout(resolve, 2000));
    await Promise.all([answer(path, levelTiles()(path)), answer('/other')]);
    await trickling;
    expect([heightAt(await loading, at), asked.length]).toEqual([111, 2]);
  });

  test("the station's tile is among the first, and progress counts the tiles", async () => {
    const { server, terrain } = await service('aws');
    const counts = [];
    await terrain.load(request(KURE, 40_000), { onProgress: ({ tiles }) => counts.push(tiles) });
    expect(server.requests.slice(0, 6)).toContain(pathOf(tileOf(KURE, 11)));
    expect(counts.at(-1)).toEqual({ done: server.requests.length, count: server.requests.length });
    expect(server.requests.length).toBeGreaterThan(24);
  });
});
