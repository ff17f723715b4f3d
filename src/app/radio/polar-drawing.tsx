import type { VNode } from 'preact';
import { RADIANS_PER_DEGREE } from '../../geo/position.ts';
import type { Antenna } from '../../propagation/antenna.ts';
import { t } from '../state/preferences.ts';
import { formatBearing } from '../state/units.ts';
import { fieldShare, lobeOf } from './antenna-lobe.ts';

const RIM_PX = 44;
const RINGS_DB = [0, 3, 10];

/** The pattern seen from above, with north up. */
export function PolarDrawing({ antenna }: { readonly antenna: Antenna }): VNode {
  const points = lobeOf(antenna, RIM_PX).map(({ bearingDeg, distanceM: reachPx }) => {
    const angle = bearingDeg * RADIANS_PER_DEGREE;
    return `${(reachPx * Math.sin(angle)).toFixed(1)},${(-reachPx * Math.cos(angle)).toFixed(1)}`;
  });
  const bearing = formatBearing(antenna.bearingDeg);
  const label = { en: `The antenna's pattern, facing ${bearing}`, ja: `${bearing} を向いたアンテナのパターン` };
  return (
    <svg class="polar" viewBox="-48 -58 96 120" role="img" aria-label={t(label)}>
      {RINGS_DB.map((downDb) => (
        <circle key={downDb} r={RIM_PX * fieldShare(downDb)} />
      ))}
      <path class="polar-cross" d={`M${-RIM_PX},0H${RIM_PX}M0,${-RIM_PX}V${RIM_PX}`} />
      <path class="polar-lobe" d={`M${points.join('L')}zM0,0L${points[0]}`} />
      <text y={-RIM_PX - 4}>N</text>
      <text y={RIM_PX + 14}>0, −3, −10 dB</text>
    </svg>
  );
}
