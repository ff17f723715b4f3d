import { type Text, verbatim } from '../../core/text.ts';
import { clutterTableText, clutterWarnings } from '../clutter.ts';
import { DIFFRACTION_TERM, FREE_SPACE_TERM, type Model } from '../model.ts';
import { medianRadiusKm } from './atmosphere.ts';
import { type P1812Loss, p1812Path } from './path.ts';
import { P1812Sweeper } from './sweep.ts';
import { p1812Warnings, SHORTEST_PATH_KM } from './validity.ts';

export const P1812: Model<P1812Loss> = {
  label: verbatim('P.1812'),
  spreadDb: 11,
  settings: ['timePercent', 'locationPercent', 'deltaN', 'n0', 'clutterM', 'clutterHeightsM'],
  terms: [
    FREE_SPACE_TERM,
    { ...DIFFRACTION_TERM, detail: verbatim('delta-Bullington') },
    {
      key: 'atmosphereDb',
      name: { en: 'Atmosphere', ja: '大気' },
      detail: { en: 'ducting, scatter', ja: 'ダクトと散乱' },
    },
    { key: 'locationDb', name: { en: 'Location', ja: '場所' }, detail: { en: 'variability', ja: '場所による変動' } },
  ],
  shortestPathM: 1000 * SHORTEST_PATH_KM,
  caption(settings): Text {
    const { timePercent, locationPercent, clutterM } = settings;
    const table = clutterM === 'cover' ? clutterTableText(settings) : undefined;
    return {
      en: `ITU-R P.1812 for ${timePercent}% of time and ${locationPercent}% of locations${table ? `, clutter by land cover (${table.en})` : ''}`,
      ja: `ITU-R P.1812（時間率 ${timePercent}%、場所率 ${locationPercent}%${table ? `、土地被覆によるクラッタ: ${table.ja}` : ''}）`,
    };
  },
  earthRadiusM: ({ deltaN }) => 1000 * medianRadiusKm(deltaN),
  mapWarnings: (link, lat, disc) =>
    p1812Warnings(link, { latitudeDeg: lat, distanceM: disc.radiusM, stepM: disc.stepM }),
  coverWarnings: clutterWarnings,
  path: p1812Path,
  sweeper: (link, shape) => new P1812Sweeper(link, shape),
};
