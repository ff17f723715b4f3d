import './chart.css';
import type { VNode } from 'preact';
import { useId, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Text } from '../../../core/text.ts';
import { t } from '../preferences.ts';
import { Swatch } from '../swatch.tsx';
import { formatNumber } from '../units.ts';
import { extentOf, linearScale, type Scale } from './scale.ts';
import { nearestIndex, type Series, seriesPath } from './series.ts';

export interface Axis {
  readonly title: Text;
  readonly unit: string;
  /** From the data unless given. */
  readonly min?: number;
  readonly max?: number;
  readonly ticks?: readonly number[];
  /** For ticks and the read-out, in place of the plain number. */
  readonly format?: (value: number) => string;
  /** In the read-out; 1 unless given. */
  readonly decimals?: number;
}

export interface ChartProps {
  readonly label: Text;
  readonly x: Axis;
  readonly y: Axis;
  /** Drawn in order. The cursor steps along the first that is read out. */
  readonly series: readonly Series[];
  /** Lines right across the chart, such as thresholds. */
  readonly rules?: readonly { readonly axis: 'x' | 'y'; readonly value: number; readonly label?: string }[];
  /** Single points with a few characters over them. */
  readonly marks?: readonly { readonly x: number; readonly y: number; readonly label: string }[];
  /** Give both to share the cursor with the map or another chart. */
  readonly cursor?: number;
  readonly onCursor?: (x: number | undefined) => void;
  /** A few words on what lies at the cursor. */
  readonly noteAt?: (x: number) => string;
  /** A click, or Enter. */
  readonly onPick?: (x: number) => void;
}

const MARGIN_PX = { left: 46, right: 14, top: 8, bottom: 22 };
const HEADROOM = 0.08;
const SWATCHES = { line: 'line', dashes: 'dashes', area: 'area', points: 'dot' } as const;

function reading({ format, decimals = 1, unit }: Axis, value: number): string {
  return Number.isFinite(value) ? (format?.(value) ?? `${formatNumber(value, decimals)} ${unit}`.trim()) : '–';
}

function scalesOf({ x, y, series, rules = [] }: ChartProps, widthPx: number, heightPx: number): [Scale, Scale] {
  const [left, right] = extentOf(series.map((each) => each.x));
  const levels = rules.filter(({ axis }) => axis === 'y').map(({ value }) => value);
  const [low, high] = extentOf([levels, ...series.flatMap((each) => [each.y, each.base ?? []])]);
  const room = HEADROOM * (high - low);
  return [
    linearScale([x.min ?? left, x.max ?? right], [MARGIN_PX.left, widthPx - MARGIN_PX.right], 80),
    linearScale([y.min ?? low - room, y.max ?? high + room], [heightPx - MARGIN_PX.bottom, MARGIN_PX.top], 36),
  ];
}

function Plot({
  chart,
  across,
  up,
}: {
  readonly chart: ChartProps;
  readonly across: Scale;
  readonly up: Scale;
}): VNode {
  const clip = useId();
  const [left, right, top, bottom] = [across.px(across.min), across.px(across.max), up.px(up.max), up.px(up.min)];
  const tickText = (axis: Axis, value: number): string => axis.format?.(value) ?? String(value).replace('-', '−');
  return (
    <>
      <clipPath id={clip}>
        <path d={`M${left},${top}H${right}V${bottom}H${left}z`} />
      </clipPath>
      {(chart.y.ticks ?? up.ticks).map((value) => (
        <g key={value} transform={`translate(0 ${Math.round(up.px(value)) + 0.5})`}>
          <line class="chart-grid" x1={left} x2={right} />
          <text x={left - 6} dy="0.32em" text-anchor="end">
            {tickText(chart.y, value)}
          </text>
        </g>
      ))}
      {(chart.x.ticks ?? across.ticks).map((value) => (
        <g key={value} transform={`translate(${Math.round(across.px(value)) + 0.5} ${bottom})`}>
          <line class="chart-axis" y2={4} />
          <text y={16} text-anchor="middle">
            {tickText(chart.x, value)}
          </text>
        </g>
      ))}
      <g clip-path={`url(#${clip})`}>
        {chart.series.map((series, index) => (
          <path
            key={index}
            class={`chart-${series.kind ?? 'line'}`}
            style={{ color: series.colour }}
            d={seriesPath(series, across, up)}
          />
        ))}
        {chart.rules?.map(({ axis, value, label }, index) => (
          <g key={index}>
            <path
              class="chart-rule"
              d={axis === 'y' ? `M${left},${up.px(value)}H${right}` : `M${across.px(value)},${top}V${bottom}`}
            />
            <text
              class="chart-note"
              x={axis === 'y' ? left + 6 : across.px(value) + 4}
              y={axis === 'y' ? up.px(value) - 4 : top + 12}
            >
              {label}
            </text>
          </g>
        ))}
      </g>
      <path class="chart-axis" d={`M${left},${bottom + 0.5}H${right}`} />
      {chart.marks?.map(({ x, y, label }, index) => (
        <g key={index} transform={`translate(${across.px(x)} ${up.px(y)})`}>
          <circle class="chart-mark" r={3} />
          <text class="chart-note" y={-8} text-anchor="middle">
            {label}
          </text>
        </g>
      ))}
    </>
  );
}

/** Fills its parent's width, and its height if that has one. To the keyboard and a screen reader it is a slider along x. */
export function Chart(chart: ChartProps): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const [[widthPx, heightPx], setSize] = useState([0, 0]);
  const [ownCursor, setOwnCursor] = useState<number>();
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setSize([contentRect.width, contentRect.height]));
    observer.observe(frame.current as Element);
    return (): void => observer.disconnect();
  }, []);
  const { x, y, series, rules, marks, onCursor: setCursor = setOwnCursor } = chart;
  const [across, up] = scalesOf(chart, widthPx, heightPx);
  const plot = useMemo(
    () => <Plot chart={chart} across={across} up={up} />,
    [x, y, series, rules, marks, widthPx, heightPx],
  );

  const cursor = chart.onCursor ? chart.cursor : ownCursor;
  const spoken = series.filter(({ label, silent }) => label && !silent);
  const guide: Series | undefined = spoken[0] ?? series[0];
  const valueAt = (each: Series): string =>
    cursor === undefined ? '' : reading(y, each.y[nearestIndex(each, cursor)]);
  const pointAt = (event: MouseEvent & { currentTarget: Element }): number | undefined => {
    const share =
      (event.clientX - event.currentTarget.getBoundingClientRect().left - MARGIN_PX.left) /
      (widthPx - MARGIN_PX.left - MARGIN_PX.right);
    return guide?.x[nearestIndex(guide, across.min + share * (across.max - across.min))];
  };
  const pick = (at: number | undefined): void => {
    if (at !== undefined) chart.onPick?.(at);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter') pick(cursor);
    const last = (guide?.x.length ?? 0) - 1;
    const tenth = Math.ceil(last / 10);
    const moves: Record<string, number> = {
      ArrowLeft: -1,
      ArrowRight: 1,
      PageDown: -tenth,
      PageUp: tenth,
      Home: -last,
      End: last,
    };
    if (!guide || !(event.key in moves)) return;
    event.preventDefault();
    setCursor(guide.x[Math.max(0, Math.min(last, nearestIndex(guide, cursor ?? across.min) + moves[event.key]))]);
  };
  const axisName = ({ title, unit }: Axis): string => (unit ? `${t(title)} (${unit})` : t(title));
  const note = cursor !== undefined && chart.noteAt ? [chart.noteAt(cursor)] : [];
  const said = spoken.map((each) => `${t(each.label as Text)} ${valueAt(each)}`);

  return (
    <div class="chart">
      <div class="chart-key" aria-hidden="true">
        <strong>{axisName(y)}</strong>
        {series.map(
          (each) =>
            each.label &&
            (each.colour !== 'transparent' || cursor !== undefined) && (
              <span key={each.label.en} class="tag">
                {each.colour !== 'transparent' && <Swatch colour={each.colour} shape={SWATCHES[each.kind ?? 'line']} />}
                {t(each.label)} {!each.silent && <strong>{valueAt(each)}</strong>}
              </span>
            ),
        )}
      </div>
      <div
        ref={frame}
        class="chart-frame"
        role="slider"
        tabIndex={0}
        aria-label={t(chart.label)}
        aria-valuemin={across.min}
        aria-valuemax={across.max}
        aria-valuenow={cursor ?? across.min}
        aria-valuetext={cursor === undefined ? axisName(x) : [reading(x, cursor), ...said, ...note].join(', ')}
        onPointerMove={(event) => setCursor(pointAt(event))}
        onPointerLeave={() => setCursor(undefined)}
        onBlur={() => setCursor(undefined)}
        onClick={(event) => pick(pointAt(event))}
        onKeyDown={onKeyDown}
      >
        <svg width={widthPx} height={heightPx} aria-hidden="true">
          {widthPx > 0 && plot}
          {widthPx > 0 && cursor !== undefined && (
            <path class="chart-cursor" d={`M${across.px(cursor)},${up.px(up.max)}V${up.px(up.min)}`} />
          )}
        </svg>
      </div>
      <p class="chart-foot" aria-hidden="true">
        {cursor === undefined ? axisName(x) : [`${t(x.title)} ${reading(x, cursor)}`, ...note].join(' · ')}
      </p>
    </div>
  );
}
