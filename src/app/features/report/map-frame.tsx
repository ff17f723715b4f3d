import type { VNode } from 'preact';
import { scaleBarLength } from '../../../core/numbers.ts';
import { wrapLongitude } from '../../../geo/position.ts';
import { t } from '../../ui/preferences.ts';
import { distanceUnit } from '../../ui/units.ts';
import type { Sheet } from './sheet.ts';

/** Around the map, in its units: room for the graticule's labels, and below them the scale. */
export const MARGIN = { left: 34, top: 2, right: 2, bottom: 96 } as const;

const STEPS_MIN = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1800, 3600];

/** Round values of latitude or longitude, at most `most` of them. */
function graduations(fromDeg: number, toDeg: number, most: number): number[] {
  const stepDeg = (STEPS_MIN.find((step) => (60 * (toDeg - fromDeg)) / step <= most) ?? 7200) / 60;
  const first = Math.ceil(fromDeg / stepDeg);
  return Array.from({ length: Math.floor(toDeg / stepDeg) - first + 1 }, (_, index) => (first + index) * stepDeg);
}

function angleLabel(angleDeg: number, [plus, minus]: string): string {
  const tenths = Math.round(600 * Math.abs(angleDeg));
  const minutes = (tenths % 600) / 10;
  return `${Math.floor(tenths / 600)}°${minutes < 10 ? '0' : ''}${minutes}′${angleDeg < 0 ? minus : plus}`;
}

function ScaleBar({ sheet }: { readonly sheet: Sheet }): VNode {
  const { symbol, metres } = distanceUnit();
  const length = scaleBarLength((0.3 * sheet.width * sheet.metresPerUnit) / metres);
  const width = (length * metres) / sheet.metresPerUnit;
  return (
    <g class="report-scale" transform={`translate(0 ${sheet.height + 62})`}>
      <rect width={width} height={10} />
      <rect width={width / 2} height={10} class="filled" />
      <text x={width + 12} y={13}>{`${length} ${symbol}`}</text>
      <text x={sheet.width} y={13} text-anchor="end">
        {t({ en: 'North is up · WGS 84', ja: '上が北 · WGS 84' })}
      </text>
    </g>
  );
}

/** The neat line, the graticule and the scale. */
export function MapFrame({ sheet }: { readonly sheet: Sheet }): VNode {
  const { width, height, bounds } = sheet;
  const labelled = (at: number, side: number): boolean => at > 55 && at < side - 55;
  return (
    <g class="report-frame">
      {graduations(bounds.south, bounds.north, height / 170).map((lat) => {
        const { y } = sheet.spot({ lat, lon: bounds.west });
        return (
          <g key={lat}>
            <path d={`M0 ${y}H${width}`} />
            <text transform={`translate(-10 ${y}) rotate(-90)`} text-anchor="middle">
              {labelled(y, height) && angleLabel(lat, 'NS')}
            </text>
          </g>
        );
      })}
      {graduations(bounds.west, bounds.east, width / 170).map((lon) => {
        const { x } = sheet.spot({ lat: bounds.north, lon });
        return (
          <g key={lon}>
            <path d={`M${x} 0V${height}`} />
            <text x={x} y={height + 26} text-anchor="middle">
              {labelled(x, width) && angleLabel(wrapLongitude(lon), 'EW')}
            </text>
          </g>
        );
      })}
      <rect width={width} height={height} />
      <ScaleBar sheet={sheet} />
    </g>
  );
}
