import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { expectRefusal, shimakage, startServe } from '../support/command.ts';
import { ROOT } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';

const folder = join(scratchFolder(), 'survey');
const sample = join(ROOT, 'tiles/N57E011.hgt.zip');
let server;

beforeAll(async () => {
  mkdirSync(folder);
  copyFileSync(sample, join(folder, 'N57E011.hgt.zip'));
  writeFileSync(join(folder, 'notes.txt'), 'private');
  server = await startServe(['--dem', folder]);
});
afterAll(() => server?.stop());

/** `fetch` would tidy the path and the Host header. */
function statusOf(path, options = {}) {
  return new Promise((resolve, reject) => {
    request(server.url, { path, ...options }, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end();
  });
}

test('serves the page and its script', async () => {
  const html = await (await fetch(server.url)).text();
  const script = await fetch(new URL(/<script[^>]+src="([^"]+)"/.exec(html)[1], server.url));
  expect(script.headers.get('content-type')).toBe('text/javascript');
});

test('hands the page the terrain, whole or by range, and nothing else from its folder', async () => {
  const { inputs } = await (await fetch(`${server.url}served-terrain.json`)).json();
  const bytes = readFileSync(sample);
  const listed = { name: 'survey/N57E011.hgt.zip', sizeBytes: bytes.length, url: expect.stringContaining(server.url) };
  expect(inputs).toEqual([{ kind: 'remote-files', files: [listed] }]);
  const get = async (range) => {
    const response = await fetch(inputs[0].files[0].url, { headers: range ? { range } : {} });
    return [response.status, Buffer.from(await response.arrayBuffer()).toString('base64')];
  };
  expect(await get()).toEqual([200, bytes.toString('base64')]);
  expect(await get('bytes=10-29')).toEqual([206, bytes.subarray(10, 30).toString('base64')]);
  expect(await get('bytes=-22')).toEqual([206, bytes.subarray(-22).toString('base64')]);
  expect(await get(`bytes=${bytes.length}-`)).toEqual([416, '']);
});

test.each([
  '/../node/cli.js',
  '/%2e%2e/%2e%2e/package.json',
  '/terrain/notes.txt',
  '/survey/notes.txt',
  '/assets',
  '/%',
])('has nothing at %s', async (path) => expect(await statusOf(path)).toBe(404));

test('answers only to its own name, and only gives', async () => {
  expect(await statusOf('/', { headers: { host: 'planner.example' } })).toBe(403);
  expect(await statusOf('/', { method: 'PUT' })).toBe(405);
});

test('says when its port is taken', async () => {
  const { code, stderr } = await shimakage(['serve', '--port', new URL(server.url).port]);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/is in use.*--port/)]);
});

test('refuses bad terrain before it starts', () =>
  expectRefusal(['serve', '--dem', join(folder, 'notes.txt')], /notes\.txt/));
