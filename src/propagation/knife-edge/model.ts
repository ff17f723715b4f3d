import { DIFFRACTION_TERM, FREE_SPACE_TERM, type Model } from '../model.ts';
import { earthRadiusM } from './formulas.ts';
import { type KnifeEdgeLoss, knifeEdgePath } from './path.ts';
import { KnifeEdgeSweeper } from './sweep.ts';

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
  path: knifeEdgePath,
  sweeper: (link, shape) => new KnifeEdgeSweeper(link, shape),
};
