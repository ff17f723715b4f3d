import { rounded } from '../../../core/numbers.ts';
import { verbatim } from '../../../core/text.ts';
import { CHART_COLOURS, heatStops, hexColour, ZONE_COLOURS, ZONE_NAMES } from '../../../formats/write/palette.ts';
import type { MapView } from '../../map/coverage-layer.ts';
import type { Legend } from '../../map/legend.ts';
import type { Ramp } from '../../map/ramp.ts';
import type { PlanResult } from '../../state/result.ts';
import { onWater } from '../../ui/swatch.tsx';

const plainDb = (valueDb: number): number => rounded(valueDb, 2);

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
  legend({ settings }: PlanResult): Legend {
    const [low, high] = settings.thresholds.map(plainDb);
    const notes = { reliable: `≤ ${low} dB`, marginal: `${low}–${high} dB`, shadow: `> ${high} dB` };
    return {
      keys: (['reliable', 'marginal', 'shadow'] as const).map((zone) => ({
        label: ZONE_NAMES[zone],
        colour: onWater(ZONE_COLOURS[zone]),
        note: verbatim(notes[zone]),
      })),
    };
  },
};

function heatRamp({ settings: { thresholds } }: PlanResult): Ramp {
  const stops = heatStops(thresholds).map(({ lossDb, colour }) => ({ value: lossDb, colour }));
  return { kind: 'smooth', stops, lines: thresholds };
}

export const HEAT_VIEW: MapView = {
  id: 'loss',
  label: { en: 'Loss', ja: '基本伝送損' },
  ramp: heatRamp,
  legend(shown: PlanResult): Legend {
    const ramp = heatRamp(shown);
    const [low, high] = shown.settings.thresholds.map(plainDb);
    return {
      scale: { ramp, ticks: [low - 30, low - 15, low, high + 10, high + 25], unit: 'dB' },
      keys: [
        {
          label: { en: 'Reliable up to', ja: '安定の上限' },
          colour: hexColour(CHART_COLOURS.paper),
          shape: 'line',
          note: verbatim(`${low} dB`),
        },
        {
          label: { en: 'Shadow beyond', ja: '不感の下限' },
          colour: hexColour(CHART_COLOURS.ink),
          shape: 'line',
          note: verbatim(`${high} dB`),
        },
      ],
    };
  },
};
