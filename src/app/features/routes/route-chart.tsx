import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { pieceStart, type RouteAssessment } from '../../../analysis/routes/assess.ts';
import { CHART_COLOURS, hexColour } from '../../../formats/write/palette.ts';
import { longitudeNear, type Position } from '../../../geo/position.ts';
import type { Thresholds } from '../../../propagation/zone.ts';
import { liveMap } from '../../map/live-map.ts';
import { pointed } from '../../map/modes.ts';
import { Pin } from '../../map/pin.tsx';
import { openProfile } from '../../state/path.ts';
import { Chart, type ChartProps } from '../../ui/chart/chart.tsx';
import { lossChart } from '../../ui/chart/loss-chart.ts';
import { preferences } from '../../ui/preferences.ts';
import { distanceUnit } from '../../ui/units.ts';

const MOST_POINTS = 1200;
/** The pointer takes the chart's cursor along when it is this near the route on the map. */
const NEAR_PX = 16;

/** The pieces that are drawn: of each few, an unknown one or else the worst, so that thinning hides no gap. */
function chartedPieces({ lossDb }: RouteAssessment): number[] {
  const each = Math.ceil(lossDb.length / MOST_POINTS);
  return Array.from({ length: Math.ceil(lossDb.length / each) }, (_, point) => {
    const few = lossDb.subarray(point * each, (point + 1) * each);
    const unknown = few.findIndex(Number.isNaN);
    return point * each + (unknown >= 0 ? unknown : few.indexOf(Math.max(...few)));
  });
}

function chartOf(route: RouteAssessment, pieces: readonly number[], thresholds: Thresholds): ChartProps {
  const { symbol, metres } = distanceUnit();
  const length = (1000 * route.lengthKm) / metres;
  const loss = {
    label: { en: 'To the best station', ja: '最良の局まで' },
    x: pieces.map((piece) => route.distanceM[piece] / metres),
    y: pieces.map((piece) => route.lossDb[piece]),
    colour: hexColour(CHART_COLOURS.ink),
  };
  const chart = lossChart([loss], thresholds, [0, length]);
  return {
    ...chart,
    label: { en: 'Loss along the route', ja: '航路に沿った損失' },
    x: { title: { en: 'From the start', ja: '始点からの距離' }, unit: symbol, min: 0, max: length, decimals: 2 },
    rules: thresholds.map((value) => ({ axis: 'y', value, label: `${value} dB` })),
  };
}

/** Which of the positions is under the pointer, or −1. */
function indexNear(positions: readonly Position[], pointer: Position | undefined): number {
  const map = liveMap.peek();
  if (!map || !pointer) return -1;
  const at = map.project([pointer.lon, pointer.lat]);
  const distancesPx = positions.map(({ lat, lon }) => map.project([longitudeNear(lon, pointer.lon), lat]).dist(at));
  const leastPx = Math.min(...distancesPx);
  return leastPx <= NEAR_PX ? distancesPx.indexOf(leastPx) : -1;
}

/** Its cursor is a dot on the map, and follows the pointer there. Picking a point opens its profile. */
export function RouteChart({
  route,
  thresholds,
}: {
  readonly route: RouteAssessment;
  readonly thresholds: Thresholds;
}): VNode {
  const [point, setPoint] = useState(-1);
  const { chart, positions, along } = useMemo(() => {
    const pieces = chartedPieces(route);
    return {
      chart: chartOf(route, pieces, thresholds),
      positions: pieces.map((piece) => pieceStart(route, piece)),
      along: pieces.map((piece) => route.distanceM[piece] / distanceUnit().metres),
    };
  }, [route, preferences.value]);
  useEffect(() => pointed.subscribe((pointer) => setPoint(indexNear(positions, pointer))), [positions]);
  return (
    <>
      <Chart
        {...chart}
        cursor={along[point]}
        onCursor={(x) => setPoint(x === undefined ? -1 : along.indexOf(x))}
        onPick={(x) => openProfile({ to: positions[along.indexOf(x)] })}
      />
      {positions[point] && (
        <Pin position={positions[point]}>
          <span class="cursor-pin" />
        </Pin>
      )}
    </>
  );
}
