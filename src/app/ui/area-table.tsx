import type { VNode } from 'preact';
import { wholePercents } from '../../core/percent.ts';
import type { ZoneAreas, ZoneKm2 } from '../../coverage/areas.ts';
import { ZONE_COLOURS, ZONES } from '../../formats/write/palette.ts';
import { t } from './preferences.ts';
import { onWater, ZoneTag } from './swatch.tsx';
import { Table } from './table.tsx';
import { areaSymbol, formatAreaNumber } from './units.ts';

export const sumKm2 = (areas: ZoneKm2): number => ZONES.reduce((sum, zone) => sum + areas[zone], 0);

export function AreaTable({ areaKm2, waterKm2, withLand = true }: ZoneAreas & { readonly withLand?: boolean }): VNode {
  const percents = wholePercents(ZONES.map((zone) => waterKm2[zone]));
  // Ground of unknown height is neither water nor land, so it is counted once, across both.
  const unknown = areaKm2.unknown > 0 && formatAreaNumber(areaKm2.unknown);
  return (
    <>
      <div class="shares" aria-hidden="true">
        {ZONES.map(
          (zone) =>
            waterKm2[zone] > 0 && (
              <i key={zone} style={{ flexGrow: waterKm2[zone], background: onWater(ZONE_COLOURS[zone]) }} />
            ),
        )}
      </div>
      <Table
        label={{ en: 'Area of each zone', ja: 'ゾーンごとの面積' }}
        columns={[
          { title: { en: 'Zone', ja: 'ゾーン' } },
          { title: { en: 'Of water', ja: '水域の割合' } },
          { title: { en: 'Water', ja: '水域' }, unit: areaSymbol() },
          ...(withLand ? [{ title: { en: 'Land', ja: '陸地' }, unit: areaSymbol() }] : []),
        ]}
        rows={ZONES.slice(0, 3).map((zone, index) => [
          <ZoneTag key={zone} zone={zone} />,
          sumKm2(waterKm2) > 0 ? `${percents[index]} %` : '–',
          formatAreaNumber(waterKm2[zone]),
          ...(withLand ? [formatAreaNumber(areaKm2[zone] - waterKm2[zone])] : []),
        ])}
      />
      {unknown && (
        <p class="field">
          <ZoneTag zone="unknown" />
          {t({ en: `${unknown} ${areaSymbol()} in all`, ja: `合計 ${unknown} ${areaSymbol()}` })}
        </p>
      )}
    </>
  );
}
