import { execFileSync } from 'node:child_process';

/** Runs one of GDAL's programs and gives what it printed. */
export function gdal(program, args, input = undefined) {
  const env = { ...process.env, GDAL_PAM_ENABLED: 'NO', PROJ_NETWORK: 'OFF', OGR_GEOJSON_MAX_OBJ_SIZE: '0' };
  return execFileSync(program, args.map(String), { input, env, encoding: 'utf8', maxBuffer: 2 ** 28, stdio: 'pipe' });
}

/** Band 1 of a raster at each position, as GDAL reads it; NaN off the raster. */
export function gdalValues(file, positions) {
  const input = positions.map(({ lat, lon }) => `${lon} ${lat}\n`).join('');
  const lines = gdal('gdallocationinfo', ['-valonly', '-wgs84', '-b', 1, file], input).split('\n');
  return positions.map((_, index) => Number.parseFloat(lines[index]));
}
