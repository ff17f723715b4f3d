// The height of the trees and buildings that P.1812 stands on the ground.
import { isLand, SURFACE_CLASS, SURFACE_NAMES } from '../core/surface.ts';
import type { Text } from '../core/text.ts';
import type { Warning } from '../core/warnings.ts';
import type { Link } from './link.ts';
import { CLIMATE, type Profile, surfaceOf } from './profile.ts';

/** The kinds of land cover that can be given a height. `land` is land whose cover no map gives. */
export const CLUTTER_LABELS = {
  trees: { en: 'Trees', ja: '樹林' },
  built: { en: 'Built-up', ja: '市街地' },
  shrub: { en: 'Shrub', ja: '低木' },
  grass: { en: 'Grass', ja: '草地' },
  crop: { en: 'Crops', ja: '農地' },
  wetland: { en: 'Wetland', ja: '湿地' },
  mangrove: { en: 'Mangrove', ja: 'マングローブ' },
  bare: { en: 'Bare ground', ja: '裸地' },
  moss: { en: 'Moss', ja: 'コケ・地衣類' },
  snow: { en: 'Snow and ice', ja: '雪氷' },
  land: { en: 'Other land', ja: 'その他の陸地' },
} as const satisfies Record<string, Text>;

export type ClutterKind = keyof typeof CLUTTER_LABELS;

export const CLUTTER_KINDS: readonly ClutterKind[] = Object.keys(CLUTTER_LABELS) as ClutterKind[];

/** As crc-covlib has them. A kind that is not listed has no clutter. */
const USUAL_HEIGHTS_M: Link['clutterHeightsM'] = { trees: 15, built: 15 };

type ClutterSettings = Pick<Link, 'clutterM' | 'clutterHeightsM'>;

export function coverHeightM({ clutterHeightsM }: ClutterSettings, kind: string): number {
  return clutterHeightsM[kind] ?? USUAL_HEIGHTS_M[kind] ?? 0;
}

/** For each `SURFACE_CLASS`. Water has none, and an obstacle's height is already in the ground's. */
export function clutterBySurface(settings: ClutterSettings): Float64Array {
  const { clutterM } = settings;
  return Float64Array.from(SURFACE_NAMES, (name, surface) => {
    if (!isLand(surface) || surface === SURFACE_CLASS.obstacle) return 0;
    return clutterM === 'cover' ? coverHeightM(settings, name === 'cliff' ? 'land' : name) : clutterM;
  });
}

export function highestClutterM(settings: ClutterSettings): number {
  return Math.max(...clutterBySurface(settings));
}

/** At each sample. A profile file's own clutter and zones come first. */
export function clutterAlong(profile: Profile, settings: ClutterSettings): Float64Array {
  if (profile.clutterM) return profile.clutterM;
  const heightsM = clutterBySurface(settings);
  return profile.climate
    ? Float64Array.from(profile.climate, (zone) => (zone === CLIMATE.sea ? 0 : heightsM[SURFACE_CLASS.land]))
    : Float64Array.from(surfaceOf(profile), (surface) => heightsM[surface]);
}

/** The heights that are not 0, as "trees 15 m, built-up 15 m". */
export function clutterTableText(settings: ClutterSettings): Text {
  const kinds = CLUTTER_KINDS.filter((kind) => coverHeightM(settings, kind) > 0);
  if (kinds.length === 0) return { en: 'all 0 m', ja: 'すべて 0 m' };
  return {
    en: kinds.map((kind) => `${CLUTTER_LABELS[kind].en.toLowerCase()} ${coverHeightM(settings, kind)} m`).join(', '),
    ja: kinds.map((kind) => `${CLUTTER_LABELS[kind].ja} ${coverHeightM(settings, kind)} m`).join('、'),
  };
}

const COUNTED_TWICE: Warning = {
  code: 'clutter-counted-twice',
  text: {
    en: 'Trees and buildings may be counted twice. Mapterhorn and Copernicus heights already include them, and SRTM, which AWS uses, includes a part. Unless your heights are of the bare ground, lower the clutter heights.',
    ja: '樹木や建物を二重に数えている可能性があります。Mapterhorn や Copernicus の標高はこれらを含み、AWS が使う SRTM も一部を含みます。地表面だけの標高でない場合は、クラッタ高を下げてください。',
  },
};

const WITHOUT_COVER: Warning = {
  code: 'clutter-without-cover',
  text: {
    en: 'Clutter was to come from land cover, but no cover map was read here, so trees and buildings are left out. Add a cover map, or give one clutter height for all land.',
    ja: 'クラッタを土地被覆から求める設定ですが、この場所の土地被覆図がないため、樹木や建物は含まれていません。土地被覆図を追加するか、陸地全体のクラッタ高を指定してください。',
  },
};

/** `hasLandCover` is whether a map gave the ground its cover. */
export function clutterWarnings({ clutterM }: ClutterSettings, hasLandCover: boolean): Warning[] {
  if (clutterM !== 'cover') return [];
  return [hasLandCover ? COUNTED_TWICE : WITHOUT_COVER];
}
