import { expect, test } from 'vitest';
import { describeWith } from '../support/needs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { diskFile, expectAsGdal, gdalRasters, refusal } from './against-gdal.ts';

const TILED = 'TILED=YES BLOCKXSIZE=32 BLOCKYSIZE=16';
const BYTES = { type: 'Byte', low: 0, high: 255, unit: 'm' };
const FOOT_M = 0.3048;

const forms = {};
for (const codec of ['NONE', 'LZW', 'DEFLATE', 'PACKBITS', 'ZSTD', 'LERC', 'LERC_DEFLATE', 'LERC_ZSTD']) {
  forms[`${codec} strips`] = { type: 'Int16', hole: -32768, noData: -32768, options: `COMPRESS=${codec} BLOCKYSIZE=7` };
  forms[`${codec} tiles with NaN`] = { hole: 'nan', noData: 'nan', options: `COMPRESS=${codec} ${TILED}` };
}
for (const order of ['LITTLE', 'BIG']) {
  for (const [type, predictor] of [
    ['Int16', 2],
    ['Int32', 2],
    ['Float32', 2],
    ['Float64', 2],
    ['Float32', 3],
    ['Float64', 3],
  ]) {
    // GDAL 3.6 cannot read back what it writes in this form.
    if (order === 'BIG' && predictor === 3) continue;
    forms[`${type}, predictor ${predictor}, ${order}-endian`] = {
      type,
      options: `COMPRESS=LZW PREDICTOR=${predictor} ENDIANNESS=${order}`,
    };
  }
}
Object.assign(forms, {
  'one large LZW strip': { type: 'Int16', size: [400, 400], options: 'COMPRESS=LZW BLOCKYSIZE=400' },
  'big-endian with a long list of strips': { size: [20, 900], options: 'ENDIANNESS=BIG BLOCKYSIZE=1' },
  'rows longer than one read': { size: [4500, 12], cell: 10 },
  BigTIFF: { options: `BIGTIFF=YES ${TILED}` },
  'big-endian BigTIFF': { options: 'BIGTIFF=YES ENDIANNESS=BIG COMPRESS=DEFLATE' },
  'cloud-optimised': { driver: 'COG', size: [600, 530], cell: 30 },
  JPEG: { ...BYTES, low: 77, high: 77, options: 'COMPRESS=JPEG' },
  'lossy LERC': { options: 'COMPRESS=LERC MAX_Z_ERROR=0.5' },
  'LERC with undeclared NaN': { hole: 'nan', options: 'COMPRESS=LERC' },
  'bytes with a unit': BYTES,
  UInt16: { type: 'UInt16', hole: 65535, noData: 65535 },
  UInt32: { type: 'UInt32', hole: 4294967295, noData: 4294967295 },
  Int64: { type: 'Int64' },
  '12 bits': { type: 'UInt16', size: [71, 50], options: 'NBITS=12' },
  'half floats': { options: 'NBITS=16' },
  'no-data of 0': { hole: 0, noData: 0 },
  'no-data that Float32 rounds': { hole: -9999.9, noData: -9999.9 },
  'the lowest Float32 as no-data': { hole: -3.4028234663852886e38, noData: -3.4028234663852886e38 },
  'the lowest Float64 as no-data': { type: 'Float64', hole: -Number.MAX_VALUE, noData: -Number.MAX_VALUE },
  'minus infinity': { hole: '-inf' },
  'sparse with no-data': { hole: -9999, noData: -9999, options: `SPARSE_OK=YES COMPRESS=DEFLATE ${TILED}` },
  'sparse without no-data': { hole: 0, options: `SPARSE_OK=YES ${TILED}` },
  'an inner mask': { mask: true },
  'a mask in a sidecar': { mask: true, outside: true },
  'an alpha band': { type: 'UInt16', bands: 2, alpha: true },
  'an alpha band stored apart': { type: 'UInt16', bands: 2, alpha: true, options: 'INTERLEAVE=BAND COMPRESS=LZW' },
  'scale and offset': { type: 'Int16', scale: 0.1, offset: -50, hole: -1, noData: -1 },
  PixelIsPoint: { point: true },
  'PixelIsPoint, projected': { point: true, crs: 'EPSG:32653' },
  'PixelIsPoint, rotated': { point: true, crs: 'EPSG:32653', skew: [0.8, 0.6, 0.6, -0.8] },
  'rotated in degrees': { skew: [0.8, -0.6, -0.6, -0.8] },
  'turned on its side': { crs: 'EPSG:3857', skew: [0, 1, 1, 0] },
  'south-up': { skew: [1, 0, 0, 1] },
  'south-up and east-first, projected': { crs: 'EPSG:32653', skew: [-1, 0, 0, 1], options: TILED },
  'Web Mercator with oblong samples': { crs: 'EPSG:3857', skew: [1, 0, 0, -2] },
  'across the antimeridian': { at: [-16.8, 179.99] },
  'UTM across the antimeridian': { at: [-16.8, 179.99], crs: 'EPSG:32760' },
  'at 0°, 0°': { at: [0, 0] },
  'at 78° N, 400 km across': { at: [78, 15], crs: 'EPSG:32633', cell: 5000 },
  'placed by an .aux.xml': { crs: 'EPSG:32653', scale: 2, hole: -5, noData: -5, options: 'PROFILE=BASELINE' },
  'placed by a world file': { crs: 'EPSG:32653', options: 'PROFILE=BASELINE TFW=YES' },
});

const inOtherUnits = {
  'a band in feet': [{ unit: 'ft' }, FOOT_M],
  'a scaled band in centimetres': [{ type: 'Int16', unit: 'cm', scale: 2, offset: 10 }, 0.01],
  'a vertical system in US feet': [{ crs: 'EPSG:2285+6360', at: [48.5, -122.6] }, 1200 / 3937],
  'feet over degrees': [{ crs: 'EPSG:4269+8228', at: [48.5, -122.6] }, FOOT_M],
  'metres over feet': [{ crs: 'EPSG:2285+5703', at: [48.5, -122.6] }, 1],
  depths: [{ crs: 'EPSG:4326+5715' }, -1],
};

const doubted = {
  'bytes without a unit': [{ ...BYTES, unit: '' }, 'maybe-picture'],
  'two bands': [{ bands: 2, options: 'COMPRESS=DEFLATE PREDICTOR=3' }, 'first-band-used'],
  'two bands in LERC': [{ bands: 2, type: 'Int16', options: 'COMPRESS=LERC' }, 'first-band-used'],
  'coordinates in feet and heights without a unit': [{ crs: 'EPSG:2285', at: [48.5, -122.6] }, 'height-unit-assumed'],
  'heights above the ellipsoid': [{ crs: 'EPSG:4979' }, 'ellipsoidal-heights'],
};

const refused = {
  LZMA: [{ options: 'COMPRESS=LZMA' }, /LZMA compression.*gdal_translate/],
  'complex numbers': [{ type: 'CFloat32' }, /samples of format 6/],
  RGB: [{ ...BYTES, bands: 3 }, /is a picture/],
  WebP: [{ ...BYTES, bands: 3, options: 'COMPRESS=WEBP' }, /is a picture/],
  'four satellite bands': [{ type: 'UInt16', bands: 4 }, /is a picture/],
  'black and white': [{ ...BYTES, high: 1, options: 'NBITS=1' }, /is a picture/],
  'a TIFF without its sidecars': [{ options: 'PROFILE=BASELINE' }, /does not say where it lies/],
};

describeWith(['gdal'], 'GeoTIFF as GDAL writes it', () => {
  const jobs = Object.entries({ ...inOtherUnits, ...doubted, ...refused }).map(([label, [job]]) => [label, job]);
  const answers = gdalRasters(scratchFolder(), { ...forms, ...Object.fromEntries(jobs) });

  test.each(Object.keys(forms))('%s', async (label) => {
    expect(await expectAsGdal(answers[label])).toEqual([]);
  });

  test.each(Object.entries(inOtherUnits))('%s comes in metres', async (label, [, metresPerValue]) => {
    expect(await expectAsGdal(answers[label], metresPerValue)).toEqual([]);
  });

  test.each(Object.entries(doubted))('%s is read with a warning', async (label, [, code]) => {
    expect(await expectAsGdal(answers[label])).toEqual([code]);
  });

  test.each(Object.entries(refused))('%s is refused', async (label, [, message]) => {
    expect((await refusal(diskFile(answers[label].path))).message).toMatch(message);
  });
});
