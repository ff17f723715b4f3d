import { isLand } from '../core/surface.ts';
import type { PathLosses } from '../coverage/path.ts';
import { earthDropM } from '../propagation/models.ts';
import { surfaceOf } from '../propagation/profile.ts';

/** What costs a path the most beyond its length. `distance` is all there is to say when nothing costs much. */
export type PathCause =
  | { readonly kind: 'hill'; readonly sample: number }
  | { readonly kind: 'curvature' | 'antenna' | 'correction' | 'distance' };

/** Less than this is not worth naming. */
const LEAST_COST_DB = 3;

/** For a model that names no edges: the land that reaches furthest into the path, in widths of its Fresnel zone. */
function deepestLand({ profile, link }: PathLosses): number | undefined {
  const { distanceM, heightM } = profile;
  const [surface, last] = [surfaceOf(profile), heightM.length - 1];
  const [lengthM, startM, endM] = [distanceM[last], heightM[0] + link.stationHeightM, heightM[last] + link.shipHeightM];
  const floorM = heightM.reduce((lowest, groundM) => Math.min(lowest, groundM));
  let deepest = { sample: 0, depth: Number.NEGATIVE_INFINITY, bulgeM: 0 };
  for (let sample = 1; sample < last; sample++) {
    const share = distanceM[sample] / lengthM;
    const bulgeM = earthDropM(lengthM, link) * share - earthDropM(distanceM[sample], link);
    const depth = (heightM[sample] + bulgeM - startM - (endM - startM) * share) / Math.sqrt(share * (1 - share));
    if (depth > deepest.depth) deepest = { sample, depth, bulgeM };
  }
  // A low islet on top of the sea's own bulge is not what hides a ship.
  const { sample, bulgeM } = deepest;
  return sample > 0 && isLand(surface[sample]) && heightM[sample] - floorM > bulgeM / 2 ? sample : undefined;
}

/** The knife-edge model says itself which summit counts most, and whether the sea counts for more. */
function mainSummit(path: PathLosses): number | undefined {
  const { loss } = path;
  if (!('edges' in loss)) return deepestLand(path);
  if (loss.smoothEarthDb > loss.diffractionDb + loss.fresnelDb) return undefined;
  const [costliest] = [...loss.edges, ...loss.blockers].sort((one, other) => other.lossDb - one.lossDb);
  return costliest?.sample;
}

export function causeOf(path: PathLosses): PathCause {
  const { loss, antennaDb, totalDb } = path;
  const [groundDb, correctionDb] = [loss.totalDb - loss.freeSpaceDb, totalDb - loss.totalDb - antennaDb];
  const mostDb = Math.max(groundDb, antennaDb, correctionDb);
  if (mostDb < LEAST_COST_DB) return { kind: 'distance' };
  if (mostDb !== groundDb) return { kind: mostDb === antennaDb ? 'antenna' : 'correction' };
  const sample = mainSummit(path);
  return sample === undefined ? { kind: 'curvature' } : { kind: 'hill', sample };
}
