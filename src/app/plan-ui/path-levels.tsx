import type { VNode } from 'preact';
import type { Text } from '../../core/text.ts';
import type { Position } from '../../geo/position.ts';
import type { Settings } from '../../project/settings.ts';
import { type Antenna, antennaLossDb } from '../../propagation/antenna.ts';
import { MODEL_NAMES, OTHER_MODEL } from '../../propagation/model-names.ts';
import { zoneOf } from '../../propagation/zone.ts';
import { formatLevel, MARGIN, POWER } from '../features/budget/budget-views.ts';
import { comparedJob, MODELS_VIEW } from '../features/coverage/models-view.ts';
import { currentView } from '../shell/views.ts';
import { ask } from '../state/ask.ts';
import { equipmentKnown, zonesFollowBudget } from '../state/budget.ts';
import type { PlanResult } from '../state/result.ts';
import { t } from '../ui/preferences.ts';
import { ZoneTag } from '../ui/swatch.tsx';
import { formatDb } from '../ui/units.ts';
import { useAnswer } from '../ui/use-work.ts';

const BUDGET_MARGIN: Text = { en: "Margin, by the budget's limit", ja: 'マージン（回線設計の限界まで）' };

/** The received power and the margin at a loss, if the equipment is known. */
export function Levels({ lossDb }: { readonly lossDb: number }): VNode | null {
  if (!equipmentKnown.value) return null;
  return (
    <>
      <p class="radio-line">
        {t(POWER.label)} <span>{formatLevel(POWER, lossDb)}</span>
      </p>
      <p class="radio-line">
        {t(zonesFollowBudget.value ? MARGIN.label : BUDGET_MARGIN)} <span>{formatLevel(MARGIN, lossDb)}</span>
      </p>
    </>
  );
}

export function AntennaIncluded({ antennaDb }: { readonly antennaDb: number }): VNode {
  return (
    <p class="radio-line muted">
      {t({ en: 'Pattern loss, included', ja: '損失に含まれる指向性分' })} <span>{formatDb(antennaDb)}</span>
    </p>
  );
}

interface OtherLossProps {
  /** Those of the model in use. */
  readonly settings: Settings;
  readonly lossDb: number;
}

/** The zone and the loss by the model that is not in use. */
export function OtherLoss({ settings: { model, thresholds }, lossDb }: OtherLossProps): VNode {
  return (
    <p class="radio-line other-model">
      {t(MODEL_NAMES[OTHER_MODEL[model]])} <ZoneTag zone={zoneOf(lossDb, thresholds)} /> <span>{formatDb(lossDb)}</span>
    </p>
  );
}

function OtherModel({ about, at }: { readonly about: PlanResult; readonly at: Position }): VNode | null {
  const { value } = useAnswer((task) => ask('models', 'otherLossAt', at, { ...task, about }), [at, about.job]);
  return value === undefined || Number.isNaN(value) ? null : <OtherLoss settings={about.settings} lossDb={value} />;
}

interface RadioReadingProps {
  readonly about: PlanResult;
  readonly at: Position;
  readonly lossDb: number;
  /** The serving station's, and the bearing from that station. */
  readonly antenna?: Antenna;
  readonly bearingDeg: number;
}

/** The read-out's last lines. */
export function RadioReading({ about, at, lossDb, antenna, bearingDeg }: RadioReadingProps): VNode | null {
  if (Number.isNaN(lossDb)) return null;
  const comparing = currentView.value === MODELS_VIEW && comparedJob.value === about.job;
  return (
    <>
      {antenna && <AntennaIncluded antennaDb={antennaLossDb(antenna, bearingDeg)} />}
      {comparing ? <OtherModel about={about} at={at} /> : <Levels lossDb={lossDb} />}
    </>
  );
}
