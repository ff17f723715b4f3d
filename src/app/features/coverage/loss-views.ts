import { rounded } from '../../../core/numbers.ts';
import { verbatim } from '../../../core/text.ts';
import { CHART_COLOURS, hexColour, ZONE_COLOURS, zoneStops } from '../../../formats/write/palette.ts';
import type { MapView } from '../../map/coverage-layer.ts';
import { type Legend, type LegendKey, zoneKey } from '../../map/legend.ts';
import type { Ramp } from '../../map/ramp.ts';
import type { PlanResult } from '../../state/result.ts';

const NOT_COMPUTED_KEY: LegendKey = {
  label: { en: 'Not computed', ja: '計算範囲外' },
  colour: hexColour(CHART_COLOURS.water),
};

function zoneKeys({ settings }: PlanResult): LegendKey[] {
  const [low, high] = settings.thresholds.map((valueDb) => rounded(valueDb, 2));
  return [
    zoneKey('reliable', verbatim(`≤ ${low} dB`)),
    zoneKey('marginal', verbatim(`${low}–${high} dB`)),
    zoneKey('shadow', verbatim(`> ${high} dB`)),
    NOT_COMPUTED_KEY,
  ];
}

export const ZONES_VIEW: MapView = {
  id: 'zones',
  label: { en: 'Zones', ja: 'ゾーン' },
  ramp: ({ settings: { thresholds } }) => ({
    kind: 'steps',
    stops: [
      { value: 0, colour: ZONE_COLOURS.reliable },
      { value: thresholds[0], colour: ZONE_COLOURS.marginal },
      { value: thresholds[1], colour: ZONE_COLOURS.shadow },
    ],
  }),
  legend: (shown) => ({ keys: zoneKeys(shown) }),
};

const lossRamp = ({ settings }: PlanResult): Ramp => ({ kind: 'smooth', stops: zoneStops(settings.thresholds) });

export const LOSS_VIEW: MapView = {
  id: 'loss',
  label: { en: 'Loss', ja: '基本伝送損' },
  ramp: lossRamp,
  legend(shown: PlanResult): Legend {
    const [low, high] = shown.settings.thresholds;
    return {
      scale: { ramp: lossRamp(shown), ticks: [low - 30, low - 15, low, high + 15], unit: 'dB' },
      keys: zoneKeys(shown),
    };
  },
};
