import { courseBetween } from '../../geo/geodesic.ts';
import { type Position, wrapLongitude } from '../../geo/position.ts';
import { boundsAround } from '../../geo/region.ts';
import { emptyPlan, type Plan, type PlanStation } from '../../plan/plan.ts';
import { describe, outlinesOf } from '../engine/describe-terrain.ts';
import { t } from '../ui/preferences.ts';
import { online } from './network.ts';
import { requestFor, servedInputs } from './terrain.ts';

interface Site extends Position {
  readonly radiusKm: number;
}

/** The Japan Coast Guard Academy, over the paper's bay. */
const KURE: Site = { lat: 34.2425, lon: 132.5283, radiusKm: 25 };
export const BUNDLED_COAST: Site = { lat: 57.827, lon: 11.768, radiusKm: 13 };
/** The first screen waits no longer than this to learn whether there is a network. */
const NETWORK_WAIT_MS = 1500;

/** The middle of the first terrain that `shimakage serve` was handed, unless that holds Kure. */
async function servedSite(): Promise<Site | undefined> {
  const [input] = servedInputs.peek();
  const [ring] = input ? outlinesOf(await describe(requestFor(input)).catch(() => [])) : [];
  if (!ring) return undefined;
  const { west, south, east, north } = boundsAround(ring, 0);
  if (KURE.lon > west && KURE.lon < east && KURE.lat > south && KURE.lat < north) return KURE;
  const middle = { lat: (south + north) / 2, lon: wrapLongitude((west + east) / 2) };
  const roomM = Math.min(
    ...[
      { ...middle, lat: north },
      { ...middle, lon: east },
    ].map((side) => courseBetween(middle, side).distanceM),
  );
  return { ...middle, radiusKm: Math.min(KURE.radiusKm, Math.max(0.1, Number((roomM / 1100).toPrecision(2)))) };
}

/** The plan of the first screen, on terrain that can be had. `probing` settles when the network has been tried. */
export async function examplePlan(probing: Promise<void>): Promise<Plan> {
  const served = await servedSite();
  if (!served) await Promise.race([probing, new Promise((resolve) => setTimeout(resolve, NETWORK_WAIT_MS))]);
  const { lat, lon, radiusKm } = served ?? (online.peek() ? KURE : BUNDLED_COAST);
  const plan = emptyPlan();
  const name = t({ en: 'Station 1', ja: '受信局 1' });
  const station: PlanStation = {
    id: 's1',
    name,
    lat,
    lon,
    heightM: plan.settings.heightM,
    role: 'station',
    enabled: true,
  };
  return { ...plan, settings: { ...plan.settings, radiusKm }, stations: [station] };
}
