import type { VNode } from 'preact';
import { verbatim } from '../../../core/text.ts';
import { chancePercent, modelSpreadDb, spreadDbAt } from '../../../coverage/model-error.ts';
import {
  CHART_COLOURS,
  colourOver,
  hexColour,
  type Rgba,
  withAlpha,
  ZONE_COLOURS,
} from '../../../formats/write/palette.ts';
import type { Course } from '../../../geo/geodesic.ts';
import type { Station } from '../../../plan/station.ts';
import type { MapView } from '../../map/coverage-layer.ts';
import type { Legend } from '../../map/legend.ts';
import { ask } from '../../state/ask.ts';
import type { PlanResult } from '../../state/result.ts';
import { t } from '../../ui/preferences.ts';

const paler = (colour: Rgba): Rgba => colourOver(withAlpha(colour, 140), CHART_COLOURS.paper);

/** Under 50 % is exactly the shadow zone, so it keeps that hue. */
const BANDS = [
  { value: 0, label: '< 20 %', colour: ZONE_COLOURS.shadow },
  { value: 20, label: '20–50 %', colour: paler(ZONE_COLOURS.shadow) },
  { value: 50, label: '50–80 %', colour: ZONE_COLOURS.marginal },
  { value: 80, label: '80–95 %', colour: paler(ZONE_COLOURS.reliable) },
  { value: 95, label: '> 95 %', colour: ZONE_COLOURS.reliable },
];

export const CHANCE_VIEW: MapView = {
  id: 'chance',
  label: { en: 'Chance of reception', ja: '受信確率' },
  texture: (shown, task) => ask('result', 'chanceTexture', undefined, { ...task, about: shown }),
  ramp: () => ({ kind: 'steps', stops: BANDS }),
  legend({ stations, settings }: PlanResult): Legend {
    const spreadDb = modelSpreadDb(settings);
    const title = stations.some(({ calibration }) => calibration)
      ? { en: 'Allows for the error left after calibration', ja: '補正後に残る誤差を考慮' }
      : { en: `Allows for the model’s error of ±${spreadDb} dB`, ja: `モデルの誤差 ±${spreadDb} dB を考慮` };
    return {
      title,
      keys: BANDS.toReversed().map(({ label, colour }) => ({ label: verbatim(label), colour: hexColour(colour) })),
    };
  },
};

interface ChanceProps {
  readonly about: PlanResult;
  readonly station: Station;
  readonly course: Course;
  readonly lossDb: number;
}

/** In steps of 5 %, and never a certainty: the spread itself is not known any closer. */
export function ChanceOfReception({ about: { settings }, station, course, lossDb }: ChanceProps): VNode {
  const spreadDb = spreadDbAt(station, settings, course);
  const percent = chancePercent(lossDb, settings.thresholds, spreadDb);
  const about = 5 * Math.round(percent / 5);
  const chance =
    percent > 95
      ? { en: 'over 95 %', ja: '95 % 超' }
      : percent < 5
        ? { en: 'under 5 %', ja: '5 % 未満' }
        : { en: `about ${about} %`, ja: `約 ${about} %` };
  return (
    <p>
      {t({
        en: `Chance of reception ${chance.en}`,
        ja: `受信確率 ${chance.ja}`,
      })}
    </p>
  );
}
