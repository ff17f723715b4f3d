// What is drawn over the zones of a report's map.

import { listedSites } from '../../../analysis/sites/listing.ts';
import type { Text } from '../../../core/text.ts';
import type { Area } from '../../../geo/shapes.ts';
import { studyRim } from '../../plan-ui/study-summary.tsx';
import { isAdopted } from '../../state/site-search.ts';
import { ROLE_NAMES, stationLabel } from '../../state/stations.ts';
import { t } from '../../ui/preferences.ts';
import type { ReportContents } from './contents.ts';
import type { Sheet, Spot } from './sheet.ts';

/** Each about its own centre. They differ in shape, since a report may be printed in grey. */
export const SIGNS = {
  station: 'M-11 0a11 11 0 1 0 22 0 11 11 0 1 0-22 0',
  repeater: 'M0-14 14 0 0 14-14 0z',
  site: 'M0-16 15 11h-30z',
  alternative: 'M0-12 11 8h-22z',
} as const;

export const SIGN_NAMES: Readonly<Record<keyof typeof SIGNS, Text>> = {
  ...ROLE_NAMES,
  site: { en: 'Proposed site', ja: '中継局の地点案' },
  alternative: { en: 'Alternative site', ja: '代替地' },
};

export const LINE_NAMES = {
  link: { en: 'Link to a station', ja: '局への回線' },
  target: { en: 'Study area', ja: '対象区域' },
  excluded: { en: 'No sites here', ja: '除外区域' },
} as const;

interface Sign extends Spot {
  readonly kind: keyof typeof SIGNS;
  readonly label: string;
}

const MOST_LABEL_CHARACTERS = 24;
/** More names than this would hide the map. */
const MOST_LABELS = 40;

function shortened(name: string): string {
  const characters = [...name];
  return characters.length > MOST_LABEL_CHARACTERS
    ? `${characters.slice(0, MOST_LABEL_CHARACTERS - 1).join('')}…`
    : name;
}

/** The stations and sites that lie on the sheet, each under the name that it has in the tables. */
export function signsOf({ result, search }: ReportContents, sheet: Sheet): Sign[] {
  const sites = (search ? listedSites(search) : [])
    .filter(({ site }) => !isAdopted(site))
    .map(
      ({ site, title, alternative }): Sign => ({
        ...sheet.spot(site),
        kind: alternative ? 'alternative' : 'site',
        label: t(title),
      }),
    );
  const stations = result.stations.map(
    (station): Sign => ({ ...sheet.spot(station), kind: station.role, label: stationLabel(station) }),
  );
  const signs = [...stations, ...sites].filter(({ x, y }) => x >= 0 && x <= sheet.width && y >= 0 && y <= sheet.height);
  return signs.map((sign) => ({ ...sign, label: signs.length > MOST_LABELS ? '' : shortened(sign.label) }));
}

export function linesOf(
  { plan, result, links, search }: ReportContents,
  sheet: Sheet,
): Record<keyof typeof LINE_NAMES, string> {
  const outlines = (areas: readonly Area[]): string =>
    areas.flatMap(({ rings }) => rings.map((ring) => `${sheet.path(ring)}z`)).join('');
  const ends = [
    ...links.map(({ repeater, station }) => [repeater, station]),
    ...(search?.sites ?? []).filter((site) => !isAdopted(site)).map((site) => [site, site.backhaulTo]),
  ];
  return {
    target: outlines(plan.targetAreas) + studyRim(result).map(sheet.path).join(''),
    excluded: outlines(plan.excludedAreas),
    link: ends.map(sheet.path).join(''),
  };
}

export const keysOf = <Key extends string>(record: Readonly<Record<Key, unknown>>): Key[] =>
  Object.keys(record) as Key[];
