import { causeOf } from '../../../analysis/path-cause.ts';
import { SURFACE_CLASS } from '../../../core/surface.ts';
import type { Text } from '../../../core/text.ts';
import type { ExactPath } from '../../../coverage/path.ts';
import { type Thresholds, zoneOf } from '../../../propagation/zone.ts';
import { formatDistance, formatHeight, formatNumber, withArticle } from '../../ui/units.ts';

const CAUSES = {
  curvature: { en: 'The curve of the Earth', ja: '地球の丸み' },
  antenna: { en: 'The direction of the antenna', ja: 'アンテナの向き' },
  correction: { en: 'A loss that your AIS log shows', ja: 'AIS ログに表れている損失' },
  distance: { en: 'Distance alone', ja: '距離の遠さ' },
} as const;

/** Whole decibels, as no model is closer than that; but a near miss must not read as 0 dB. */
const roughDb = (valueDb: number): string => `${valueDb < 0.5 ? '<1' : formatNumber(valueDb)}\u00a0dB`;

function hillWords({ profile, waterLevelM }: ExactPath, sample: number): Text {
  const height = formatHeight(Math.round(profile.heightM[sample] + waterLevelM));
  const distance = formatDistance(profile.distanceM[sample]);
  if (profile.surface?.[sample] === SURFACE_CLASS.obstacle) {
    return { en: `Your obstacle, ${distance} out,`, ja: `${distance} 先の障害物` };
  }
  return { en: `${withArticle(height)} hill, ${distance} out,`, ja: `${distance} 先の標高 ${height} の山` };
}

/** Why a spot, or a repeater, is or is not heard. */
export function pathConclusion(path: ExactPath, [reliableDb, marginalDb]: Thresholds, toRepeater: boolean): Text {
  const [cause, zone] = [causeOf(path), zoneOf(path.totalDb, [reliableDb, marginalDb])];
  const what = toRepeater ? { en: 'the repeater', ja: '中継局' } : { en: 'this spot', ja: 'この地点' };
  const why = cause.kind === 'hill' ? hillWords(path, cause.sample) : CAUSES[cause.kind];
  if (zone === 'reliable') {
    const spare = roughDb(reliableDb - path.totalDb);
    const heard = `${what.en} is heard reliably, with ${spare} to spare.`;
    const heardJa = `${what.ja}は ${spare} の余裕を持って安定して受信できます。`;
    if (cause.kind === 'hill')
      return { en: `${why.en} is in the way, but ${heard}`, ja: `${why.ja}の影響はありますが、${heardJa}` };
    return { en: heard[0].toUpperCase() + heard.slice(1), ja: heardJa };
  }
  if (zone === 'marginal') {
    const short = roughDb(path.totalDb - reliableDb);
    return {
      en: `${why.en} leaves ${what.en} marginal, ${short} short of reliable.`,
      ja: `${why.ja}のため、${what.ja}は安定受信に ${short} 足りません。`,
    };
  }
  const deep = roughDb(path.totalDb - marginalDb);
  return {
    en: `${why.en} puts ${what.en} ${deep} into shadow.`,
    ja: `${why.ja}のため、${what.ja}は受信の限界を ${deep} 下回ります。`,
  };
}
