import { inputError, ShimakageError } from '../core/errors.ts';
import { normalizeLabel, quoted, type Text } from '../core/text.ts';
import { courseBetween } from '../geo/geodesic.ts';
import { parseStationText } from '../geo/parse-position.ts';
import type { Position } from '../geo/position.ts';
import { checkedNumber } from '../plan/fields.ts';
import type { PlanStation } from '../plan/plan.ts';
import { NUMBER_SETTINGS } from '../plan/settings.ts';
import { checkedAntenna, type Station } from '../plan/station.ts';
import type { Job } from './job.ts';
import type { Options, StationInput } from './options.ts';
import { hasOwnHeight, positionOf, stationOf, warnOfUnusedHeight } from './stations.ts';

/** A position this near a plan's station was probably meant for it. */
const SAME_SITE_M = 200;

const nameOf = ({ name, id }: PlanStation): string => name || id;

function listOf(stations: readonly PlanStation[]): Text {
  const names = stations.slice(0, 10).map((station) => quoted(nameOf(station)));
  return { en: names.map(({ en }) => en).join(', '), ja: names.map(({ ja }) => ja).join('') };
}

/** By its exact name, or else by its name in any case, or else by its id. */
export function stationNamed(stations: readonly PlanStation[], typed: string): PlanStation | undefined {
  const matches = [
    stations.filter(({ name }) => name === typed),
    stations.filter(({ name }) => normalizeLabel(name) === normalizeLabel(typed)),
    stations.filter(({ id }) => id === typed),
  ].find((found) => found.length > 0);
  if (matches === undefined || matches.length === 1) return matches?.[0];
  const ids = matches.slice(0, 10).map(({ id }) => id);
  throw inputError('ambiguous-station', {
    en: `The plan has ${matches.length} stations called ${quoted(typed).en}. Name one by its id: ${ids.join(', ')}.`,
    ja: `計画に${quoted(typed).ja}という局が ${matches.length} 局あります。id で指定してください: ${ids.join('、')}`,
  });
}

function givenStation({ plan, settings, warnings }: Job, from: StationInput): Station {
  let station: Station;
  try {
    station = stationOf(from, 0, settings);
  } catch (error) {
    const isName = typeof from === 'string' && !/\d.*[ ,;].*\d/.test(from) && error instanceof ShimakageError;
    if (!isName || plan.stations.length === 0) throw error;
    throw inputError('bad-position', {
      en: `${quoted(from).en} is neither a position nor one of the plan’s stations: ${listOf(plan.stations).en}.`,
      ja: `${quoted(from).ja}は位置として読めず、計画の局（${listOf(plan.stations).ja}）にもありません。`,
    });
  }
  const near = plan.stations.find((other) => courseBetween(other, station).distanceM < SAME_SITE_M);
  if (near && (typeof from === 'string' || !('id' in from))) {
    const name = quoted(nameOf(near));
    const text = {
      en: `The start was given as a position, so the plan’s station ${name.en} there, with its height (${near.heightM} m), antenna and calibration, was not used. To use it, give its name (--from ${name.en}).`,
      ja: `始点が位置で指定されたため、そこにある計画の局${name.ja}（アンテナ高 ${near.heightM} m、指向性、補正）は使っていません。使うには局の名前を指定してください（--from ${name.en}）。`,
    };
    warnings.push({ code: 'plan-station-not-used', text });
  }
  return station;
}

/** The station that `from` names or gives, or else the plan's first that is switched on. */
export function pathStart(job: Job, options: Options, from: StationInput | undefined): Station | undefined {
  const { stations } = job.plan;
  const named = typeof from === 'string' && from !== '' ? stationNamed(stations, from) : undefined;
  const planned = from === undefined ? stations.find(({ enabled }) => enabled) : named;
  if (planned || (from !== undefined && hasOwnHeight(from))) warnOfUnusedHeight(job, options);
  if (planned) return { ...planned, name: nameOf(planned) };
  return from === undefined ? undefined : givenStation(job, from);
}

/** The far end, with any beam, and its antenna's height: the option `shipHeightM`, or else its own, or else the plan's. */
export function pathEnd(job: Job, options: Options, to: StationInput): Position & Pick<Station, 'heightM' | 'antenna'> {
  const typed = typeof to === 'string' ? parseStationText(to) : { position: positionOf(to), heightM: to.heightM };
  const ownM = typed.heightM === undefined ? undefined : checkedNumber(NUMBER_SETTINGS.shipHeightM, typed.heightM);
  const heightM = options.shipHeightM ?? ownM ?? job.settings.shipHeightM;
  if (ownM !== undefined && ownM !== heightM) {
    const text = {
      en: `The ship’s antenna was given two heights. ${heightM} m was used, and not the ${ownM} m beside its position.`,
      ja: `船のアンテナ高が 2 つ指定されています。位置に添えた ${ownM} m ではなく、${heightM} m を使いました。`,
    };
    job.warnings.push({ code: 'unused-setting', text });
  }
  const antenna = typeof to === 'string' ? undefined : to.antenna;
  return { ...typed.position, heightM, ...(antenna && { antenna: checkedAntenna(antenna) }) };
}
