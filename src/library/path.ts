import { inputError } from '../core/errors.ts';
import type { NamedBytes } from '../core/files.ts';
import type { Warning } from '../core/warnings.ts';
import { setAsideWarning } from '../coverage/calibration.ts';
import { pathErrorWarnings } from '../coverage/model-error.ts';
import { computePath, type ExactPath, evaluatePath, type PathLosses } from '../coverage/path.ts';
import { csvBytes } from '../formats/write/csv.ts';
import { formatByExtension } from '../formats/write/extensions.ts';
import { courseBetween } from '../geo/geodesic.ts';
import type { Position } from '../geo/position.ts';
import { readSmallFile } from '../node/read-file.ts';
import { linkOf } from '../plan/settings.ts';
import type { Station } from '../plan/station.ts';
import { modelOf, termsOf } from '../propagation/models.ts';
import type { Profile } from '../propagation/profile.ts';
import { zoneOf } from '../propagation/zone.ts';
import { type ComputedWith, computedWith, warnOfUnused, warnOfUnusedZones } from './computed-with.ts';
import { type Job, prepareJob, resultOf } from './job.ts';
import type { JobResult, Options, StationInput } from './options.ts';
import { pathEnd, pathStart } from './path-ends.ts';
import { PATH_FORMATS, pathTerms } from './path-terms.ts';

export interface PathOptions extends Options {
  /** With a plan, it may be a station's name, or be left out for the first that is switched on. */
  readonly from?: StationInput;
  /** The ship, with its antenna's height if it has one. */
  readonly to?: StationInput;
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
  /** What the calibration of a plan's station adds here. It is part of the total, and absent if none is in use. */
  readonly calibrationDb?: number;
  readonly totalDb: number;
  readonly zone: 'reliable' | 'marginal' | 'shadow';
  /** The credit line of each source of terrain. Show them with the result. */
  readonly credits: readonly string[];
  readonly computedWith: ComputedWith;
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

/** The options that choose and read terrain. */
const TERRAIN_KEYS = ['dem', 'encoding', 'missing', 'resolutionM', 'radiusKm', 'water', 'land', 'cover', 'obstacles'];

async function profileIn(job: Job, options: PathOptions, file: string): Promise<Profile> {
  const { readProfileFile } = await import('../formats/read/profile.ts');
  job.inputs.push(file);
  const profile = await readProfileFile(await readSmallFile(file), job.settings, (warning) =>
    job.warnings.push(warning),
  );
  const unused = [...TERRAIN_KEYS, ...(profile.clutterM ? ['clutterM'] : [])];
  warnOfUnused(job, options, unused, { en: 'the profile comes from a file', ja: '断面をファイルから読み込んだ' });
  return profile;
}

/** Without the ship's position there is no bearing. */
function aimedAlongWarnings(from: Station | undefined, to: Position | undefined): Warning[] {
  const text = {
    en: 'The station’s antenna was taken to point along the profile. To allow for its direction, give the ship’s position (--to).',
    ja: '局のアンテナは断面の方向を向いているものとしました。指向性を考慮するには、船の位置を指定してください（--to）。',
  };
  return from?.antenna && !to ? [{ code: 'azimuth-not-used', text }] : [];
}

/** The loss on one path, term by term, by the literal form of the model. `write` takes .csv. */
export async function path(options: PathOptions = {}): Promise<PathResult> {
  const job = await prepareJob(options, ['from', 'to', 'profile']);
  warnOfUnusedZones(job, options);
  const from = pathStart(job, options, options.from);
  const to = options.to === undefined ? undefined : pathEnd(job, options, options.to);
  const settings = { ...job.settings, shipHeightM: to?.heightM ?? job.settings.shipHeightM };
  const station = from ?? { name: 'Station 1', heightM: settings.heightM, role: 'station' as const };
  let losses: PathLosses & Partial<Pick<ExactPath, 'credits' | 'waterSources'>>;
  if (options.profile !== undefined && (to ? from : options.from === undefined)) {
    const heading = from && to && { from, bearingDeg: courseBetween(from, to).bearingDeg };
    const given = await profileIn(job, options, options.profile);
    if (!given.clutterM) job.warnings.push(...(modelOf(settings).coverWarnings?.(settings, false) ?? []));
    job.warnings.push(
      ...aimedAlongWarnings(from, to),
      ...(from?.calibration?.enabled ? [setAsideWarning(from.name, 'terrain')] : []),
    );
    losses = evaluatePath(given, linkOf(settings, station.heightM), heading, from?.antenna);
  } else if (from && to) losses = await computePath(await job.openTerrain(), from, to, settings, job.task);
  else {
    throw inputError('bad-option', {
      en: 'A path needs both its ends, from and to, or a profile file. A plan’s first station can stand for from.',
      ja: '経路には両端（from と to）か、断面ファイルが必要です。from を省くと、計画の最初の局を使います。',
    });
  }

  const { profile, loss, antennaDb, calibrationDb, totalDb } = losses;
  const ship = profile.heightM.length - 1;
  const elevationM = (sample: number): number => profile.heightM[sample] + settings.waterLevelM;
  const common = {
    distanceM: profile.distanceM[ship],
    from: { lat: from?.lat ?? null, lon: from?.lon ?? null, elevationM: elevationM(0) },
    to: { lat: to?.lat ?? null, lon: to?.lon ?? null, elevationM: elevationM(ship) },
    totalDb,
    zone: zoneOf(totalDb, settings.thresholds) as PathResult['zone'],
    antennaDb,
    ...(calibrationDb !== undefined && { calibrationDb }),
    credits: losses.credits ?? [],
    computedWith: computedWith(
      { ...job.plan, settings, stations: [] },
      [{ ...station, calibration: calibrationDb === undefined ? undefined : from?.calibration }],
      options.profile === undefined ? profile.distanceM[1] : null,
      losses.waterSources,
    ),
  };
  const warnings = [...losses.warnings, ...pathErrorWarnings(losses, settings.thresholds)];
  const shared = resultOf(job, warnings, async (name): Promise<NamedBytes[]> => {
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
