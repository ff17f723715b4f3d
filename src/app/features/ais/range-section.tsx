import type { VNode } from 'preact';
import { type BearingRange, RANGE_SECTOR_DEG } from '../../../ais/compare/range-by-bearing.ts';
import { LAYERS } from '../../../ais/layers.ts';
import { hexColour } from '../../../formats/write/palette.ts';
import { RADIANS_PER_DEGREE } from '../../../geo/position.ts';
import { t } from '../../ui/preferences.ts';
import { Section } from '../../ui/section.tsx';
import { Swatch } from '../../ui/swatch.tsx';
import { formatBearing, formatDistance } from '../../ui/units.ts';

const RADIUS_PX = 100;
const HEARD_COLOUR = hexColour(LAYERS.heard.colour);
/** One far ship must not shrink the rest to a dot. */
const MOST_BEYOND_PREDICTED = 2;
const COMPASS = { en: 'NESW', ja: '北東南西' };

function pointAt(bearingDeg: number, radiusPx: number): [x: number, y: number] {
  return [radiusPx * Math.sin(bearingDeg * RADIANS_PER_DEGREE), -radiusPx * Math.cos(bearingDeg * RADIANS_PER_DEGREE)];
}

/** A polar diagram of the furthest ship heard, over the furthest water that should be heard. */
export function RangeSection({ ranges }: { readonly ranges: readonly BearingRange[] }): VNode {
  const furthest = ranges.reduce((best, each) => (each.heardKm > best.heardKm ? each : best));
  const predictedKm = Math.max(...ranges.map((each) => each.predictedKm)) || furthest.heardKm;
  const rimKm = Math.max(predictedKm, Math.min(furthest.heardKm, MOST_BEYOND_PREDICTED * predictedKm));
  const outline = (key: 'heardKm' | 'predictedKm'): string =>
    ranges
      .flatMap((range) =>
        [-0.5, 0.5].map((side) =>
          pointAt(range.bearingDeg + side * RANGE_SECTOR_DEG, RADIUS_PX * Math.min(1, range[key] / rimKm)),
        ),
      )
      .map((point) => point.map((px) => px.toFixed(1)).join())
      .join(' ');
  const [distance, bearing] = [formatDistance(furthest.heardKm * 1000), formatBearing(furthest.bearingDeg)];
  const summary = t({
    en: `The furthest ship was ${distance} away, at ${bearing}.`,
    ja: `最も遠い船は ${bearing}、${distance} でした。`,
  });
  return (
    <Section title={{ en: 'Range by bearing', ja: '方位ごとの受信距離' }}>
      <svg class="ais-range" viewBox="-120 -118 240 236" role="img" aria-label={summary}>
        <polygon class="ais-range-predicted" points={outline('predictedKm')} />
        <polygon points={outline('heardKm')} fill={HEARD_COLOUR} fill-opacity="0.45" stroke={HEARD_COLOUR} />
        {[0.5, 1].map((share) => (
          <g key={share}>
            <circle r={share * RADIUS_PX} />
            <text x={pointAt(120, share * RADIUS_PX)[0]} y={pointAt(120, share * RADIUS_PX)[1]}>
              {formatDistance(share * rimKm * 1000)}
            </text>
          </g>
        ))}
        {[...t(COMPASS)].map((letter, quarter) => {
          const [x, y] = pointAt(90 * quarter, RADIUS_PX + 10);
          return (
            <text key={letter} x={x} y={y}>
              {letter}
            </text>
          );
        })}
      </svg>
      <p class="row">
        <Swatch colour={HEARD_COLOUR} /> {t({ en: 'Heard', ja: '受信' })}
        <Swatch colour="var(--ink)" shape="dashes" />{' '}
        {t({ en: 'Predicted, within the radius', ja: '予測（半径の範囲内）' })}
      </p>
      <p class="help">
        {summary}{' '}
        {t({ en: 'A short bearing may only lack ships.', ja: '短い方位は、船が通らなかっただけのこともあります。' })}
      </p>
    </Section>
  );
}
