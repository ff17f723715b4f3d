import type { Feature } from 'geojson';
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Period } from '../../../ais/compare/outages.ts';
import type { SeriesPoint } from '../../../ais/compare/series.ts';
import { mmsiText } from '../../../ais/log.ts';
import { verbatim } from '../../../core/text.ts';
import { CHART_COLOURS, hexColour } from '../../../formats/write/palette.ts';
import { useLegend } from '../../map/legend.ts';
import { showPositions } from '../../map/live-map.ts';
import { pointFeature, type ShapeStyle, useShapes } from '../../map/overlays.ts';
import { ask } from '../../state/ask.ts';
import { settings } from '../../state/plan.ts';
import { Chart } from '../../ui/chart/chart.tsx';
import { Select } from '../../ui/choice.tsx';
import { Notice } from '../../ui/notice.tsx';
import { t } from '../../ui/preferences.ts';
import { useAnswer } from '../../ui/use-work.ts';
import { chosenShip, shipLabel, shownComparison } from './log-state.ts';
import { shipCharts } from './ship-charts.ts';

const MARGIN_M = 1500;
const COLOUR = hexColour(CHART_COLOURS.station);
const TRACK: readonly ShapeStyle[] = [
  {
    type: 'circle',
    paint: { 'circle-color': COLOUR, 'circle-radius': 3.5, 'circle-stroke-color': '#fff', 'circle-stroke-width': 0.8 },
  },
];
const CURSOR: readonly ShapeStyle[] = [
  {
    type: 'circle',
    paint: { 'circle-color': '#fff', 'circle-radius': 6, 'circle-stroke-color': COLOUR, 'circle-stroke-width': 2.5 },
  },
];

function periodLabel({ fromMs, toMs }: Period): string {
  const [from, to] = [fromMs, toMs].map((timeMs) => new Date(timeMs).toISOString());
  return `${from.slice(0, 10)} ${from.slice(11, 16)}–${to.slice(11, 16)}`;
}

function Charts({ points, name }: { readonly points: readonly SeriesPoint[]; readonly name: string }): VNode {
  const [cursor, setCursor] = useState<number>();
  const { thresholds } = settings.value;
  const charts = useMemo(() => shipCharts(points, thresholds), [points, thresholds]);
  const track = useMemo((): Feature[] => {
    const heard = points.filter(({ intervalS }) => !Number.isNaN(intervalS));
    const geometry = { type: 'MultiPoint' as const, coordinates: heard.map(({ lat, lon }) => [lon, lat]) };
    return [{ type: 'Feature', properties: {}, geometry }];
  }, [points]);
  const pointed = useMemo(
    () => points.filter(({ timeMs, lat }) => timeMs === cursor && !Number.isNaN(lat)).map((at) => pointFeature(at)),
    [points, cursor],
  );
  const placed = points.filter(({ lat }) => !Number.isNaN(lat));
  useEffect(() => showPositions(placed, MARGIN_M), [name, points[0].timeMs]);
  useShapes('ais-ship', track, TRACK);
  useShapes('ais-cursor', pointed, CURSOR);
  useLegend({ keys: [{ label: verbatim(name), colour: COLOUR, shape: 'dot' }] });
  return (
    <>
      {charts.map((chart) => (
        <Chart key={chart.label.en} {...chart} cursor={cursor} onCursor={setCursor} />
      ))}
    </>
  );
}

export function ShipTool(): VNode {
  const [chosen, view] = [chosenShip.value, shownComparison.value];
  const work = useAnswer(async (task) => chosen && view && ask('ais', 'ship', chosen, task), [chosen, view]);
  const { ship, periods = [], visit = 0, points = [] } = work.value ?? {};
  return (
    <div class="drawer-main chart-stack ais-series" aria-busy={work.progress !== undefined}>
      {ship && (
        <div class="row">
          <strong>{shipLabel(ship)}</strong>
          <span class="help spacer">
            MMSI {mmsiText(ship.mmsi)} · {t({ en: 'Class', ja: 'クラス' })} {ship.shipClass}
          </span>
          {periods.length === 1 && <span class="help">{periodLabel(periods[0])}</span>}
          {periods.length > 1 && (
            <Select
              layout="bare"
              label={{ en: 'Period', ja: '期間' }}
              value={String(visit)}
              options={periods.map((period, index) => ({ value: String(index), label: verbatim(periodLabel(period)) }))}
              onChange={(index) => (chosenShip.value = { mmsi: ship.mmsi, visit: Number(index) })}
            />
          )}
        </div>
      )}
      {ship && points.length > 1 && <Charts points={points} name={shipLabel(ship)} />}
      {work.value && points.length < 2 && (
        <p class="help">
          {t({
            en: 'A chart needs two reports with times, and the log has fewer of this ship.',
            ja: 'この船は時刻付きの通報が 2 件に満たないため、グラフを描けません。',
          })}
        </p>
      )}
      {work.error && <Notice tone="error" text={work.error} />}
    </div>
  );
}
