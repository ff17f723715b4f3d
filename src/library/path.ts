import { inputError } from '../core/errors.ts';
import type { NamedBytes } from '../core/files.ts';
import { computePath, evaluatePath, type PathLosses, type PathStart } from '../coverage/path.ts';
import { csvBytes } from '../formats/write/csv.ts';
import { formatByExtension } from '../formats/write/extensions.ts';
import { courseBetween } from '../geo/geodesic.ts';
import type { Position } from '../geo/position.ts';
import { readSmallFile } from '../node/read-file.ts';
import { linkOf } from '../plan/settings.ts';
import { termsOf } from '../propagation/models.ts';
import { zoneOf } from '../propagation/zone.ts';
import { type Job, prepareJob, resultOf } from './job.ts';
import type { JobResult, Options, PositionInput, StationInput } from './options.ts';
import { PATH_FORMATS, pathTerms } from './path-terms.ts';
import { positionOf, stationOf } from './stations.ts';

export interface PathOptions extends Options {
  readonly from?: StationInput;
  readonly to?: PositionInput;
  /** A CSV file of `distance_m,elevation_m`, in place of terrain. `from` and `to` then only give P.1812 its latitude. */
  readonly profile?: string;
}

interface PathEnd {
  /** Null for a profile that was given without positions. */
  readonly lat: number | null;
  readonly lon: number | null;
  /** Of the ground or the water's surface. */
  readonly elevationM: number;
}

interface PathEdge {
  readonly distanceM: number;
  readonly elevationM: number;
  readonly nu: number;
  readonly lossDb: number;
}

interface AnyPath extends JobResult {
  readonly distanceM: number;
  readonly from: PathEnd;
  readonly to: PathEnd;
  readonly freeSpaceDb: number;
  readonly diffractionDb: number;
  /** What a directional antenna loses on this bearing. */
  readonly antennaDb: number;
  readonly totalDb: number;
  readonly zone: 'reliable' | 'marginal' | 'shadow';
  /** The credit line of each source of terrain. Show them with the result. */
  readonly credits: readonly string[];
}

/** The total is free space, plus the larger of diffraction with Fresnel blocking and the smooth Earth, plus the antenna. */
export interface KnifeEdgePathResult extends AnyPath {
  readonly model: 'knife-edge';
  readonly fresnelDb: number;
  readonly smoothEarthDb: number;
  readonly edges: readonly PathEdge[];
  /** For exactly two edges, their loss by the paper's eq. 6, which holds when each costs over 15 dB. Not in the total. */
  readonly twoEdge?: { readonly diffractionDb: number; readonly trustworthy: boolean };
}

/** The total is the sum of free space, diffraction, atmosphere, location and antenna. */
interface P1812PathResult extends AnyPath {
  readonly model: 'p1812';
  /** What focusing, ducting and troposcatter change. */
  readonly atmosphereDb: number;
  readonly locationDb: number;
}

export type PathResult = KnifeEdgePathResult | P1812PathResult;

async function lossesOnProfile(job: Job, file: string, from?: PathStart, to?: Position): Promise<PathLosses> {
  const { readProfile } = await import('../formats/read/profile.ts');
  job.inputs.push(file);
  const profile = readProfile(await readSmallFile(file), job.settings.waterLevelM);
  const heading = from && to && { from, bearingDeg: courseBetween(from, to).bearingDeg };
  return evaluatePath(profile, linkOf(job.settings, from?.heightM ?? job.settings.heightM), heading, from?.antenna);
}

/** The loss on one path, term by term, by the literal form of the model. `write` takes .csv. */
export async function path(options: PathOptions = {}): Promise<PathResult> {
  const job = await prepareJob(options, ['from', 'to', 'profile']);
  const { settings } = job;
  const from = options.from === undefined ? undefined : stationOf(options.from, 0, settings);
  const to = options.to === undefined ? undefined : positionOf(options.to);
  let losses: PathLosses & { readonly credits?: readonly string[] };
  if (options.profile !== undefined && !from === !to) losses = await lossesOnProfile(job, options.profile, from, to);
  else if (from && to) losses = await computePath(await job.openTerrain(), from, to, settings, job.task);
  else {
    throw inputError('bad-option', {
      en: 'A path needs both its ends, from and to, or a profile file.',
      ja: '経路には両端（from と to）か、断面ファイルが必要です。',
    });
  }

  const { profile, loss, antennaDb, totalDb } = losses;
  const ship = profile.heightM.length - 1;
  const elevationM = (sample: number): number => profile.heightM[sample] + settings.waterLevelM;
  const common = {
    distanceM: profile.distanceM[ship],
    from: { lat: from?.lat ?? null, lon: from?.lon ?? null, elevationM: elevationM(0) },
    to: { lat: to?.lat ?? null, lon: to?.lon ?? null, elevationM: elevationM(ship) },
    totalDb,
    zone: zoneOf(totalDb, settings.thresholds) as PathResult['zone'],
    antennaDb,
    credits: losses.credits ?? [],
  };
  const shared = resultOf(job, losses.warnings, async (name): Promise<NamedBytes[]> => {
    formatByExtension(name, PATH_FORMATS);
    return [{ name, bytes: csvBytes(['term', 'loss_db'], pathTerms(result)) }];
  });
  const terms = Object.fromEntries(termsOf(loss).map(({ key, lossDb }) => [key, lossDb]));
  const edges = 'edges' in loss && {
    edges: loss.edges.map(({ sample, nu, lossDb }) => ({
      distanceM: profile.distanceM[sample],
      elevationM: elevationM(sample),
      nu,
      lossDb,
    })),
    ...(loss.twoEdge && {
      twoEdge: { diffractionDb: loss.twoEdge.diffractionDb, trustworthy: loss.twoEdge.trustworthy },
    }),
  };
  const result = { model: loss.model, ...common, ...terms, ...edges, ...shared } as PathResult;
  return result;
}
