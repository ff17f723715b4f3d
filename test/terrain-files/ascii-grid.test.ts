import { gzipSync, strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { openFileSources } from '../../src/terrain/files/open.ts';
import { memoryFile, nearestSample, readAll, refusal } from './against-gdal.ts';

const HEADER = 'ncols 3\nnrows 2\nxllcorner 132.5\nyllcorner -34.25\ncellsize 0.001\nNODATA_value -9999\n';
const GRID = `${HEADER}1.5 -2.25 300\n-9999 0 12.125\n`;
const PRJ =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';
const HEIGHTS_M = [1.5, -2.25, 300, Number.NaN, 0, 12.125];

async function gridIn(...files) {
  const { layers, warnings } = await readAll((await openFileSources(files))[0]);
  const samples = [-34.2485, -34.2495].flatMap((lat) =>
    [132.5005, 132.5015, 132.5025].map((lon) => nearestSample(layers[0], { lat, lon })),
  );
  for (const { across, down } of samples) expect(Math.hypot(across, down)).toBeLessThan(1e-6);
  return { heightsM: samples.map(({ heightM }) => heightM), codes: warnings.map(({ code }) => code) };
}

describe('ESRI ASCII grids', () => {
  test.each([
    ['plain', GRID],
    ['with Windows line ends', GRID.replaceAll('\n', '\r\n')],
    ['with old Mac line ends', GRID.replaceAll('\n', '\r')],
    ['with a byte-order mark', `\ufeff${GRID}`],
    ['with a mark and a blank line', `\ufeff\n${GRID}`],
    ['in UTF-16', Buffer.from(`\ufeff${GRID}`, 'utf16le')],
    ['in big-endian UTF-16', Buffer.from(`\ufeff${GRID}`, 'utf16le').swap16()],
    ['in capitals, with tabs', GRID.toUpperCase().replaceAll(' ', '\t')],
    ['with decimal commas', GRID.replaceAll('.', ',')],
    ['without a last line end', GRID.trim()],
    ['with a DOS end mark', `${GRID}\x1a`],
    ['wrapped anyhow', `${HEADER}\n 1.5\n-2.25 300 -9999 0\n\n12.125  \n\n`],
    ['with exponents and plus signs', `${HEADER}+15e-1 -.225E1 3e+002 -9.999e3 0. 12.12500000000000000000`],
    [
      'with centres',
      GRID.replace('xllcorner 132.5', 'xllcenter 132.5005').replace('yllcorner -34.25', 'yllcenter -34.2495'),
    ],
    ['with dx and dy', GRID.replace('cellsize 0.001', 'dx 0.001\ndy 0.001')],
    ['without a no-data line', GRID.replace('NODATA_value -9999\n', '')],
    ['with NaN', GRID.replaceAll('-9999', 'nan')],
    ['with the lowest Float32', GRID.replaceAll('-9999', '-3.4028234663852885981e+38')],
  ])('a grid %s', async (_, content) => {
    expect(await gridIn(memoryFile('a.asc', content), memoryFile('A.PRJ', PRJ))).toEqual({
      heightsM: HEIGHTS_M,
      codes: [],
    });
  });

  test('a grid finds its .prj inside a zip, or beside its gzip', async () => {
    const zip = memoryFile('a.zip', zipSync({ 'x/a.asc': strToU8(GRID), 'x/a.prj': strToU8(PRJ) }));
    expect(await gridIn(zip)).toEqual({ heightsM: HEIGHTS_M, codes: [] });
    expect(await gridIn(memoryFile('a.asc.gz', gzipSync(strToU8(GRID))), memoryFile('a.prj', PRJ))).toEqual({
      heightsM: HEIGHTS_M,
      codes: [],
    });
  });

  test('degrees without a .prj are taken as WGS 84, with a warning', async () => {
    expect(await gridIn(memoryFile('a.asc', GRID))).toEqual({ heightsM: HEIGHTS_M, codes: ['crs-assumed'] });
  });

  test('a vertical system in feet is converted', async () => {
    const prj = `${PRJ},VERTCS["NAVD_1988",VDATUM["NAVD"],PARAMETER["Direction",1.0],UNIT["Foot",0.3048]]`;
    expect((await gridIn(memoryFile('a.asc', GRID), memoryFile('a.prj', prj))).heightsM[2]).toBeCloseTo(91.44, 4);
  });

  test('no value is lost where a long file is cut into chunks', async () => {
    const values = Array.from({ length: 600 * 500 }, (_, index) => (index % 9973) / 8);
    const text = `${HEADER.replace('ncols 3', 'ncols 600').replace('nrows 2', 'nrows 500')}${values.join(' ')}`;
    expect(text.length).toBeGreaterThan(2 ** 21);
    const [{ heightsM, width }] = (await readAll((await openFileSources([memoryFile('a.asc', text)]))[0])).layers;
    expect(
      values.every((value, index) => heightsM[(Math.floor(index / 600) + 1) * width + (index % 600) + 1] === value),
    ).toBe(true);
  });

  test.each([
    ['too few values', GRID.replace(' 12.125', ''), /cut short, with 5 of its 6/],
    ['too many values', `${GRID}7`, /more than the 6 values/],
    ['a word', GRID.replace('300', 'high'), /"high" on line 7/],
    ['a thousands separator', GRID.replace('300', '1,300'), /"1,300" on line 7/],
    ['commas between values', `${HEADER}1,2,3\n4,5,6`, /parted by spaces/],
    ['no cell size', GRID.replace('cellsize 0.001\n', ''), /no usable cellsize/],
    ['a no-data value that is no number', GRID.replace('-9999', "'-9999'"), /no usable NODATA_value/],
    ['metres and no .prj', GRID.replace('0.001', '50'), /\.prj/],
    ['a huge size', GRID.replace('ncols 3', 'ncols 2000000000'), /past the limit/],
    ['a size that its length cannot hold', GRID.replace('ncols 3', 'ncols 20000000'), /cut short/],
  ])('a grid with %s is refused', async (_, text, message) => {
    expect((await refusal(memoryFile('a.asc', text))).message).toMatch(message);
  });
});
