import { statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exportCoverage } from '../../src/formats/write/coverage.ts';
import { cellCentre } from '../../src/geo/grid.ts';
import { nodeDeflate } from '../../src/node/write-files.ts';
import { gdalValues } from '../support/gdal.ts';
import { describeWith } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { decoded, differences, rasterInfo } from './judges.ts';
import { PLACES, simulatedCoverage, written } from './simulated.ts';

const folder = scratchFolder();
const withNoData = (lossDb) => lossDb.map((loss) => (Number.isNaN(loss) ? -9999 : loss));

describeWith(['gdal'], 'a GeoTIFF read by GDAL', () => {
  test('is one compressed Float32 band in dB, with no-data, in EPSG:4326', async () => {
    const info = rasterInfo(await written(simulatedCoverage(), folder, 'loss.tif'));
    expect(info.bands).toMatchObject([{ type: 'Float32', noDataValue: -9999, unit: 'dB' }]);
    expect(info.metadata.IMAGE_STRUCTURE.COMPRESSION).toBe('DEFLATE');
    expect(info.coordinateSystem.wkt).toContain('ID["EPSG",4326]');
  });

  test.each([
    ['one cell', 0.5, undefined],
    ['one tile', 60, undefined],
    ['several tiles', 700, undefined],
    ["several tiles through Node's zlib", 700, nodeDeflate],
  ])('holds every value of %s exactly', async (_, side, deflate) => {
    const lossAt = (column, row) =>
      (column + 3 * row) % 11 === 7 ? Number.NaN : 90 + 60 * Math.sin((column >> 1) * row);
    const coverage = simulatedCoverage({ side, lossAt });
    const file = await written(coverage, folder, 'loss.tif', { deflate });
    expect(differences(decoded(file, Float32Array), withNoData(coverage.lossDb))).toBe(0);
  });

  test.each(Object.entries(PLACES))('has each cell in its place at %s', async (_, place) => {
    const coverage = simulatedCoverage({ place, lossAt: (column, row) => 100 * row + column });
    const { grid, lossDb } = coverage;
    const cells = [0, grid.width - 1, 1000, lossDb.length - 1];
    // Near a corner of the cell, so that half a cell's shift shows.
    const positions = cells
      .map((cell) => cellCentre(grid, cell))
      .flatMap(({ lat, lon }) =>
        [-0.49, 0.49].map((off) => ({ lat: lat + off * grid.cellHeightDeg, lon: lon + off * grid.cellWidthDeg })),
      );
    const file = await written(coverage, folder, 'loss.tif');
    expect(gdalValues(file, positions)).toEqual(cells.flatMap((cell) => [lossDb[cell], lossDb[cell]]));
  });

  test('keeps names and credits as they were given', async () => {
    const name = '<b>呉 & "x" &amp; \\</b>';
    const stations = [{ lat: 34, lon: 132, name, heightM: 5, role: 'station' }];
    const file = await written(simulatedCoverage({ stations, credits: ['国土地理院 & <co>'] }), folder, 'loss.tif');
    const { CREDITS, SHIMAKAGE } = rasterInfo(file).metadata[''];
    expect(CREDITS).toBe('国土地理院 & <co>');
    expect(JSON.parse(SHIMAKAGE).stations).toEqual(stations);
  });
});

test('a smooth loss takes under a quarter of its raw size', async () => {
  const lossAt = (column, row) => Math.round(128 * (60 + 20 * Math.log10(1 + Math.hypot(column, row)))) / 128;
  const coverage = simulatedCoverage({ side: 500, lossAt });
  const file = await written(coverage, folder, 'loss.tif', { deflate: nodeDeflate });
  expect(statSync(file).size).toBeLessThan(coverage.lossDb.byteLength / 4);
});

test('cancelling stops the compression of further tiles', async () => {
  const controller = new AbortController();
  let tiles = 0;
  const deflate = (bytes) => {
    tiles++;
    controller.abort();
    return nodeDeflate(bytes);
  };
  const exported = exportCoverage(simulatedCoverage({ side: 700 }), 'loss.tif', { deflate, signal: controller.signal });
  await expect(exported).rejects.toMatchObject({ name: 'AbortError' });
  expect(tiles).toBe(1);
});
