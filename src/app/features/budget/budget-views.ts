// Both views colour the loss that the map already holds, so neither needs a sweep.

import { verbatim } from '../../../core/text.ts';
import { CHART_COLOURS, hexColour, type Rgba } from '../../../formats/write/palette.ts';
import { budgetLimit } from '../../../plan/budget.ts';
import type { MapView } from '../../map/coverage-layer.ts';
import type { Legend } from '../../map/legend.ts';
import type { Ramp } from '../../map/ramp.ts';
import { formatLevel, type Level, MARGIN, POWER } from '../../plan-ui/path-levels.tsx';
import { budget, equipmentKnown, equipmentName, zonesFollowBudget } from '../../state/budget.ts';
import type { ViewId } from '../../state/workspace.ts';

interface ColouredLevel extends Level {
  readonly id: ViewId;
  /** Rising, and lighter as they rise. */
  readonly stops: readonly (readonly [number, Rgba])[];
  readonly ticks: readonly number[];
}

const LEVELS: readonly ColouredLevel[] = [
  {
    ...POWER,
    id: 'power',
    stops: [
      [-130, [20, 22, 60, 190]],
      [-110, [46, 84, 140, 180]],
      [-90, [32, 152, 138, 170]],
      [-70, [170, 216, 96, 160]],
      [-50, [255, 252, 210, 140]],
    ],
    ticks: [-120, -90, -60],
  },
  {
    ...MARGIN,
    id: 'margin',
    stops: [
      [-20, [20, 22, 60, 190]],
      [0, [140, 70, 112, 178]],
      [10, [238, 168, 56, 170]],
      [25, [252, 236, 160, 150]],
      [50, [255, 255, 240, 120]],
    ],
    ticks: [-15, 0, 20, 40],
  },
];

function lossRamp({ at, stops }: ColouredLevel): Ramp {
  const lossless = at(budget.value, 0);
  return {
    kind: 'smooth',
    stops: stops.map(([level, colour]) => ({ value: lossless - level, colour })).reverse(),
    lines: budgetLimit(budget.value).thresholds,
  };
}

function legendOf(level: ColouredLevel): Legend {
  const { at, stops, ticks, unit } = level;
  const { thresholds } = budgetLimit(budget.value);
  const [reliable, marginal] = thresholds.map((lossDb) => at(budget.value, lossDb));
  const onScale = marginal >= stops[0][0] && reliable <= stops[stops.length - 1][0];
  const ramp: Ramp = {
    kind: 'smooth',
    stops: stops.map(([value, colour]) => ({ value, colour })),
    lines: onScale ? [reliable, marginal] : undefined,
  };
  const { en, ja } = equipmentName();
  const lines = [
    { label: { en: 'Reliable', ja: '安定の限界' }, colour: hexColour(CHART_COLOURS.paper) },
    { label: { en: 'Limit', ja: '受信の限界' }, colour: hexColour(CHART_COLOURS.ink) },
  ];
  return {
    title: zonesFollowBudget.value
      ? { en, ja }
      : { en: `${en}. The zones use other thresholds.`, ja: `${ja}。ゾーンのしきい値とは異なります。` },
    scale: { ramp, ticks, unit },
    keys: lines.map((line, index) => ({
      ...line,
      shape: 'line',
      note: verbatim(formatLevel(level, thresholds[index])),
    })),
  };
}

export const BUDGET_VIEWS: readonly MapView[] = LEVELS.map((level) => ({
  id: level.id,
  label: level.label,
  offered: () => equipmentKnown.value,
  ramp: () => lossRamp(level),
  legend: () => legendOf(level),
}));
