import { evaluatePath, profileAlong } from '../../src/coverage/path.ts';
import { courseBetween } from '../../src/geo/geodesic.ts';
import { disc } from '../../src/geo/region.ts';
import { linkOf } from '../../src/plan/settings.ts';
import { heightAt } from '../../src/terrain/sample.ts';
import { offset, servedKm2, unservedWater } from './support.ts';

const LATTICE_M = 500;

/** What the best land on a 500 m lattice serves, of all whose exact path to the station is within 120 dB. */
export async function exhaustiveBestKm2(scene) {
  const { settings, resolutionM, stations } = scene.map;
  const [station] = stations;
  const radiusM = settings.radiusKm * 1000;
  const ground = await scene.engine.terrain.load({ ...settings, region: disc(station, radiusM), resolutionM });
  const link = linkOf({ ...settings, shipHeightM: 15 }, station.heightM);
  const water = unservedWater(scene.map);
  const reachM = Math.floor(radiusM / LATTICE_M) * LATTICE_M;
  let bestKm2 = 0;
  for (let eastM = -reachM; eastM <= reachM; eastM += LATTICE_M) {
    for (let northM = -reachM; northM <= reachM; northM += LATTICE_M) {
      const site = offset(station, eastM, northM);
      const course = courseBetween(station, site);
      if (course.distanceM < 1 || course.distanceM > radiusM || !(heightAt(ground, site) > 0)) continue;
      const profile = profileAlong(ground, station, course, resolutionM);
      if (evaluatePath(profile, link, { from: station, bearingDeg: course.bearingDeg }).totalDb > 120) continue;
      bestKm2 = Math.max(bestKm2, await servedKm2(scene, water, site));
    }
  }
  return bestKm2;
}
