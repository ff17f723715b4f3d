import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'fast-png';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { expectRefusal, shimakage, shimakageJson, startServe } from '../support/command.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startTileServer } from '../support/tile-server.ts';

const cwd = scratchFolder();
const flatTile = (colour) =>
  encode({ width: 256, height: 256, channels: 3, data: new Uint8Array(3 * 256 * 256).map((_, at) => colour[at % 3]) });
// 100 m in each encoding: 256 R + G − 32768, and 0.1 (65536 R + 256 G + B) − 10000.
const TILES = { terrarium: flatTile([128, 100, 0]), 'terrain-rgb': flatTile([1, 138, 136]) };
const STATION = { name: 'A', lat: 57.827, lon: 11.768 };

let tiles;
beforeAll(async () => {
  tiles = await startTileServer((path) => TILES[path.split('/')[1]]);
});
afterAll(() => tiles.close());

function planWith(name, terrain, station = STATION) {
  const plan = { format: 'shimakage-plan', version: 1, settings: { radiusKm: 2 }, terrain, stations: [station] };
  writeFileSync(join(cwd, name), JSON.stringify(plan));
  return ['coverage', '--project', name];
}

const served = (encoding, said = encoding) => ({
  kind: 'url',
  url: `${tiles.url}/${encoding}/{z}/{x}/{y}.png`,
  encoding: said,
});

function writeGrid(path, heightM) {
  const rows = Array.from({ length: 100 }, () => Array(100).fill(heightM).join(' '));
  writeFileSync(
    path,
    ['ncols 100', 'nrows 100', 'xllcorner 11.7', 'yllcorner 57.75', 'cellsize 0.0015', ...rows].join('\n'),
  );
}

test('each source of a plan is read in its own encoding, and --encoding overrides it', async () => {
  const wrong = planWith('wrong.json', [served('terrain-rgb', 'terrarium')]);
  await expectRefusal(wrong, /terrain-rgb/, { cwd });
  const mended = await shimakageJson([...wrong, '--encoding', 'terrain-rgb'], { cwd });
  const right = await shimakageJson(planWith('right.json', [served('terrarium'), served('terrain-rgb')]), { cwd });
  expect(right.areaKm2.reliable).toBeCloseTo(Math.PI * 4, 0);
  expect(mended.areaKm2).toEqual(right.areaKm2);
});

test("a folder of tiles is found beside the plan and read in the plan's encoding", async () => {
  mkdirSync(join(cwd, 'job/tiles/8/136'), { recursive: true });
  writeFileSync(join(cwd, 'job/tiles/8/136/77.png'), TILES['terrain-rgb']);
  const source = (encoding) => [{ kind: 'file', name: 'tiles', encoding }];
  await expectRefusal(planWith('job/wrong.json', source('terrarium')), /terrain-rgb/, { cwd });
  const { areaKm2 } = await shimakageJson(planWith('job/right.json', source('terrain-rgb')), { cwd });
  expect(areaKm2.reliable).toBeCloseTo(Math.PI * 4, 0);
});

test('the worldwide service at the end of a list may fail, and by itself may not', async () => {
  const env = { SHIMAKAGE_AWS_URL: `${tiles.url}/closed/{z}/{x}/{y}.png` };
  tiles.script = (path) => (path.startsWith('/closed/') ? 403 : undefined);
  writeGrid(join(cwd, 'edge.asc'), 5);
  const [file, aws] = [
    { kind: 'file', name: 'edge.asc' },
    { kind: 'service', name: 'aws' },
  ];
  const nearEdge = { ...STATION, lon: 11.71 };
  const { areaKm2, warnings } = await shimakageJson(planWith('behind.json', [file, aws], nearEdge), { cwd, env });
  expect(areaKm2.unknown).toBeGreaterThan(1);
  expect(areaKm2.reliable).toBeGreaterThan(5);
  expect(JSON.stringify(warnings)).toMatch(/AWS/);
  expect((await shimakage(planWith('alone.json', [aws], nearEdge), { cwd, env })).code).not.toBe(0);
});

test("an output never overwrites a plan's terrain", async () => {
  await shimakageJson([...planWith('first.json', [{ kind: 'bundled' }]), '-o', 'dem.tif'], { cwd });
  const before = readFileSync(join(cwd, 'dem.tif'));
  const args = planWith('second.json', [{ kind: 'bundled' }, { kind: 'file', name: 'dem.tif' }]);
  await expectRefusal([...args, '-o', 'dem.tif'], /dem\.tif/, { cwd });
  expect(readFileSync(join(cwd, 'dem.tif'))).toEqual(before);
});

test('a plan may name a grid and its .prj, as one from the page does', async () => {
  writeGrid(join(cwd, 'placed.asc'), 5);
  const wgs84 =
    'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]';
  writeFileSync(join(cwd, 'placed.prj'), wgs84);
  const terrain = ['placed.prj', 'placed.asc'].map((name) => ({ kind: 'file', name }));
  const { areaKm2 } = await shimakageJson(planWith('placed.json', terrain), { cwd });
  expect(areaKm2.reliable).toBeCloseTo(Math.PI * 4, 0);
});

test('serve keeps namesakes from two folders apart, as the command does', async () => {
  const paths = ['one', 'two'].map((folder, index) => {
    mkdirSync(join(cwd, folder));
    writeGrid(join(cwd, folder, 'dem.asc'), index + 1);
    return join(cwd, folder, 'dem.asc');
  });
  const server = await startServe(paths.flatMap((path) => ['--dem', path]));
  const { inputs } = await (await fetch(`${server.url}served-terrain.json`)).json();
  server.stop();
  expect(inputs.map(({ files }) => files.map(({ name }) => name))).toEqual([['dem.asc'], ['dem.asc']]);
});
