import type { SiteRequest } from '../analysis/sites/context.ts';
import { findSites, type Site, type SiteSearch } from '../analysis/sites/search.ts';
import { type WaterFigures, waterFigures } from '../analysis/sites/water-figures.ts';
import { inputError } from '../core/errors.ts';
import type { NamedBytes } from '../core/files.ts';
import { rounded } from '../core/numbers.ts';
import { type StudyKm2, studyKm2 } from '../coverage/study-area.ts';
import type { Warn } from '../formats/read/content.ts';
import type { Area } from '../geo/shapes.ts';
import { newStationId, type Plan, type PlanStation } from '../plan/plan.ts';
import { DEFAULT_SITE_OPTIONS, resolveSiteOptions, type SiteOptions } from '../plan/site-options.ts';
import { otherModel } from '../propagation/models.ts';
import { warnOfUnusedZones } from './computed-with.ts';
import type { Job } from './job.ts';
import { type MapResult, prepareMapJob } from './map-job.ts';
import type { MapOptions } from './options.ts';
import { givenRoutes, readInputs } from './read-inputs.ts';

/** Each of the four options that name files replaces that part of a plan. */
export interface SitesOptions extends MapOptions, Partial<SiteOptions> {
  /** Serve only what lies inside these polygons: map files or tables. */
  readonly area?: string | readonly string[];
  /** No site may stand inside these. */
  readonly exclude?: string | readonly string[];
  /** Choose only among the points that these files list, as for stations. */
  readonly candidates?: string | readonly string[];
  /** Serve these routes instead of an area. */
  readonly track?: string | readonly string[];
}

interface AlternativeSite {
  readonly lat: number;
  readonly lon: number;
  /** Of the ground, above sea level. */
  readonly elevationM: number;
  /** What it adds after the sites before it. If routes are the target, this is of the water. */
  readonly gainedKm2: number;
  /** The same of the routes, if they are the target. */
  readonly gainedKm?: number;
  /** What stays unserved with this and all the other sites: of the area, or else of the routes. */
  readonly unservedAfterKm2?: number;
  readonly unservedAfterKm?: number;
  /** To the station that hears it best. Null if no link is needed and the ground between them is unknown. */
  readonly backhaulDb: number | null;
  /** The same link by each model. A warning says when one of them puts it in shadow. */
  readonly backhaulDbByModel: Readonly<Record<string, number | null>>;
  /** That station's name. */
  readonly backhaulTo: string;
  /** Of the antenna, above the ground. */
  readonly heightM: number;
  /** A candidate's own; otherwise empty. */
  readonly name: string;
}

/** It can be given as a station, which adopts it. */
interface RepeaterSite extends AlternativeSite {
  readonly role: 'repeater';
  /** Each could take this site's place. The one that leaves least unserved comes first. */
  readonly alternatives: readonly AlternativeSite[];
}

/** The figures are of the target within the radius of the stations. A repeater's own radius adds nothing to it. */
export interface SitesResult extends MapResult {
  /** If routes are the target, these two are of the water. */
  readonly unservedBeforeKm2: number;
  readonly unservedAfterKm2: number;
  /** Of the routes, if they are the target. */
  readonly unservedBeforeKm?: number;
  readonly unservedAfterKm?: number;
  /** In the order chosen. If there are none, a warning says why. */
  readonly sites: readonly RepeaterSite[];
  /** The water of the study area without the sites, in km². */
  readonly study: StudyKm2;
  /** The percentage of the target that is served with no site, with the first, with the first two, and so on. */
  readonly servedPercent: readonly number[];
  /** What was asked for, or null for a number of sites. If it was not reached, a warning says so. */
  readonly goalPercent: number | null;
  /** The most loss that counted as served. */
  readonly serveDb: number;
  /** The credit line of each source of terrain. Show them with the result. */
  readonly credits: readonly string[];
}

const FILE_OPTIONS = ['area', 'exclude', 'candidates', 'track'];

async function requestOf(job: Job, options: SitesOptions): Promise<SiteRequest & Pick<Plan, 'routes'>> {
  const { plan } = job;
  const { track, target = track === undefined ? undefined : 'route' } = options;
  const siteOptions = resolveSiteOptions({ ...options, target }, plan.siteOptions);
  if (options.count !== undefined && siteOptions.goalPercent !== null) {
    throw inputError('bad-option', {
      en: 'Give a number of sites or a goal, not both: the goal decides the number.',
      ja: '中継局の数と目標のカバー率は、どちらか一方だけを指定してください。数は目標から決まります。',
    });
  }
  if (track !== undefined && target !== 'route') {
    throw inputError('bad-option', {
      en: `A track makes its routes the target, so the target cannot be ${target} too. Give one or the other.`,
      ja: `航路のファイルを指定すると航路が対象になるため、対象に ${target} は指定できません。どちらか一方にしてください。`,
    });
  }
  const areas = async (file: NamedBytes, warn: Warn): Promise<Area[]> =>
    (await import('../formats/read/areas.ts')).readAreas(file, warn);
  const candidates = await readInputs(job, 'candidates', options.candidates, async (file) => {
    const { stations, warnings } = await (await import('../formats/read/stations.ts')).readCandidates(file);
    job.warnings.push(...warnings);
    return stations;
  });
  const places = candidates ?? plan.candidates;
  if (options.mastM !== undefined && places.length > 0 && places.every(({ heightM }) => heightM !== undefined)) {
    const text = {
      en: 'The mast height was not used for the candidates, since each has its own.',
      ja: '各候補地に高さが設定されているため、指定されたマストの高さは候補地には使われませんでした。',
    };
    job.warnings.push({ code: 'unused-setting', text });
  }
  return {
    siteOptions,
    excludedAreas: (await readInputs(job, 'exclude', options.exclude, areas)) ?? plan.excludedAreas,
    candidates: places,
    routes: await givenRoutes(job, track),
  };
}

/** To the square metre, or the millimetre. */
const roundedSize = (size: number): number => rounded(size, 6);

/** `water` is given if routes are the target. */
function figuresOf(
  search: SiteSearch,
  model: string,
  water: WaterFigures | undefined,
): Omit<SitesResult, keyof MapResult | 'credits' | 'study'> {
  const siteOf = (site: Site): AlternativeSite => ({
    lat: site.lat,
    lon: site.lon,
    elevationM: rounded(site.elevationM, 2),
    gainedKm2: roundedSize(water?.gainedKm2.get(site) ?? site.gained),
    ...(water
      ? { gainedKm: roundedSize(site.gained), unservedAfterKm: roundedSize(site.unservedAfter) }
      : { unservedAfterKm2: roundedSize(site.unservedAfter) }),
    backhaulDb: site.backhaulDb,
    backhaulDbByModel: { [model]: site.backhaulDb, [otherModel({ model })]: site.backhaulOtherDb },
    backhaulTo: site.backhaulTo.name,
    heightM: site.heightM,
    name: site.name,
  });
  const [before, after] = [roundedSize(search.unservedBefore), roundedSize(search.unservedAfter)];
  return {
    unservedBeforeKm2: water ? roundedSize(water.beforeKm2) : before,
    unservedAfterKm2: water ? roundedSize(water.afterKm2) : after,
    ...(water && { unservedBeforeKm: before, unservedAfterKm: after }),
    sites: search.sites.map((site) => ({
      ...siteOf(site),
      role: 'repeater',
      alternatives: site.alternatives.map(siteOf),
    })),
    serveDb: search.serveDb,
    servedPercent: search.servedPercent.map((percent) => rounded(percent, 3)),
    goalPercent: search.goalPercent,
  };
}

function withRepeaters(stations: readonly PlanStation[], chosen: readonly Site[]): PlanStation[] {
  const all = [...stations];
  for (const { name, lat, lon, heightM } of chosen) {
    let number = 1;
    while (all.some((station) => station.name === `Repeater ${number}`)) number++;
    all.push({
      id: newStationId(all),
      name: name || `Repeater ${number}`,
      lat,
      lon,
      heightM,
      role: 'repeater',
      enabled: true,
    });
  }
  return all;
}

/** Finds where repeaters would close the most shadow. `write` takes .geojson, .kmz, .kml and .csv. */
export async function sites(options: SitesOptions): Promise<SitesResult> {
  const job = await prepareMapJob(options, [...Object.keys(DEFAULT_SITE_OPTIONS), ...FILE_OPTIONS]);
  warnOfUnusedZones(job, options);
  const request = await requestOf(job, options);
  const { map, search, water } = await job.withEngine(async (engine) => {
    const map = await job.map(engine);
    const search = await findSites(engine, map, request, job.task);
    const water = search.unit === 'km' ? await waterFigures(engine, map, request, search, job.task) : undefined;
    return { map, search, water };
  });
  return {
    ...figuresOf(search, job.settings.model, water),
    study: studyKm2(map),
    credits: [...new Set([...map.credits, ...search.credits])],
    ...job.result(
      map,
      [...search.warnings, ...map.warnings],
      async (name) => [{ name, bytes: (await import('../analysis/sites/export.ts')).sitesBytes(search, map, name) }],
      { ...request, stations: withRepeaters(job.plan.stations, search.sites) },
    ),
  };
}
