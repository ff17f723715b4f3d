import { evaluatePath, profileAlong } from '../../src/coverage/path.ts';
import { sweep } from '../../src/coverage/sweep/sweep.ts';
import { courseBetween } from '../../src/geo/geodesic.ts';
import { cellAt } from '../../src/geo/grid.ts';
import { disc } from '../../src/geo/region.ts';
import { linkOf } from '../../src/plan/settings.ts';
import { heightAt } from '../../src/terrain/sample.ts';
import { offset, totalKm2, unservedWater } from './support.ts';

const LATTICE_M = 500;

/**
 * What a site serves, and what the best land on a 500 m lattice does, by exact paths of any length to an even sample of
 * `ships` places on the unserved water. Plain sweeps in steps of `screenM` pick the lattice's `finalists` for that.
 */
export async function againstLattice({ engine, map }, site, { ships, finalists, screenM }) {
  const { settings, resolutionM, stations } = map;
  const [station] = stations;
  const radiusM = settings.radiusKm * 1000;
  const ground = await engine.terrain.load({ ...settings, region: disc(station, radiusM + screenM), resolutionM });
  const link = linkOf(settings, 15);
  const isHeard = (from, to) => {
    const course = courseBetween(from, to);
    if (course.distanceM < 1) return true;
    const profile = profileAlong(ground, from, course, resolutionM);
    return evaluatePath(profile, link, { from, bearingDeg: course.bearingDeg }).totalDb <= 120;
  };
  const water = unservedWater(map);
  const sample = water.filter((_, index) => (index * 0.618034) % 1 < ships / water.length);
  const exactKm2 = (from) => (totalKm2(water) * sample.filter((ship) => isHeard(from, ship)).length) / sample.length;

  const screened = [];
  const reachM = Math.floor(radiusM / LATTICE_M) * LATTICE_M;
  for (let eastM = -reachM; eastM <= reachM; eastM += LATTICE_M) {
    for (let northM = -reachM; northM <= reachM; northM += LATTICE_M) {
      const [centre, outM] = [offset(station, eastM, northM), Math.hypot(eastM, northM)];
      if (outM > radiusM || !(heightAt(ground, centre) > 0) || !isHeard(station, centre)) continue;
      const request = { centre, radiusM: radiusM + outM, resolutionM: screenM, link };
      const { grid, lossDb } = await sweep(engine.pool, ground, request);
      screened.push({ centre, count: sample.filter((ship) => lossDb[cellAt(grid, ship)] <= 120).length });
    }
  }
  const best = screened.sort((a, b) => b.count - a.count).slice(0, finalists);
  return { siteKm2: exactKm2(site), latticeKm2: Math.max(...best.map(({ centre }) => exactKm2(centre))) };
}
