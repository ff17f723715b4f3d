import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { CHART_COLOURS, hexColour } from '../../../formats/write/palette.ts';
import { courseBetween, destination } from '../../../geo/geodesic.ts';
import { lineFeature, type ShapeStyle, useShapes } from '../../map/overlays.ts';
import { Pin } from '../../map/pin.tsx';
import { links, type PlanLink } from '../../state/links.ts';
import { LinkButton } from './station-editor.tsx';

const STYLES: readonly ShapeStyle[] = [
  { type: 'line', paint: { 'line-color': hexColour(CHART_COLOURS.paper), 'line-width': 4, 'line-opacity': 0.7 } },
  {
    type: 'line',
    paint: { 'line-color': hexColour(CHART_COLOURS.station), 'line-width': 1.6, 'line-dasharray': [4, 2] },
  },
];

function LinkLabel({ link }: { readonly link: PlanLink }): VNode {
  const { distanceM, bearingDeg } = courseBetween(link.station, link.repeater);
  return (
    <Pin position={destination(link.station, { distanceM: distanceM / 2, bearingDeg })}>
      <LinkButton link={link} />
    </Pin>
  );
}

export function RepeaterLinks(): VNode {
  const all = links.value;
  useShapes(
    'links',
    useMemo(() => all.map(({ station, repeater }) => lineFeature([station, repeater])), [all]),
    STYLES,
  );
  return <>{all.map((link) => link.lossDb !== undefined && <LinkLabel key={link.repeater.id} link={link} />)}</>;
}
