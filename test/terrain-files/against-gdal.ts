import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { open as openFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ShimakageError } from '../../src/core/errors.ts';
import { blobFile } from '../../src/core/files.ts';
import { courseBetween } from '../../src/geo/geodesic.ts';
import { disc } from '../../src/geo/region.ts';
import { openFileSources } from '../../src/terrain/files/open.ts';
import { locate } from '../../src/terrain/placement.ts';
import { gdal } from '../support/gdal.ts';
import { onPath } from '../support/needs.ts';

/** A file on disk that counts what is read from it. */
export function diskFile(path) {
  const file = {
    name: path,
    sizeBytes: statSync(path).size,
    readBytes: 0,
    reads: 0,
    async read(offset, length) {
      const handle = await openFile(path);
      const { buffer, bytesRead } = await handle
        .read(new Uint8Array(length), 0, length, offset)
        .finally(() => handle.close());
      file.readBytes += bytesRead;
      file.reads++;
      return buffer.subarray(0, bytesRead);
    },
  };
  return file;
}

export const memoryFile = (name, content) => blobFile(name, new Blob([content]));
export const open = (...paths) => openFileSources(paths.map(diskFile));

/** All that a source holds, at the detail that `resolutionM` asks for. */
export function readAll(source, resolutionM = 0.01) {
  const points = source.info.outlines.flat();
  const middle = (values) => (Math.min(...values) + Math.max(...values)) / 2;
  const centre = { lat: middle(points.map(({ lat }) => lat)), lon: middle(points.map(({ lon }) => lon)) };
  const radiusM = Math.max(...points.map((point) => courseBetween(centre, point).distanceM));
  return source.read(disc(centre, Math.min(radiusM, 300_000)), resolutionM, {});
}

/** The error that opening and reading some files ends in, which must be one of ours. */
export async function refusal(...files) {
  const error = await openFileSources(files)
    .then((sources) => Promise.all(sources.map((source) => readAll(source))))
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ShimakageError);
  expect(error.kind).toBe('input');
  return error;
}

/**
 * Has GDAL write rasters and say what they hold, in one process, since each start of GDAL takes longer than the work.
 * See rasters.py for a job's fields. Each answer has the raster's `path` and its `samples`.
 */
export function gdalRasters(folder, jobs) {
  const [jobsPath, answersPath] = [join(folder, 'jobs.json'), join(folder, 'answers.json')];
  writeFileSync(jobsPath, JSON.stringify(jobs));
  // GDAL's own scripts name the Python that has its bindings.
  gdal(gdalPython(), [join(import.meta.dirname, 'rasters.py'), folder, jobsPath, answersPath]);
  return JSON.parse(readFileSync(answersPath, 'utf8'));
}

function gdalPython() {
  return /^#!\s*(?:\S*env\s+)?(\S+)/.exec(readFileSync(onPath('gdal_edit.py', 'gdal_edit'), 'utf8'))[1];
}

export function nearestSample({ placement, width, height, heightsM }, position) {
  const { column, row } = locate(placement, position);
  const [left, top] = [Math.round(column), Math.round(row)];
  const inside = left >= 0 && left < width && top >= 0 && top < height;
  return { heightM: inside ? heightsM[top * width + left] : undefined, across: column - left, down: row - top };
}

/** Holds a layer to GDAL's sample centres, and gives the worst error of position. */
export function expectGdalSamples(layer, { samples, spacingM }, metresPerValue = 1) {
  expect(samples.filter(({ value }) => value !== null).length).toBeGreaterThan(10);
  const found = samples.map((sample) => nearestSample(layer, sample));
  const expected = samples.map(({ value }) => (value === null ? Number.NaN : Math.fround(value * metresPerValue) + 0));
  const heightsM = found.map(({ heightM }) => heightM + 0);
  // Scaling rounds once more than GDAL's doubles do.
  if (metresPerValue === 1) expect(heightsM).toEqual(expected);
  else
    expect(heightsM).toEqual(expected.map((heightM) => (Number.isNaN(heightM) ? heightM : expect.closeTo(heightM, 3))));
  const worstM = Math.max(...found.map(({ across, down }) => Math.hypot(across * spacingM[0], down * spacingM[1])));
  if (process.env.SHIMAKAGE_FIGURES) console.log(`${worstM.toFixed(3)} m: ${expect.getState().currentTestName}`);
  expect(worstM).toBeLessThan(5);
}

/** Opens a raster with its sidecars, holds it to GDAL, and gives the codes of its warnings. */
export async function expectAsGdal(answer, metresPerValue = 1) {
  const sources = await open(...answer.files);
  expect(sources).toHaveLength(1);
  const { layers, warnings } = await readAll(sources[0]);
  expect(layers).toHaveLength(1);
  expectGdalSamples(layers[0], answer, metresPerValue);
  return warnings.map(({ code }) => code);
}
