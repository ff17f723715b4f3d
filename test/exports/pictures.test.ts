import { expect, test } from 'vitest';
import { SURFACE } from '../../src/coverage/raster.ts';
import { exportCoverage } from '../../src/formats/write/coverage.ts';
import { CHART_COLOURS, colourOver, withAlpha, ZONE_COLOURS } from '../../src/formats/write/palette.ts';
import { cellCentre } from '../../src/geo/grid.ts';
import { gdal } from '../support/gdal.ts';
import { describeWith } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { rasterInfo } from './judges.ts';
import { PLACES, simulatedCoverage, written } from './simulated.ts';

const folder = scratchFolder();
const CLEAR = [0, 0, 0, 0];

/** The colours that GDAL finds towards two opposite corners of each cell. */
function coloursAt(file, { grid }, cells) {
  const input = cells
    .map(([column, row]) => cellCentre(grid, row * grid.width + column))
    .flatMap(({ lat, lon }) =>
      [-0.4, 0.4].map((off) => `${lon + off * grid.cellWidthDeg} ${lat + off * grid.cellHeightDeg}\n`),
    );
  const inks = gdal(
    'gdallocationinfo',
    ['--config', 'GDAL_PAM_ENABLED', 'YES', '-valonly', '-wgs84', file],
    input.join(''),
  );
  const { entries } = rasterInfo(file).bands[0].colorTable;
  return inks
    .trim()
    .split('\n')
    .map((ink) => entries[ink]);
}

const twice = (colours) => colours.flatMap((colour) => [colour, colour]);

// Single cells in a reliable sea, with land in the west and a row beyond the radius in the north.
const MARKS = { '50,5': 125, '40,55': 140, '5,5': 140 };
const CELLS = [
  [50, 5],
  [40, 55],
  [51, 5],
  [5, 5],
  [30, 0],
];
const marked = (changes) =>
  simulatedCoverage({
    lossAt: (column, row) => MARKS[`${column},${row}`] ?? 120,
    surfaceAt: (column, row) => (row === 0 ? SURFACE.outside : column < 20 ? SURFACE.land : SURFACE.water),
    ...changes,
  });
const { reliable, marginal, shadow } = ZONE_COLOURS;
const { water, land } = CHART_COLOURS;

describeWith(['gdal'], 'pictures read by GDAL', () => {
  test.each(Object.entries(PLACES))('a PNG has each zone in its place at %s', async (_, place) => {
    const coverage = marked({ place });
    const file = await written(coverage, folder, 'chart.png');
    const onWater = [marginal, shadow, reliable].map((zone) => colourOver(zone, water));
    expect(coloursAt(file, coverage, CELLS)).toEqual(
      twice([...onWater, colourOver(withAlpha(shadow, 115), land), CLEAR]),
    );
  });

  test.each(Object.entries(PLACES))('a KMZ has each zone in its place at %s', async (_, place) => {
    const coverage = marked({ place });
    const file = await written(coverage, folder, 'overlay.kmz');
    expect(coloursAt(file, coverage, CELLS)).toEqual(
      twice([...[marginal, shadow, reliable].map((zone) => withAlpha(zone, 179)), withAlpha(shadow, 81), CLEAR]),
    );
  });

  test('zones on water only leave the land bare', async () => {
    const coverage = marked({ settings: { zones: 'water' } });
    expect(coloursAt(await written(coverage, folder, 'chart.png'), coverage, [[5, 5]])).toEqual([land, land]);
    expect(coloursAt(await written(coverage, folder, 'overlay.kmz'), coverage, [[5, 5]])).toEqual([CLEAR, CLEAR]);
  });

  test('cells with no loss are hatched, never shown as a zone', async () => {
    const coverage = marked({ lossAt: () => Number.NaN });
    const cells = Array.from({ length: 30 }, (_, at) => [25 + at, 8]);
    const colours = coloursAt(await written(coverage, folder, 'overlay.kmz'), coverage, cells);
    expect(new Set(colours.map(String))).toEqual(new Set([CLEAR, withAlpha(ZONE_COLOURS.unknown, 133)].map(String)));
  });

  test('a PNG keeps its credits as text', async () => {
    const file = await written(marked({ credits: ['国土地理院 & <co>'] }), folder, 'chart.png');
    expect(rasterInfo(file).metadata[''].CREDITS).toBe('国土地理院 & <co>');
  });
});

test("a PNG's world file and coordinate system go beside it", async () => {
  const files = await exportCoverage(marked(), 'png/bay.v2.PNG');
  expect(files.map(({ name }) => name)).toEqual(['png/bay.v2.PNG', 'png/bay.v2.pgw', 'png/bay.v2.PNG.aux.xml']);
});

test('an unknown ending is refused with the list of endings', async () => {
  await expect(exportCoverage(marked(), 'bay.shp')).rejects.toMatchObject({
    code: 'unknown-format',
    message: expect.stringMatching(/bay\.shp.*\.geojson.*\.tif.*\.kmz.*\.png.*\.csv/),
  });
});
