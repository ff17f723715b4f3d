import type { VNode } from 'preact';
import type { Text } from '../../core/text.ts';
import { type LinkBudget, marginDb, receivedPowerDbm } from '../../plan/budget.ts';
import type { Settings } from '../../plan/settings.ts';
import { MODELS, otherModel } from '../../propagation/models.ts';
import { zoneOf } from '../../propagation/zone.ts';
import { budget, equipmentKnown, zonesFollowBudget } from '../state/budget.ts';
import { t } from '../ui/preferences.ts';
import { ZoneTag } from '../ui/swatch.tsx';
import { formatDb, formatNumber } from '../ui/units.ts';

/** A figure that falls by 1 dB for each dB of loss. */
export interface Level {
  readonly label: Text;
  readonly unit: string;
  at(budget: LinkBudget, lossDb: number): number;
}

export const POWER: Level = { label: { en: 'Received power', ja: '受信電力' }, unit: 'dBm', at: receivedPowerDbm };
export const MARGIN: Level = { label: { en: 'Margin', ja: 'マージン' }, unit: 'dB', at: marginDb };

export function formatLevel({ at, unit }: Level, lossDb: number): string {
  return `${formatNumber(at(budget.value, lossDb), 1)} ${unit}`;
}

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

export function CalibrationIncluded({ calibrationDb }: { readonly calibrationDb: number }): VNode {
  return (
    <p class="radio-line muted">
      {t({ en: 'Calibration, included', ja: '損失に含まれる補正分' })} <span>{formatDb(calibrationDb)}</span>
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
      {t(MODELS[otherModel({ model })].label)} <ZoneTag zone={zoneOf(lossDb, thresholds)} />{' '}
      <span>{formatDb(lossDb)}</span>
    </p>
  );
}
