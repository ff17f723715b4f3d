import type { VNode } from 'preact';
import { wholePercents } from '../../core/percent.ts';
import type { ZoneKm2 } from '../../coverage/areas.ts';
import type { StudyFigures, StudyKm2 } from '../../coverage/study-area.ts';
import { CHART_COLOURS, hexColour, ZONE_COLOURS, ZONES } from '../../formats/write/palette.ts';
import { t } from './preferences.ts';
import { onWater, Swatch, ZoneTag } from './swatch.tsx';
import { Table } from './table.tsx';
import { areaSymbol, formatAreaNumber } from './units.ts';

export const sumKm2 = (areas: ZoneKm2): number => ZONES.reduce((sum, zone) => sum + areas[zone], 0);

/** The zones in their order, and then what is not computed. */
export const partsKm2 = (areas: StudyKm2): number[] => [...ZONES.map((zone) => areas[zone]), areas.notComputed];

const COLOURS = [...ZONES.map((zone) => onWater(ZONE_COLOURS[zone])), hexColour(CHART_COLOURS.water)];
const [UNKNOWN, NOT_COMPUTED] = [ZONES.indexOf('unknown'), ZONES.length];

function PartTag({ part }: { readonly part: number }): VNode {
  if (part !== NOT_COMPUTED) return <ZoneTag zone={ZONES[part]} />;
  return (
    <span class="tag">
      <Swatch colour={COLOURS[part]} />
      {t({ en: 'Not computed', ja: '計算範囲外' })}
    </span>
  );
}

export function AreaTable({ water, all, withLand = true }: StudyFigures & { readonly withLand?: boolean }): VNode {
  const [waterKm2, allKm2] = [partsKm2(water), partsKm2(all)];
  const percents = wholePercents(waterKm2);
  const hasWater = waterKm2.some((km2) => km2 > 0);
  const shown = [...waterKm2.keys()].filter((part) => part < UNKNOWN || waterKm2[part] > 0);
  // Ground of unknown height is neither water nor land, so it is counted once, across both.
  const unknown = all.unknown > water.unknown && formatAreaNumber(all.unknown);
  return (
    <>
      <div class="shares" aria-hidden="true">
        {waterKm2.map((km2, part) => km2 > 0 && <i key={part} style={{ flexGrow: km2, background: COLOURS[part] }} />)}
      </div>
      <Table
        label={{ en: 'Area of each zone', ja: 'ゾーンごとの面積' }}
        columns={[
          { title: { en: 'Zone', ja: 'ゾーン' } },
          { title: { en: 'Of water', ja: '水域の割合' } },
          { title: { en: 'Water', ja: '水域' }, unit: areaSymbol() },
          ...(withLand ? [{ title: { en: 'Land', ja: '陸地' }, unit: areaSymbol() }] : []),
        ]}
        rows={shown.map((part) => [
          <PartTag key={part} part={part} />,
          hasWater ? `${percents[part]} %` : '–',
          formatAreaNumber(waterKm2[part]),
          ...(withLand ? [part === UNKNOWN && unknown ? '–' : formatAreaNumber(allKm2[part] - waterKm2[part])] : []),
        ])}
      />
      {unknown && (
        <p class="field">
          <ZoneTag zone="unknown" />
          {t({ en: `${unknown} ${areaSymbol()}, water or land`, ja: `水域と陸地で ${unknown} ${areaSymbol()}` })}
        </p>
      )}
    </>
  );
}
