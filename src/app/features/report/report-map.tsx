import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import {
  pieceStart,
  ROUTE_COLOURS,
  ROUTE_ZONE_NAMES,
  type RouteAssessment,
  sectionLine,
} from '../../../analysis/routes/assess.ts';
import { listedSites } from '../../../analysis/sites/listing.ts';
import type { Text } from '../../../core/text.ts';
import { zoneRanges } from '../../../formats/write/captions.ts';
import {
  CHART_COLOURS,
  colourOver,
  hexColour,
  ON_LAND_ALPHA,
  withAlpha,
  ZONE_COLOURS,
} from '../../../formats/write/palette.ts';
import type { Area } from '../../../geo/shapes.ts';
import { isAdopted } from '../../state/site-search.ts';
import { ROLE_NAMES } from '../../state/stations.ts';
import { t } from '../../ui/preferences.ts';
import { Swatch, ZoneTag } from '../../ui/swatch.tsx';
import { type ReportContents, routeMark } from './contents.ts';
import { labelPlaces } from './label-places.ts';
import { MARGIN, MapFrame } from './map-frame.tsx';
import { type Sheet, type Spot, sheetOf } from './sheet.ts';

/** Each about its own centre. They differ in shape, since a report may be printed in grey. */
const SIGNS = {
  station: 'M-11 0a11 11 0 1 0 22 0 11 11 0 1 0-22 0',
  repeater: 'M0-14 14 0 0 14-14 0z',
  site: 'M0-16 15 11h-30z',
  alternative: 'M0-12 11 8h-22z',
} as const;

const SIGN_NAMES: Readonly<Record<keyof typeof SIGNS, Text>> = {
  ...ROLE_NAMES,
  site: { en: 'Proposed site', ja: '中継局の地点案' },
  alternative: { en: 'Alternative site', ja: '代替地' },
};

const LINE_NAMES = {
  link: { en: 'Link to a station', ja: '局への回線' },
  target: { en: 'Study area', ja: '対象区域' },
  excluded: { en: 'No sites here', ja: '除外区域' },
} as const;

interface Sign extends Spot {
  readonly kind: keyof typeof SIGNS;
  readonly label: string;
}

function signsOf({ result, search }: ReportContents, sheet: Sheet): Sign[] {
  const sites = (search ? listedSites(search) : [])
    .filter(({ site }) => !isAdopted(site))
    .map(
      ({ site, label, alternative }): Sign => ({
        ...sheet.spot(site),
        kind: alternative ? 'alternative' : 'site',
        label,
      }),
    );
  const stations = result.stations.map(
    (station, index): Sign => ({ ...sheet.spot(station), kind: station.role, label: String(index + 1) }),
  );
  return [...sites.toReversed(), ...stations];
}

function linesOf({ plan, links, search }: ReportContents, sheet: Sheet): Record<keyof typeof LINE_NAMES, string> {
  const outlines = (areas: readonly Area[]): string =>
    areas.flatMap(({ rings }) => rings.map((ring) => `${sheet.path(ring)}z`)).join('');
  const ends = [
    ...links.map(({ repeater, station }) => [repeater, station]),
    ...(search?.sites ?? []).filter((site) => !isAdopted(site)).map((site) => [site, site.backhaulTo]),
  ];
  return {
    target: outlines(plan.targetAreas),
    excluded: outlines(plan.excludedAreas),
    link: ends.map(sheet.path).join(''),
  };
}

function RouteLine({
  route,
  index,
  sheet,
}: {
  readonly route: RouteAssessment;
  readonly index: number;
  readonly sheet: Sheet;
}): VNode {
  const paths = route.sections.map((stretch) => sheet.path(sectionLine(route, stretch)));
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

function Key({ name, children }: { readonly name: Text; readonly children: ComponentChildren }): VNode {
  return (
    <li class="tag">
      <svg viewBox="-18 -18 36 36" aria-hidden="true">
        {children}
      </svg>
      {t(name)}
    </li>
  );
}

const keysOf = <Key extends string>(record: Readonly<Record<Key, unknown>>): Key[] => Object.keys(record) as Key[];

export function ReportMap({ contents }: { readonly contents: ReportContents }): VNode {
  const { png, grid, routes, result } = contents;
  const address = useMemo(
    () => URL.createObjectURL(new Blob([png as Uint8Array<ArrayBuffer>], { type: 'image/png' })),
    [png],
  );
  useEffect(() => () => URL.revokeObjectURL(address), [address]);
  const sheet = sheetOf(grid);
  const { width, height } = sheet;
  const [signs, lines, ranges] = [
    signsOf(contents, sheet),
    linesOf(contents, sheet),
    zoneRanges(result.settings.thresholds),
  ];
  const { left, top, right, bottom } = MARGIN;
  const landIsBare = result.settings.zones === 'water';
  const onLand = (zone: keyof typeof ranges): string =>
    hexColour(
      landIsBare ? CHART_COLOURS.land : colourOver(withAlpha(ZONE_COLOURS[zone], ON_LAND_ALPHA), CHART_COLOURS.land),
    );
  return (
    <figure class="report-map">
      <svg
        role="img"
        aria-label={t({ en: 'Map of the zones', ja: 'ゾーンの地図' })}
        viewBox={`${-left} ${-top} ${width + left + right} ${height + top + bottom}`}
      >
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
          {signs.map(({ kind, label, x, y }) => (
            <path
              key={`${kind} ${label}`}
              class={`report-sign ${kind}`}
              d={SIGNS[kind]}
              transform={`translate(${x} ${y})`}
            />
          ))}
          {labelPlaces(signs).map(({ x, y }, index) => (
            <text key={index} class={`report-label ${signs[index].kind}`} x={x} y={y + 9} text-anchor="middle">
              {signs[index].label}
            </text>
          ))}
        </svg>
      </svg>
      <figcaption>
        <ul aria-label={t({ en: 'Legend', ja: '凡例' })}>
          {keysOf(ranges).map((zone) => (
            <li key={zone} class="report-zone">
              <span class="tag">
                <Swatch colour={onLand(zone)} shape={zone === 'unknown' ? 'hatch' : 'area'} />
                <ZoneTag zone={zone} />
              </span>{' '}
              <small>{t(ranges[zone])}</small>
            </li>
          ))}
          {keysOf(SIGNS)
            .filter((kind) => signs.some((sign) => sign.kind === kind))
            .map((kind) => (
              <Key key={kind} name={SIGN_NAMES[kind]}>
                <path class={`report-sign ${kind}`} d={SIGNS[kind]} />
              </Key>
            ))}
          {keysOf(lines)
            .filter((kind) => lines[kind] !== '')
            .map((kind) => (
              <Key key={kind} name={LINE_NAMES[kind]}>
                <path class={`report-line ${kind}`} d="M-18 0h36" />
              </Key>
            ))}
          {keysOf(ROUTE_COLOURS)
            .filter((zone) => routes.some(({ zoneKm }) => zoneKm[zone] > 0))
            .map((zone) => (
              <Key
                key={zone}
                name={{
                  en: `Route: ${ROUTE_ZONE_NAMES[zone].en.toLowerCase()}`,
                  ja: `航路: ${ROUTE_ZONE_NAMES[zone].ja}`,
                }}
              >
                <path d="M-18 0h36" stroke-width={8} stroke={hexColour(ROUTE_COLOURS[zone])} />
              </Key>
            ))}
        </ul>
        <p class="help">
          {t({
            en: 'Basic transmission loss between a ship and the station or repeater that hears it best. Each swatch shows land, then water. What is blank is not computed.',
            ja: '船と、最もよく受信できる局または中継局との間の基本伝送損です。色見本の左は陸地、右は水域です。空白は計算範囲外です。',
          })}
        </p>
      </figcaption>
    </figure>
  );
}
