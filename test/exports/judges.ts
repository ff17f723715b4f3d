import { readFileSync } from 'node:fs';
import { gdal } from '../support/gdal.ts';

/** The rows of a spatial query, in which GEOS does the geometry. GDAL keeps its default limit on a feature's size. */
export function query(file, sql) {
  const options = ['--config', 'OGR_GEOJSON_MAX_OBJ_SIZE', 200, '-dialect', 'SQLite', '-sql', sql];
  const { features } = JSON.parse(gdal('ogr2ogr', ['-f', 'GeoJSON', '/vsistdout/', file, ...options]));
  return features.map(({ properties }) => properties);
}

/** A raster's bands as GDAL decodes them, one after another. */
export function decoded(file, ArrayType, options = []) {
  gdal('gdal_translate', ['-q', '-of', 'ENVI', '-co', 'INTERLEAVE=BSQ', ...options, file, `${file}.raw`]);
  return new ArrayType(new Uint8Array(readFileSync(`${file}.raw`)).buffer);
}

/** For each cell of a grid, how many of a threshold's polygons GDAL finds over its centre. */
export function polygonsOverCells(file, thresholdDb, { west, north, cellWidthDeg, cellHeightDeg, width, height }) {
  const counts = new Uint8Array(width * height);
  const east = west + width * cellWidthDeg;
  const worlds = [0, ...(east > 180 ? [-360] : []), ...(west < -180 ? [360] : [])];
  for (const shift of worlds) {
    const extent = ['-te', west + shift, north - height * cellHeightDeg, east + shift, north, '-ts', width, height];
    const burn = ['-where', `thresholdDb = ${thresholdDb}`, '-burn', 1, '-add', '-init', 0, '-ot', 'Byte'];
    gdal('gdal_rasterize', ['-q', '-of', 'ENVI', ...burn, ...extent, file, `${file}.raw`]);
    for (const [cell, count] of readFileSync(`${file}.raw`).entries()) counts[cell] += count;
  }
  return counts;
}

export const rasterInfo = (file) =>
  JSON.parse(gdal('gdalinfo', ['-json', '--config', 'GDAL_PAM_ENABLED', 'YES', file]));

/** How many places two arrays differ in. Far quicker than a deep comparison, and its failure is one line. */
export const differences = (one, other) =>
  Math.abs(one.length - other.length) + one.reduce((count, value, at) => count + (value !== other[at]), 0);
