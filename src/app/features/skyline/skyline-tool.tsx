import { wholePercents } from '../../../core/percent.ts';
import { Conclusion } from '../../ui/conclusion.tsx';
import '../../plan-ui/planning.css';
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { SkylinePoint } from '../../../analysis/skyline.ts';
import type { Text } from '../../../core/text.ts';
import { CHART_COLOURS, hexColour } from '../../../formats/write/palette.ts';
import { courseBetween, destination } from '../../../geo/geodesic.ts';
import { checkedPosition, type Position } from '../../../geo/position.ts';
import type { NumberField as Field } from '../../../plan/fields.ts';
import { type Thresholds, zoneOf } from '../../../propagation/zone.ts';
import { showPositions } from '../../map/live-map.ts';
import { pointed } from '../../map/modes.ts';
import { circleFeature, lineFeature, type ShapeStyle, useShapes } from '../../map/overlays.ts';
import { Pin } from '../../map/pin.tsx';
import { ask } from '../../state/ask.ts';
import { openProfile } from '../../state/path.ts';
import { type PlanResult, result } from '../../state/result.ts';
import { selectedId, selectedStation, stationOptions } from '../../state/stations.ts';
import { type Axis, Chart, type ChartProps } from '../../ui/chart/chart.tsx';
import { lossChart } from '../../ui/chart/loss-chart.ts';
import { Select } from '../../ui/choice.tsx';
import { Notice } from '../../ui/notice.tsx';
import { NumberField } from '../../ui/number-field.tsx';
import { forPointer, t } from '../../ui/preferences.ts';
import { ProgressBar } from '../../ui/progress.tsx';
import { ZoneTag } from '../../ui/swatch.tsx';
import { formatBearing, formatDb, formatDistance, formatHeight, formatNumber, formatPlace } from '../../ui/units.ts';
import { useAnswer } from '../../ui/use-work.ts';

interface Skyline {
  readonly station: PlanResult['stations'][number];
  readonly rangeM: number;
  readonly points: readonly SkylinePoint[];
}

const INK = hexColour(CHART_COLOURS.ink);
const BEARING: Axis = {
  title: { en: 'Bearing', ja: '方位' },
  unit: '',
  min: 0,
  max: 360,
  ticks: [0, 90, 180, 270, 360],
  format: formatBearing,
};
const CASING: ShapeStyle = { type: 'line', paint: { 'line-color': '#fff', 'line-width': 3.5, 'line-opacity': 0.8 } };
const RING_STYLES: readonly ShapeStyle[] = [
  CASING,
  { type: 'line', paint: { 'line-color': INK, 'line-dasharray': [4, 3] } },
];
const RAY_STYLES: readonly ShapeStyle[] = [CASING, { type: 'line', paint: { 'line-color': INK, 'line-width': 1.5 } }];
/** Of the radius, until the user chooses a range. */
const DEFAULT_RANGE_SHARE = 0.8;

const shipAt = ({ station, rangeM }: Skyline, bearingDeg: number): Position =>
  destination(station, { bearingDeg, distanceM: rangeM });

const formatAngle = (angleDeg: number): string => `${formatNumber(angleDeg, 2).replace(/\.?0+$/, '')}°`;

function chartsOf({ points }: Skyline, thresholds: Thresholds): ChartProps[] {
  const x = points.map(({ bearingDeg }) => bearingDeg);
  const anglesDeg = points.map(({ angleDeg }) => angleDeg);
  const skyline: ChartProps = {
    label: { en: 'Skyline by bearing', ja: '方位ごとの稜線の仰角' },
    x: BEARING,
    y: { title: { en: 'Elevation angle', ja: '仰角' }, unit: '°', format: formatAngle },
    series: [
      { kind: 'area', x, y: anglesDeg, colour: '#dcd6c8' },
      { label: { en: 'Skyline', ja: '稜線' }, x, y: anglesDeg, colour: hexColour(CHART_COLOURS.coast) },
    ],
  };
  const overWaterDb = points.map(({ lossDb, ashore }) => (ashore ? Number.NaN : lossDb));
  const losses = [
    { label: { en: 'On land', ja: '陸上' }, x, y: points.map(({ lossDb }) => lossDb), colour: '#a39a7c', silent: true },
    { label: { en: 'On water', ja: '海上' }, x, y: overWaterDb, colour: INK },
  ];
  const label = { en: 'Loss by bearing', ja: '方位ごとの損失' };
  return [skyline, { ...lossChart(losses, thresholds, [0, 360]), label, x: BEARING }];
}

function SkylineOnMap({ view, point }: { readonly view: Skyline; readonly point?: SkylinePoint }): VNode | null {
  const ring = useMemo(() => [circleFeature(view.station, view.rangeM)], [view]);
  const ray = useMemo(() => (point ? [lineFeature([view.station, shipAt(view, point.bearingDeg)])] : []), [point]);
  useEffect(() => showPositions([view.station], view.rangeM), [view.station.id, view.rangeM]);
  useShapes('view-ring', ring, RING_STYLES);
  useShapes('view-ray', ray, RAY_STYLES);
  if (!point?.hill) return null;
  return (
    <Pin position={point.hill}>
      <span class="hill-pin" />
      <span class="pin-name">{formatHeight(point.hill.elevationM)}</span>
    </Pin>
  );
}

/** The widest run of bearings that are all `chosen`, which may pass north. */
function widestRun(chosen: readonly boolean[]): { readonly first: number; readonly count: number } {
  let [widest, count] = [{ first: 0, count: 0 }, 0];
  for (let index = 0; index < 2 * chosen.length && count < chosen.length; index++) {
    count = chosen[index % chosen.length] ? count + 1 : 0;
    if (count > widest.count) widest = { first: (index + 1 - count) % chosen.length, count };
  }
  return widest;
}

/** Of the bearings that end on water or, inland, of them all. */
function conclusionOf({ points, rangeM }: Skyline, [reliableDb]: Thresholds): Text {
  const range = formatDistance(rangeM);
  const inland = points.every(({ ashore, lossDb }) => ashore || Number.isNaN(lossDb));
  const judged = points.map(({ ashore, lossDb }) => (inland || !ashore) && !Number.isNaN(lossDb));
  const poor = points.map(({ lossDb }, index) => judged[index] && lossDb > reliableDb);
  const [all, poorCount] = [judged, poor].map((flags) => flags.filter(Boolean).length);
  if (all === 0) return { en: `The terrain is unknown at ${range} out.`, ja: `${range} 先の地形データがありません。` };
  const [percent] = wholePercents([all - poorCount, poorCount]);
  const among = inland ? { en: 'bearings', ja: '方位' } : { en: 'bearings over water', ja: '水域に向かう方位' };
  const heard = {
    en: `At ${range}, ${percent}\u00a0% of ${among.en} are heard reliably`,
    ja: `${range} 先では、${among.ja}の ${percent}\u00a0% で安定して受信できます。`,
  };
  const { first, count } = widestRun(poor);
  if (count === 0 || percent === 0) return { en: `${heard.en}.`, ja: heard.ja };
  const [from, to] = [first, first + count - 1].map((index) => formatBearing(points[index % points.length].bearingDeg));
  return {
    en: `${heard.en}; the widest gap is from ${from} to ${to}.`,
    ja: `${heard.ja}最も広い切れ目は ${from}〜${to} です。`,
  };
}

function skylineWords({ hill, blocked, angleDeg }: SkylinePoint): Text {
  if (Number.isNaN(angleDeg))
    return { en: 'The terrain on this bearing is unknown.', ja: 'この方位には地形データのない場所があります。' };
  if (!hill) {
    return blocked
      ? { en: 'No hill, but the ship is below the horizon.', ja: '遮る山はありませんが、船は水平線の下です。' }
      : { en: 'Open water: nothing blocks the view.', ja: '遮るものはなく、海上を見通せます。' };
  }
  const [height, distance, angle] = [
    formatHeight(hill.elevationM),
    formatDistance(hill.distanceM),
    formatNumber(angleDeg, 2),
  ];
  return {
    en: `${blocked ? 'Blocked by' : 'In sight, over'} ground ${height} high, ${distance} away, at ${angle}°.`,
    ja: `${distance} 先の標高 ${height} の地点（仰角 ${angle}°）${blocked ? 'が遮ります' : 'の上を見通せます'}。`,
  };
}

function BearingDetails({
  point,
  thresholds,
}: {
  readonly point?: SkylinePoint;
  readonly thresholds: Thresholds;
}): VNode {
  if (!point) {
    const hint = {
      en: 'Point at a bearing, on the chart or the map, to mark the hill that blocks it. Click for its profile.',
      ja: 'グラフか地図で方位を指すと、遮っている山を地図に示します。クリックすると断面図を開きます。',
    };
    return <p class="help">{t(forPointer(hint))}</p>;
  }
  return (
    <div class="stack view-reading">
      <p class="row profile-verdict">
        {formatBearing(point.bearingDeg)}
        <ZoneTag zone={zoneOf(point.lossDb, thresholds)} />
        {!Number.isNaN(point.lossDb) && formatDb(point.lossDb)}
      </p>
      <p>{t(skylineWords(point))}</p>
      {point.hill && <p class="help">{formatPlace(point.hill)}</p>}
    </div>
  );
}

function StationSkyline({ about }: { readonly about: PlanResult }): VNode {
  const { stations, settings, resolutionM, job } = about;
  const [chosenKm, chooseKm] = useState<number>();
  const [bearingDeg, setBearingDeg] = useState<number>();
  const index = Math.max(
    0,
    stations.findIndex(({ id }) => id === selectedStation.value?.id),
  );
  const field: Field = {
    label: { en: 'Range', ja: '距離' },
    unit: 'km',
    min: (2 * resolutionM) / 1000,
    max: settings.radiusKm,
  };
  const rangeKm = Math.min(
    Math.max(chosenKm ?? Number((DEFAULT_RANGE_SHARE * field.max).toPrecision(2)), field.min),
    field.max,
  );
  const work = useAnswer(
    async (task): Promise<Skyline> => {
      const rangeM = 1000 * rangeKm;
      return {
        station: stations[index],
        rangeM,
        points: await ask('planning', 'view', { station: index, rangeM }, { ...task, about }),
      };
    },
    [job, index, rangeKm],
  );
  const view = work.value;
  const charts = useMemo(() => view && chartsOf(view, settings.thresholds), [view, settings.thresholds]);
  useEffect(
    () =>
      pointed.subscribe((pointer) => setBearingDeg(view && pointer && courseBetween(view.station, pointer).bearingDeg)),
    [view],
  );
  const point =
    bearingDeg === undefined
      ? undefined
      : view?.points[Math.round((bearingDeg * view.points.length) / 360) % view.points.length];

  return (
    <div class="drawer-split" aria-busy={work.progress !== undefined}>
      <div class="drawer-main chart-stack view-charts">
        {view && <Conclusion text={conclusionOf(view, settings.thresholds)} />}
        {work.error && <Notice tone="error" text={work.error} />}
        {work.progress && !view && <ProgressBar progress={work.progress} />}
        {view &&
          charts?.map((chart) => (
            <Chart
              key={chart.label.en}
              {...chart}
              cursor={point?.bearingDeg}
              onCursor={setBearingDeg}
              onPick={(picked) => openProfile({ to: checkedPosition(shipAt(view, picked)), fromId: view.station.id })}
            />
          ))}
        {view && <SkylineOnMap view={view} point={point} />}
      </div>
      <div class="drawer-side view-side">
        {stations.length > 1 && (
          <Select
            label={{ en: 'From', ja: '受信局' }}
            value={stations[index].id}
            options={stationOptions(stations)}
            onChange={(id) => (selectedId.value = id)}
          />
        )}
        <NumberField field={field} measure="distance" value={rangeKm} onChange={chooseKm} />
        <BearingDetails point={point} thresholds={settings.thresholds} />
      </div>
    </div>
  );
}

/** The skyline within a range of the selected station, above the loss to a ship at that range. */
export function SkylineTool(): VNode {
  const about = result.value;
  if (about) return <StationSkyline about={about} />;
  return (
    <Notice
      tone="info"
      text={{ en: 'Place a station, or switch one on.', ja: '局を置くか、局をオンにしてください。' }}
    />
  );
}
