import type { VNode } from 'preact';
import { pieceStart, ROUTE_ZONE_NAMES, type RouteAssessment, type RouteZone } from '../../../analysis/routes/assess.ts';
import { t } from '../../ui/preferences.ts';
import { Table } from '../../ui/table.tsx';
import { formatDb, formatDistance, formatNumber, formatPlace } from '../../ui/units.ts';
import { routeMark } from './contents.ts';
import { Part, Wide } from './part.tsx';

/** A route along a zone's edge has hundreds, of a cell each. */
const MOST_GAPS = 20;

const distance = (km: number): string => formatDistance(1000 * km);

function RouteGaps({ route, index }: { readonly route: RouteAssessment; readonly index: number }): VNode {
  const { name, lengthKm, speedKn, zoneKm, gaps } = route;
  const longest = new Set(gaps.toSorted((a, b) => b.durationMin - a.durationMin).slice(0, MOST_GAPS));
  const shares = (Object.keys(ROUTE_ZONE_NAMES) as RouteZone[])
    .filter((zone) => zoneKm[zone] > 0)
    .map((zone) => `${t(ROUTE_ZONE_NAMES[zone])} ${distance(zoneKm[zone])}`);
  const mark = routeMark(index);
  return (
    <>
      <h3>{`${mark}. ${name || t({ en: 'Route', ja: '航路' })}`}</h3>
      <p>
        {t({ en: `${distance(lengthKm)} at ${speedKn} kn: `, ja: `全長 ${distance(lengthKm)}、速力 ${speedKn} kn: ` })}
        {shares.join(' · ')}
      </p>
      {gaps.length === 0 ? (
        <p>{t({ en: 'No gaps.', ja: '途切れる区間はありません。' })}</p>
      ) : (
        <Wide>
          <Table
            label={{ en: `Gaps of route ${mark}`, ja: `航路 ${mark} の途切れる区間` }}
            columns={[
              { title: { en: 'At worst', ja: '最悪のゾーン' } },
              { title: { en: 'Starts at', ja: '開始位置' }, words: true },
              { title: { en: 'From', ja: '始点' } },
              { title: { en: 'To', ja: '終点' } },
              { title: ROUTE_ZONE_NAMES.shadow },
              { title: ROUTE_ZONE_NAMES.marginal },
              { title: { en: 'Lasts', ja: '継続時間' } },
              { title: { en: 'Most loss', ja: '最大損失' } },
            ]}
            rows={gaps
              .filter((gap) => longest.has(gap))
              .map(({ zone, firstPiece, fromKm, toKm, shadowKm, marginalKm, durationMin, worstDb }) => [
                t(ROUTE_ZONE_NAMES[zone]),
                <span key="start" class="tag">
                  {formatPlace(pieceStart(route, firstPiece))}
                </span>,
                distance(fromKm),
                distance(toKm),
                ...[shadowKm, marginalKm].map((km) => (Number.isNaN(worstDb) ? '–' : distance(km))),
                `${formatNumber(durationMin, 1)} ${t({ en: 'min', ja: '分' })}`,
                Number.isNaN(worstDb) ? '–' : formatDb(worstDb),
              ])}
          />
        </Wide>
      )}
      {gaps.length > MOST_GAPS && (
        <p class="help">
          {t({
            en: `These are the ${MOST_GAPS} longest of ${gaps.length} gaps.`,
            ja: `全 ${gaps.length} 区間のうち、長い ${MOST_GAPS} 区間を示しています。`,
          })}
        </p>
      )}
    </>
  );
}

export function RoutesPart({ routes }: { readonly routes: readonly RouteAssessment[] }): VNode | null {
  if (routes.length === 0) return null;
  return (
    <Part title={{ en: 'Gaps along routes', ja: '航路上で受信が途切れる区間' }}>
      {routes.map((route, index) => (
        <RouteGaps key={index} route={route} index={index} />
      ))}
    </Part>
  );
}
