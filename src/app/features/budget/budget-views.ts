// Both views colour the loss that the map already holds, so neither needs a sweep.

import { verbatim } from '../../../core/text.ts';
import { zoneStops } from '../../../formats/write/palette.ts';
import { budgetLimit } from '../../../plan/budget.ts';
import type { MapView } from '../../map/coverage-layer.ts';
import { type Legend, zoneKey } from '../../map/legend.ts';
import type { Ramp } from '../../map/ramp.ts';
import { formatLevel, type Level, MARGIN, POWER } from '../../plan-ui/path-levels.tsx';
import { budget, equipmentKnown, zonesFollowBudget } from '../../state/budget.ts';
import type { ViewId } from '../../state/workspace.ts';

const OTHER_THRESHOLDS = {
  en: 'By the link budget. The zones use other thresholds.',
  ja: '回線設計による表示です。ゾーンのしきい値とは異なります。',
};

function lossRamp(): Ramp {
  return { kind: 'smooth', stops: zoneStops(budgetLimit(budget.value).thresholds) };
}

function legendOf(level: Level): Legend {
  const [reliableDb, marginalDb] = budgetLimit(budget.value).thresholds;
  const levelAt = (lossDb: number): number => level.at(budget.value, lossDb);
  const stops = lossRamp().stops.map(({ value, colour }) => ({ value: levelAt(value), colour }));
  const ticks = [marginalDb + 15, marginalDb - 5, reliableDb - 25].map((lossDb) => 5 * Math.round(levelAt(lossDb) / 5));
  return {
    title: zonesFollowBudget.value ? undefined : OTHER_THRESHOLDS,
    scale: { ramp: { kind: 'smooth', stops: stops.reverse() }, ticks, unit: level.unit },
    keys: [
      zoneKey('reliable', verbatim(`≥ ${formatLevel(level, reliableDb)}`)),
      zoneKey('marginal'),
      zoneKey('shadow', verbatim(`< ${formatLevel(level, marginalDb)}`)),
    ],
  };
}

const viewOf = (id: ViewId, level: Level): MapView => ({
  id,
  label: level.label,
  offered: () => equipmentKnown.value,
  ramp: lossRamp,
  legend: () => legendOf(level),
});

export const BUDGET_VIEWS: readonly MapView[] = [viewOf('power', POWER), viewOf('margin', MARGIN)];
