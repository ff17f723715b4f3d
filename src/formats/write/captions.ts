import { obstaclesText, waterSourcesText } from '../../core/surface.ts';
import type { Language, Text } from '../../core/text.ts';
import { calibrationCaption } from '../../plan/installation.ts';
import type { Settings } from '../../plan/settings.ts';
import type { Station } from '../../plan/station.ts';
import { modelOf } from '../../propagation/models.ts';
import type { Thresholds, Zone } from '../../propagation/zone.ts';
import type { Provenance } from './provenance.ts';

export const NOT_FOR_NAVIGATION: Text = {
  en: 'Made with Shimakage. A planning aid, not for navigation.',
  ja: 'Shimakage で作成。計画の参考用であり、航海には使用できません。',
};

export function coverageTitle({ frequencyMhz }: Settings): Text {
  return { en: `Radio coverage at ${frequencyMhz} MHz`, ja: `${frequencyMhz} MHz の受信範囲` };
}

/** What each zone means, for a legend. */
export function zoneRanges([reliableDb, marginalDb]: Thresholds): Readonly<Record<Zone | 'unknown', Text>> {
  return {
    reliable: { en: `loss up to ${reliableDb} dB`, ja: `損失 ${reliableDb} dB 以下` },
    marginal: { en: `${reliableDb} to ${marginalDb} dB`, ja: `${reliableDb}〜${marginalDb} dB` },
    shadow: { en: `over ${marginalDb} dB`, ja: `${marginalDb} dB 超` },
    unknown: { en: 'terrain missing', ja: '地形データなし' },
  };
}

export function stationCaption({ role, lat, lon, heightM, antenna }: Station): Text {
  const position = `${lat.toFixed(5)}, ${lon.toFixed(5)}`;
  const aim = antenna && { en: `, aimed at ${antenna.bearingDeg}°`, ja: `、指向方位 ${antenna.bearingDeg}°` };
  return {
    en: `${role === 'repeater' ? 'Repeater' : 'Station'} at ${position}, antenna ${heightM} m above ground${aim?.en ?? ''}`,
    ja: `${role === 'repeater' ? '中継局' : '局'} ${position}、アンテナ地上高 ${heightM} m${aim?.ja ?? ''}`,
  };
}

export function modelCaption(settings: Settings): Text {
  return modelOf(settings).caption(settings);
}

/** Undefined if none of the stations is calibrated. */
export function calibrationsCaption(stations: readonly Station[]): Text | undefined {
  const calibrations = stations.flatMap(({ calibration }) => calibration ?? []);
  if (calibrations.length === 0) return undefined;
  if (stations.length === 1) return calibrationCaption(calibrations[0]);
  return {
    en: `${calibrations.length} of ${stations.length} stations calibrated with an AIS log`,
    ja: `${stations.length} 局中 ${calibrations.length} 局を AIS ログで補正`,
  };
}

export function assumptionsCaption(provenance: Provenance): Text {
  const { stations, settings, resolutionM, waterSources, obstacleCount = 0 } = provenance;
  const water = waterSources && waterSourcesText(waterSources);
  const model = modelCaption(settings);
  const { shipHeightM, radiusKm, zones } = settings;
  const cellM = resolutionM === undefined ? undefined : Number(resolutionM.toPrecision(3));
  const parts: (Text | false)[] = [
    model,
    calibrationsCaption(stations) ?? false,
    { en: `ship antenna ${shipHeightM} m above water`, ja: `船のアンテナ高 ${shipHeightM} m` },
    { en: `radius ${radiusKm} km`, ja: `半径 ${radiusKm} km` },
    cellM !== undefined && { en: `cells of ${cellM} m`, ja: `解像度 ${cellM} m` },
    water !== undefined && { en: `water from ${water.en}`, ja: `水域の判別は${water.ja}による` },
    obstacleCount > 0 && obstaclesText(obstacleCount),
    zones === 'water' && { en: 'zones on water only', ja: 'ゾーンは水域のみ' },
  ];
  const given = parts.filter((part) => part !== false);
  return { en: `${given.map(({ en }) => en).join('; ')}.`, ja: `${given.map(({ ja }) => ja).join('、')}。` };
}

/** The small print of an export: its warnings, its credits, and what it is not for. */
export function footnotes({ warnings, credits }: Provenance): Text[] {
  const sources = credits.join('; ');
  return [
    ...warnings.map(({ text }) => ({ en: `Warning: ${text.en}`, ja: `注意: ${text.ja}` })),
    ...(credits.length > 0 ? [{ en: `Terrain: ${sources}`, ja: `地形データの出典: ${sources}` }] : []),
    NOT_FOR_NAVIGATION,
  ];
}

/** The assumptions and the small print, a line each. */
export function provenanceLines(provenance: Provenance, language: Language): string[] {
  return [assumptionsCaption(provenance), ...footnotes(provenance)].map((line) => line[language]);
}
