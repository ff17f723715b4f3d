import type { VNode } from 'preact';
import {
  gapMinutes,
  ROUTE_COLOURS,
  ROUTE_ZONE_NAMES,
  type RouteAssessment,
  type RouteSection,
  sectionLine,
} from '../../../analysis/routes/assess.ts';
import { hexColour } from '../../../formats/write/palette.ts';
import type { Position } from '../../../geo/position.ts';
import { t } from '../../ui/preferences.ts';
import { Swatch } from '../../ui/swatch.tsx';
import { Table } from '../../ui/table.tsx';
import { amountNumber, amountSymbol, formatDistance, formatNumber } from '../../ui/units.ts';

/** A track along the edge of a shadow can have thousands. The exports hold them all. */
const MOST_ROWS = 200;

interface GapTableProps {
  readonly route: RouteAssessment;
  /** Makes each gap's start a button, which gives this the gap's line. */
  readonly onShow?: (line: Position[]) => void;
}

export function GapTable({ route, onShow }: GapTableProps): VNode {
  const { gaps, zoneKm } = route;
  if (gaps.length === 0)
    return (
      <p>
        {t({ en: 'No gaps: it is reliable all the way.', ja: '途切れる区間はなく、全区間で安定して受信できます。' })}
      </p>
    );
  const startOf = (gap: RouteSection): VNode => {
    const tag = (
      <>
        <Swatch colour={hexColour(ROUTE_COLOURS[gap.zone])} shape={Number.isNaN(gap.worstDb) ? 'dashes' : 'line'} />
        {amountNumber(gap.fromKm, 'km')}
      </>
    );
    if (!onShow) return <span class="tag">{tag}</span>;
    return (
      <button
        type="button"
        class="tag gap-link"
        title={t({ en: 'Show it on the map', ja: '地図で表示' })}
        onClick={() => onShow(sectionLine(route, gap))}
      >
        {tag}
      </button>
    );
  };
  const leftOut = formatDistance(1000 * (zoneKm.outside + zoneKm.unknown));
  const known = (gap: RouteSection, figure: string): string => (Number.isNaN(gap.worstDb) ? '–' : figure);
  const more = gaps.length - MOST_ROWS;
  return (
    <>
      <Table
        label={{ en: 'Gaps', ja: '途切れる区間' }}
        columns={[
          { title: { en: 'From', ja: '位置' }, unit: amountSymbol('km') },
          { title: ROUTE_ZONE_NAMES.shadow, unit: amountSymbol('km') },
          { title: ROUTE_ZONE_NAMES.marginal, unit: amountSymbol('km') },
          { title: { en: 'Time', ja: '時間' }, unit: t({ en: 'min', ja: '分' }) },
          { title: { en: 'Worst', ja: '最大' }, unit: 'dB' },
        ]}
        rows={gaps
          .slice(0, MOST_ROWS)
          .map((gap) => [
            startOf(gap),
            Number.isNaN(gap.worstDb)
              ? t(gap.zone === 'outside' ? { en: 'Beyond', ja: '範囲外' } : ROUTE_ZONE_NAMES[gap.zone])
              : amountNumber(gap.shadowKm, 'km'),
            known(gap, amountNumber(gap.marginalKm, 'km')),
            known(gap, formatNumber(gap.durationMin, 1)),
            known(gap, formatNumber(gap.worstDb, 1)),
          ])}
        total={[
          t({ en: 'In all', ja: '合計' }),
          amountNumber(zoneKm.shadow, 'km'),
          amountNumber(zoneKm.marginal, 'km'),
          formatNumber(gapMinutes(route), 1),
          '',
        ]}
      />
      {zoneKm.outside + zoneKm.unknown > 0 && (
        <p class="help">
          {t({
            en: `The total leaves out ${leftOut} that could not be judged.`,
            ja: `判定できない ${leftOut} は合計に含みません。`,
          })}
        </p>
      )}
      {more > 0 && (
        <p class="help">
          {t({
            en: `The total includes ${more} more, which the CSV lists.`,
            ja: `合計には表にない ${more} 区間も含みます。CSV にはすべて出力します。`,
          })}
        </p>
      )}
    </>
  );
}
