// What a search found, in a sentence and a chart. The tool and the report both show these.
import './planning.css';
import type { VNode } from 'preact';
import type { SiteSearch } from '../../analysis/sites/search.ts';
import { wholePercents } from '../../core/percent.ts';
import type { Text } from '../../core/text.ts';
import { CHART_COLOURS, hexColour } from '../../formats/write/palette.ts';
import type { Settings } from '../../plan/settings.ts';
import { Chart } from '../ui/chart/chart.tsx';

const NUMBER_WORDS = ['No', 'One', 'Two', 'Three', 'Four', 'Five', 'Six', 'Seven', 'Eight', 'Nine'];
const TARGET_WORDS: Readonly<Record<SiteSearch['target'], Text>> = {
  water: { en: 'water', ja: '水域' },
  all: { en: 'water and land', ja: '範囲' },
  route: { en: 'route', ja: '航路' },
};

export const wholePercent = (percent: number): number => wholePercents([percent, Math.max(0, 100 - percent)])[0];

/** "Two repeaters raise reliable water from 47 % to 98 %." */
export function gainText(count: number, what: Text, percents: readonly [number, number], isLeast = false): Text {
  const whole = percents.map(wholePercent);
  const [before, after] = whole[0] < whole[1] ? whole : percents.map((percent) => percent.toFixed(2));
  return {
    en: `${NUMBER_WORDS[count] ?? count} ${count === 1 ? 'repeater raises' : 'repeaters raise'} ${what.en} from ${before} % to ${isLeast ? 'at least ' : ''}${after} %.`,
    ja: `中継局 ${count} 局で、${what.ja}が ${before} % から ${after} % ${isLeast ? '以上' : ''}に増えます。`,
  };
}

/** The same of a search's sites. */
export function proposalText(
  { sites, servedPercent, serveDb, target, notComputed }: SiteSearch,
  { thresholds }: Settings,
): Text {
  const { length } = sites;
  // The sites may also serve some of what lies beyond the radius.
  const isLeast = notComputed > 0;
  const { en, ja } = TARGET_WORDS[target];
  const what: Text =
    serveDb === thresholds[0]
      ? { en: target === 'route' ? 'the reliable part of the route' : `reliable ${en}`, ja: `安定して受信できる${ja}` }
      : { en: `the ${en} within ${serveDb} dB`, ja: `損失 ${serveDb} dB 以下の${ja}` };
  return gainText(length, what, [servedPercent[0], servedPercent[length]], isLeast);
}

/** The share that is served against the number of sites. One site and no goal need no chart. */
export function ServedChart({ search: { servedPercent, goalPercent } }: { readonly search: SiteSearch }): VNode | null {
  if (servedPercent.length <= (goalPercent === null ? 2 : 1)) return null;
  const [x, y] = [[...servedPercent.keys()], [...servedPercent]];
  const [label, colour] = [{ en: 'Served', ja: 'カバー率' }, hexColour(CHART_COLOURS.station)];
  const lowest = Math.max(0, 10 * Math.floor((servedPercent[0] - 2) / 10));
  return (
    <div class="served-chart">
      <Chart
        label={{ en: 'The share served, by the number of sites', ja: '中継局の数とカバー率' }}
        x={{
          title: { en: 'Sites', ja: '中継局の数' },
          unit: '',
          decimals: 0,
          min: -0.2,
          max: x.length - 0.8,
          ticks: x.filter((count) => x.length <= 11 || count % 2 === 0),
        }}
        y={{ title: label, unit: '%', min: lowest, max: 100 + (100 - lowest) / 6 }}
        series={[
          { label, x, y, colour },
          { kind: 'points', x, y, colour },
        ]}
        rules={goalPercent === null ? [] : [{ axis: 'y', value: goalPercent, label: `${goalPercent} %` }]}
      />
    </div>
  );
}
