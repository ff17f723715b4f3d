import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { computeCoverage } from '../../src/coverage/coverage.ts';
import { SURFACE } from '../../src/coverage/raster.ts';
import { sweepDisc } from '../../src/coverage/sweep/disc.ts';
import { Fan } from '../../src/coverage/sweep/fan.ts';
import { SegmentSampler } from '../../src/coverage/sweep/sampler.ts';
import { SectorSweeper } from '../../src/coverage/sweep/sector.ts';
import { sectorJob, sweepRegion } from '../../src/coverage/sweep/sweep.ts';
import { courseBetween, geodesicFrom } from '../../src/geo/geodesic.ts';
import { cellCentre } from '../../src/geo/grid.ts';
import { resolveSettings } from '../../src/plan/settings.ts';
import { heightAt } from '../../src/terrain/sample.ts';
import { WorkerPool } from '../../workers/pool.ts';
import { randomCells } from '../support/accuracy.ts';
import { coverageOn, engineOn, stationAt, testPool } from '../support/engine.ts';
import { simulatedTerrain } from '../support/islands.ts';
import { link } from '../support/profiles.ts';

const pool = testPool();
const COAST = stationAt(57.827, 11.768);

const discs = fc.record({
  lat: fc.oneof(fc.double({ min: -84, max: 84, noNaN: true }), fc.constantFrom(0, 84, -84)),
  lon: fc.oneof(fc.double({ min: -180, max: 179.99, noNaN: true }), fc.constantFrom(0, -180)),
  resolutionM: fc.constantFrom(1, 30, 90, 1000, 5000),
  steps: fc.double({ min: 2, max: 60, noNaN: true }),
});

/** Ground that rises one metre for each cell east and two for each north, so that a wrong place is a wrong height. */
async function onSlope({ lat, lon, resolutionM, steps }) {
  const request = { centre: { lat, lon }, radiusM: steps * resolutionM, resolutionM, link: link() };
  const terrain = simulatedTerrain(
    request.centre,
    (eastM, northM) => 400 + (eastM + 2 * northM) / resolutionM,
    resolutionM,
  );
  const region = sweepRegion(request.centre, request.radiusM, resolutionM);
  const ground = await terrain.load({ region, resolutionM, waterLevelM: 0, missing: 'unknown' });
  const disc = sweepDisc(request.centre, request.radiusM, resolutionM);
  const jobs = Array.from({ length: disc.sectorCount }, (_, sector) => sectorJob(ground, request, disc, sector));
  return { ground, disc, jobs };
}

describe('sectors', () => {
  test('share out every cell within the radius exactly once, and give each a loss', () =>
    fc.assert(
      fc.asyncProperty(discs, async (shape) => {
        const { disc, jobs } = await onSlope(shape);
        const counts = new Uint8Array(disc.grid.width * disc.grid.height);
        const sweeper = new SectorSweeper();
        for (const job of jobs) {
          const { runs, lossDb, surface } = sweeper.sweep(job);
          expect(lossDb.every(Number.isFinite) && surface.every((code) => code === SURFACE.land)).toBe(true);
          for (let run = 0; run < runs.length; run += 2) {
            for (let cell = 0; cell < runs[run + 1]; cell++) counts[runs[run] + cell]++;
          }
        }
        const wrong = counts.findIndex((count, cell) => {
          const pastRim =
            (courseBetween(disc.centre, cellCentre(disc.grid, cell)).distanceM - disc.radiusM) / disc.stepM;
          return Math.abs(pastRim) < 0.05 ? count > 1 : count !== (pastRim < 0 ? 1 : 0);
        });
        expect(wrong).toBe(-1);
      }),
      { numRuns: 40 },
    ));

  test('sample their rays on the true geodesics', () =>
    fc.assert(
      fc.asyncProperty(discs, async (shape) => {
        const { ground, disc, jobs } = await onSlope(shape);
        for (const job of jobs) {
          const fan = new Fan(disc, job.sector);
          const sampler = new SegmentSampler(job.ground, disc.maxSample + 1);
          const heightM = sampler.samples.heightM;
          for (const ray of [0, fan.rayCount >> 2, fan.rayCount - 1]) {
            expect(fan.sampleRay(sampler, ray, disc.maxSample)).toBe(disc.maxSample);
            const along = geodesicFrom(disc.centre, fan.bearingDeg(ray));
            const errorsM = heightM.map((sampledM, sample) => sampledM - heightAt(ground, along(sample * disc.stepM)));
            expect(Math.max(...errorsM.map(Math.abs))).toBeLessThan(0.25);
          }
        }
      }),
      { numRuns: 40 },
    ));
});

describe('the sweep', () => {
  const [one, five] = [testPool(1), testPool(5)];

  test.each(['knife-edge', 'p1812'])('by %s is the same, bit for bit, for 1, 2 and 5 workers', async (model) => {
    const [first, ...others] = await Promise.all(
      [one, pool, five].map((workers) => coverageOn(['bundled'], workers, [COAST], { model, radiusKm: 15 })),
    );
    expect(new Set(first.lossDb).size).toBeGreaterThan(1000);
    for (const other of others) {
      expect(Buffer.from(other.lossDb.buffer).equals(Buffer.from(first.lossDb.buffer))).toBe(true);
      expect(Buffer.from(other.surface).equals(first.surface)).toBe(true);
    }
  });

  test('gives free space over a flat sea, with a directional antenna’s pattern added', async () => {
    const antenna = { kind: 'beam', bearingDeg: 350, beamwidthDeg: 90, frontToBackDb: 20 };
    const station = stationAt(-36.6, 175.45, { antenna });
    const settings = { flatEarth: true, radiusKm: 10, resolutionM: 50 };
    const coverage = await coverageOn(
      simulatedTerrain(station, () => -30),
      pool,
      [station],
      settings,
    );
    for (const cell of randomCells(coverage, 500)) {
      const { distanceM, bearingDeg } = courseBetween(station, cellCentre(coverage.grid, cell));
      const offDeg = Math.abs(((bearingDeg - 350 + 540) % 360) - 180);
      const expectedDb = 20 * Math.log10(distanceM * 162) - 27.55 + Math.min(20, 3 * (offDeg / 45) ** 2);
      expect(Math.abs(coverage.lossDb[cell] - expectedDb)).toBeLessThan(0.08);
      expect(coverage.surface[cell]).toBe(SURFACE.water);
    }
  });

  test('leaves no value behind unknown ground, though the ground there is known', async () => {
    const station = stationAt(10, 10);
    const inHole = (eastM, northM) => Math.hypot(eastM - 5000, northM) < 1500;
    const terrain = simulatedTerrain(
      station,
      (eastM, northM) => (inHole(eastM, northM) ? Number.NaN : 200 + eastM / 500),
      30,
    );
    const coverage = await coverageOn(terrain, pool, [station], { radiusKm: 10, resolutionM: 60 });
    expect(coverage.warnings.length).toBeGreaterThan(0);
    const halfDeg = (Math.asin(1500 / 5000) * 180) / Math.PI;
    let behind = 0;
    for (const cell of randomCells(coverage, 3000)) {
      const { distanceM, bearingDeg } = courseBetween(station, cellCentre(coverage.grid, cell));
      const offDeg = Math.abs(bearingDeg - 90);
      if (offDeg > halfDeg + 1.5 || distanceM < 3300) expect(coverage.lossDb[cell]).toBeGreaterThan(0);
      if (offDeg > halfDeg - 1.5 || distanceM < 6700) continue;
      expect([coverage.lossDb[cell], coverage.surface[cell]]).toEqual([Number.NaN, SURFACE.land]);
      behind++;
    }
    expect(behind).toBeGreaterThan(50);
  });

  test('reports rising progress, stops when cancelled, and is ready for the next job', async () => {
    const engine = await engineOn(['bundled'], pool);
    const settings = resolveSettings({ radiusKm: 10, resolutionM: 30 });
    const controller = new AbortController();
    const fractions = [];
    const note = ({ stage, fraction }) => stage === 'sweep' && fractions.push(fraction);
    const onProgress = (progress) => note(progress) && controller.abort();
    await expect(
      computeCoverage(engine, [COAST], settings, { signal: controller.signal, onProgress }),
    ).rejects.toMatchObject({
      name: 'AbortError',
    });
    expect(Math.max(...fractions.splice(0))).toBeLessThan(0.5);

    await computeCoverage(engine, [COAST], settings, { onProgress: note });
    expect(fractions).toEqual(fractions.toSorted());
    expect(fractions.at(-1)).toBe(1);
  });

  test('fails in words when a worker dies, and starts new ones for the next job', async () => {
    const workers = [];
    const mortal = new WorkerPool((onCrash) => {
      const worker = new Worker(new URL('../../workers/sweep.source.mjs', import.meta.url));
      workers.push(worker.on('exit', (code) => onCrash(`exit code ${code}`)));
      return { endpoint: nodeEndpoint(worker), terminate: () => worker.terminate() };
    }, 1);
    const engine = await engineOn(['bundled'], mortal);
    const settings = resolveSettings({ radiusKm: 10, resolutionM: 15 });
    const onProgress = ({ stage }) => stage === 'sweep' && workers[0].terminate();
    await expect(computeCoverage(engine, [COAST], settings, { onProgress })).rejects.toMatchObject({
      code: 'worker-crashed',
    });
    const { lossDb } = await computeCoverage(engine, [COAST], resolveSettings({ radiusKm: 2 }));
    mortal.close();
    expect(lossDb.some(Number.isFinite)).toBe(true);
  });
});
