import { ShimakageError } from '../core/errors.ts';
import type { Task } from '../core/task.ts';
import type { Text } from '../core/text.ts';
import { quoted } from '../core/typed-text.ts';
import type { Warning } from '../core/warnings.ts';
import { courseBetween } from '../geo/geodesic.ts';
import type { Terrain } from '../terrain/source.ts';
import { mastLinkDb, STATIONS_TRIED } from './mast-link.ts';
import type { Coverage } from './raster.ts';

/** A repeater and the station that it reaches best, by their indices. */
export interface RepeaterLink {
  readonly repeater: number;
  readonly station: number;
  /** NaN if the ground between them is unknown. */
  readonly lossDb: number;
}

export async function findLinks(terrain: Terrain, coverage: Coverage, task: Task): Promise<RepeaterLink[]> {
  const { stations, settings, resolutionM } = coverage;
  const mains = [...stations.keys()].filter((index) => stations[index].role === 'station');
  const links: RepeaterLink[] = [];
  for (const [repeater, mast] of stations.entries()) {
    if (mast.role !== 'repeater' || mains.length === 0) continue;
    const rangeM = (index: number): number => courseBetween(stations[index], mast).distanceM;
    const nearest = mains.toSorted((a, b) => rangeM(a) - rangeM(b)).slice(0, STATIONS_TRIED);
    let best: RepeaterLink = { repeater, station: nearest[0], lossDb: Number.NaN };
    for (const station of nearest) {
      try {
        const lossDb = await mastLinkDb(terrain, stations[station], mast, { ...settings, resolutionM }, task);
        if (Number.isFinite(lossDb) && !(best.lossDb <= lossDb)) best = { repeater, station, lossDb };
      } catch (error) {
        // The link's profile will say why it has no loss.
        if (!(error instanceof ShimakageError)) throw error;
      }
    }
    links.push(best);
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
  const links = await findLinks(terrain, coverage, task);
  const [reliableDb] = coverage.settings.thresholds;
  const weak = coverage.stations.flatMap(({ role, name }, index) => {
    const lossDb = links.find(({ repeater }) => repeater === index)?.lossDb ?? Number.NaN;
    return role === 'repeater' && !(lossDb <= reliableDb) ? weakLinkWarning(quoted(name), lossDb, reliableDb) : [];
  });
  return { ...coverage, warnings: [...coverage.warnings, ...weak] };
}
