import { ShimakageError } from '../core/errors.ts';
import type { Task } from '../core/task.ts';
import { quoted, type Text } from '../core/text.ts';
import type { Warning } from '../core/warnings.ts';
import { courseBetween } from '../geo/geodesic.ts';
import type { Position } from '../geo/position.ts';
import type { Settings } from '../plan/settings.ts';
import type { Station } from '../plan/station.ts';
import type { Heading } from '../propagation/link.ts';
import { otherModel } from '../propagation/models.ts';
import type { Terrain } from '../terrain/source.ts';
import { doubtfulLinkWarnings } from './doubtful-link.ts';
import { computePath, evaluatePath, type PathLosses, type PathStart } from './path.ts';
import type { Coverage } from './raster.ts';

export type Mast = Position & { readonly heightM: number };

/** A repeater's link is sought among this many of the nearest stations. */
const STATIONS_TRIED = 4;

/** A link's loss, the station's directional antenna included. Infinite if the ground on the way is unknown. */
export interface LinkLoss {
  readonly lossDb: number;
  /** By `otherModel`. */
  readonly otherDb: number;
}

export const UNKNOWN_LINK: LinkLoss = { lossDb: Number.POSITIVE_INFINITY, otherDb: Number.POSITIVE_INFINITY };

/** The same path by the other model too. */
export function byBothModels({ profile, link, antennaDb, totalDb }: PathLosses, heading: Heading): LinkLoss {
  const other = evaluatePath(profile, { ...link, model: otherModel(link) }, heading);
  return { lossDb: totalDb, otherDb: other.totalDb + antennaDb };
}

/** From a station to a repeater's antenna, as its profile shows it. */
export async function mastLink(
  terrain: Terrain,
  station: PathStart,
  mast: Mast,
  settings: Settings,
  task: Task,
): Promise<LinkLoss> {
  try {
    const path = await computePath(terrain, station, mast, { ...settings, shipHeightM: mast.heightM }, task);
    return byBothModels(path, path);
  } catch (error) {
    const code = error instanceof ShimakageError ? error.code : undefined;
    if (code === 'path-too-short') return { lossDb: 0, otherDb: 0 };
    if (code === 'no-terrain' || code === 'path-too-long') return UNKNOWN_LINK;
    throw error;
  }
}

/** The link from a mast to the station that hears it best. */
export interface Backhaul extends LinkLoss {
  readonly station: Station;
}

/** The stations with their distances from a position, the nearest first. */
export function byDistance(stations: readonly Station[], from: Position): { station: Station; distanceM: number }[] {
  return stations
    .map((station) => ({ station, distanceM: courseBetween(station, from).distanceM }))
    .sort((a, b) => a.distanceM - b.distanceM);
}

/** The least of the losses that `linkTo` gives for the nearest stations. Of equals, the nearer station wins. */
export async function bestBackhaul(
  stations: readonly Station[],
  mast: Position,
  linkTo: (station: Station, distanceM: number, isNearest: boolean) => Promise<LinkLoss>,
): Promise<Backhaul> {
  const links: Backhaul[] = [];
  for (const { station, distanceM } of byDistance(stations, mast).slice(0, STATIONS_TRIED)) {
    links.push({ station, ...(await linkTo(station, distanceM, links.length === 0)) });
  }
  return links.reduce((best, link) => (link.lossDb < best.lossDb ? link : best));
}

/** A repeater and the station that it reaches best, by their indices. */
export interface RepeaterLink {
  readonly repeater: number;
  readonly station: number;
  /** By the map's model and by the other. NaN if the ground between them is unknown. */
  readonly lossDb: number;
  readonly otherDb: number;
  /** All the stations tried that hear it reliably. */
  readonly heardBy: readonly number[];
}

export async function findRepeaterLinks(terrain: Terrain, coverage: Coverage, task: Task): Promise<RepeaterLink[]> {
  const { stations, settings, resolutionM } = coverage;
  const mainStations = stations.filter(({ role }) => role === 'station');
  const links: RepeaterLink[] = [];
  for (const [repeater, mast] of stations.entries()) {
    if (mast.role !== 'repeater' || mainStations.length === 0) continue;
    const heardBy: number[] = [];
    const { station, lossDb, otherDb } = await bestBackhaul(mainStations, mast, async (station) => {
      const link = await mastLink(terrain, station, mast, { ...settings, resolutionM }, task).catch((error) => {
        // The link's profile will say why it has no loss.
        if (error instanceof ShimakageError) return UNKNOWN_LINK;
        throw error;
      });
      if (link.lossDb <= settings.thresholds[0]) heardBy.push(stations.indexOf(station));
      return link;
    });
    const losses = Number.isFinite(lossDb) ? { lossDb, otherDb } : { lossDb: Number.NaN, otherDb: Number.NaN };
    links.push({ repeater, station: stations.indexOf(station), ...losses, heardBy });
  }
  return links;
}

function weakLinkWarning(name: Text, lossDb: number, limitDb: number): Warning {
  const figure = lossDb.toFixed(1);
  const fault: Text = Number.isNaN(lossDb)
    ? { en: 'has no known link to a station', ja: 'は、局への回線を確認できません' }
    : {
        en: `reaches a station with ${figure} dB, over ${limitDb} dB`,
        ja: `から局までの損失は ${figure} dB で、${limitDb} dB を超えています`,
      };
  const text = {
    en: `The repeater ${name.en} ${fault.en}. Its coverage is counted all the same, and holds only if it has another way to pass messages on.`,
    ja: `中継局${name.ja}${fault.ja}。その受信範囲も結果に含めていますが、別の回線がなければ役に立ちません。`,
  };
  return { code: 'weak-repeater-link', text };
}

/** The coverage, with a warning for each repeater that no station hears reliably. A file shows no links, so it needs them. */
export async function withLinkWarnings(terrain: Terrain, coverage: Coverage, task: Task): Promise<Coverage> {
  const links = await findRepeaterLinks(terrain, coverage, task);
  const [reliableDb] = coverage.settings.thresholds;
  const weak = coverage.stations.flatMap(({ role, name }, index) => {
    if (role !== 'repeater') return [];
    const link = links.find(({ repeater }) => repeater === index) ?? { lossDb: Number.NaN, otherDb: Number.NaN };
    if (!(link.lossDb <= reliableDb)) return weakLinkWarning(quoted(name), link.lossDb, reliableDb);
    return doubtfulLinkWarnings(quoted(name), link, coverage.settings);
  });
  return { ...coverage, warnings: [...coverage.warnings, ...weak] };
}
