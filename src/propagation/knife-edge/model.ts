import type { Warning } from '../../core/warnings.ts';
import { DIFFRACTION_TERM, FREE_SPACE_TERM, type Model } from '../model.ts';
import { earthRadiusM } from './formulas.ts';
import { type KnifeEdgeLoss, knifeEdgePath } from './path.ts';
import { KnifeEdgeSweeper } from './sweep.ts';

/** The default thresholds allow for the model's optimism, and so do those a little above them. */
const HIGHEST_THRESHOLD_DB = 135;
const LONGEST_M = 100_000;

const OPTIMISTIC: Warning = {
  code: 'knife-edge-optimistic',
  text: {
    en: `Behind hills the knife-edge model reads 10 to 19 dB better than measurements, and a threshold over ${HIGHEST_THRESHOLD_DB} dB does not allow for that. Use ITU-R P.1812 (--model p1812), or calibrate the station with its AIS log.`,
    ja: `山の陰では、ナイフエッジモデルの損失は実測より 10〜19 dB 小さくなりますが、${HIGHEST_THRESHOLD_DB} dB を超えるしきい値はそれを見込んでいません。ITU-R P.1812 を使う（--model p1812）か、AIS ログで局を補正してください。`,
  },
};

const TOO_FAR: Warning = {
  code: 'knife-edge-too-far',
  text: {
    en: `Beyond ${LONGEST_M / 1000} km the knife-edge model reads tens of decibels worse than measurements, since it leaves out scatter from the troposphere. Use ITU-R P.1812 (--model p1812).`,
    ja: `${LONGEST_M / 1000} km を超える距離では、ナイフエッジモデルは対流圏散乱を含まないため、損失が実測より数十 dB 大きくなります。ITU-R P.1812 を使ってください（--model p1812）。`,
  },
};

export const KNIFE_EDGE: Model<KnifeEdgeLoss> = {
  label: { en: 'Knife-edge', ja: 'ナイフエッジ' },
  settings: ['flatEarth', 'kFactor'],
  terms: [
    FREE_SPACE_TERM,
    DIFFRACTION_TERM,
    { key: 'fresnelDb', name: { en: 'Fresnel blocking', ja: 'フレネル帯の遮蔽' } },
    { key: 'smoothEarthDb', name: { en: 'Smooth sea', ja: '海面の回折損' } },
  ],
  suitsPaperThresholds: true,
  caption: ({ flatEarth, kFactor }) =>
    flatEarth
      ? { en: 'Knife-edge model, flat Earth', ja: 'ナイフエッジモデル（平面大地）' }
      : { en: `Knife-edge model, k = ${kFactor.toFixed(2)}`, ja: `ナイフエッジモデル（k = ${kFactor.toFixed(2)}）` },
  earthRadiusM,
  mapWarnings: () => [],
  spreadDb: 10,
  errorWarnings: ({ upperThresholdDb, distanceM }, loss) => [
    ...(upperThresholdDb > HIGHEST_THRESHOLD_DB && (!loss || loss.diffractionDb > 0) ? [OPTIMISTIC] : []),
    ...(distanceM > LONGEST_M ? [TOO_FAR] : []),
  ],
  path: knifeEdgePath,
  sweeper: (link, shape) => new KnifeEdgeSweeper(link, shape),
};
