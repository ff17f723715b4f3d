import type { VNode } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { pieceStart, ROUTE_COLOURS, type RouteAssessment, sectionLine } from '../../../analysis/routes/assess.ts';
import type { Text } from '../../../core/text.ts';
import { hexColour } from '../../../formats/write/palette.ts';
import { zonesOnLand } from '../../state/map-options.ts';
import { t } from '../../ui/preferences.ts';
import { type ReportContents, routeMark } from './contents.ts';
import { labelPlaces } from './label-places.ts';
import { MARGIN, MapFrame } from './map-frame.tsx';
import { MapKey } from './map-key.tsx';
import { keysOf, linesOf, SIGNS, signsOf } from './map-marks.ts';
import { type Sheet, sheetOf } from './sheet.ts';

/** A map of half the page's width has its signs and letters this much larger. */
const SMALL_MAP_SCALE = 1.4;

function RouteLine({
  route,
  index,
  sheet,
}: {
  readonly route: RouteAssessment;
  readonly index: number;
  readonly sheet: Sheet;
}): VNode {
  const paths = route.sections.map((section) => sheet.path(sectionLine(route, section)));
  const first = route.sections.find(({ zone }) => zone !== 'outside');
  const start = first && sheet.spot(pieceStart(route, first.firstPiece));
  return (
    <g class="report-route">
      <path class="casing" d={paths.join('')} />
      {route.sections.map(({ zone, firstPiece }, at) => (
        <path key={firstPiece} d={paths[at]} stroke={hexColour(ROUTE_COLOURS[zone])} />
      ))}
      {start && (
        <text class="report-label" x={start.x} y={start.y + 9} text-anchor="middle">
          {routeMark(index)}
        </text>
      )}
    </g>
  );
}

interface MapDrawingProps {
  readonly contents: ReportContents;
  readonly label: Text;
  readonly isSmall?: boolean;
}

export function MapDrawing({ contents, label, isSmall }: MapDrawingProps): VNode {
  const { png, grid, routes } = contents;
  const address = useMemo(
    () => URL.createObjectURL(new Blob([png as Uint8Array<ArrayBuffer>], { type: 'image/png' })),
    [png],
  );
  useEffect(() => () => URL.revokeObjectURL(address), [address]);
  const sheet = sheetOf(grid);
  const { width, height } = sheet;
  const [signs, lines] = [signsOf(contents, sheet), linesOf(contents, sheet)];
  const scale = isSmall ? SMALL_MAP_SCALE : 1;
  const { left, top, right, bottom } = MARGIN;
  return (
    <svg role="img" aria-label={t(label)} viewBox={`${-left} ${-top} ${width + left + right} ${height + top + bottom}`}>
      <image href={address} width={width} height={height} preserveAspectRatio="none" />
      <MapFrame sheet={sheet} />
      {/* An inner drawing clips whatever runs off the map. */}
      <svg width={width} height={height} aria-hidden="true">
        {keysOf(lines).map((kind) => (
          <g key={kind}>
            <path class="report-line casing" d={lines[kind]} />
            <path class={`report-line ${kind}`} d={lines[kind]} />
          </g>
        ))}
        {routes.map((route, index) => (
          <RouteLine key={index} route={route} index={index} sheet={sheet} />
        ))}
        {signs.toReversed().map(({ kind, x, y }, index) => (
          <path
            key={index}
            class={`report-sign ${kind}`}
            d={SIGNS[kind]}
            transform={`translate(${x} ${y}) scale(${scale})`}
          />
        ))}
        {labelPlaces(signs, sheet, scale).map(({ x, y }, index) => (
          <text
            key={index}
            class={`report-label ${signs[index].kind}`}
            y={9}
            transform={`translate(${x} ${y}) scale(${scale})`}
            text-anchor="middle"
          >
            {signs[index].label}
          </text>
        ))}
      </svg>
    </svg>
  );
}

const ABOUT_THE_MAP: Text = {
  en: 'Basic transmission loss between a ship and the station or repeater that hears it best.',
  ja: '船と、最もよく受信できる受信局または中継局との間の基本伝送損です。',
};
const ABOUT_SWATCHES: Text = { en: ' Each swatch shows land, then water.', ja: '色見本の左は陸地、右は水域です。' };

export function ReportMap({ contents }: { readonly contents: ReportContents }): VNode {
  return (
    <figure class="report-map">
      <MapDrawing contents={contents} label={{ en: 'Map of the zones', ja: 'ゾーンの地図' }} />
      <figcaption>
        <MapKey contents={contents} />
        <p class="help">
          {t(ABOUT_THE_MAP)}
          {zonesOnLand.value && t(ABOUT_SWATCHES)}
        </p>
      </figcaption>
    </figure>
  );
}
