import type { ComponentChildren, VNode } from 'preact';
import { ROUTE_COLOURS, ROUTE_ZONE_NAMES } from '../../../analysis/routes/assess.ts';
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
import { zonesOnLand } from '../../state/map-options.ts';
import { t } from '../../ui/preferences.ts';
import { Swatch, ZoneTag } from '../../ui/swatch.tsx';
import type { ReportContents } from './contents.ts';
import { keysOf, LINE_NAMES, linesOf, SIGN_NAMES, SIGNS, signsOf } from './map-marks.ts';
import { sheetOf } from './sheet.ts';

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

/** The legend of all that the map shows, and of nothing else. */
export function MapKey({ contents }: { readonly contents: ReportContents }): VNode {
  const { grid, routes, result, areas } = contents;
  const sheet = sheetOf(grid);
  const [signs, lines] = [signsOf(contents, sheet), linesOf(contents, sheet)];
  const ranges = zoneRanges(result.settings.thresholds);
  // A study area may leave out unknown ground that the map shows.
  const mayBeUnknown = areas.all.unknown > 0 || result.studyAreas.length > 0;
  const zones = keysOf(ranges).filter((zone) => zone !== 'unknown' || mayBeUnknown);
  const landIsBare = !zonesOnLand.value;
  const onLand = (zone: keyof typeof ranges): string =>
    hexColour(colourOver(withAlpha(ZONE_COLOURS[zone], ON_LAND_ALPHA), CHART_COLOURS.land));
  return (
    <ul class="report-key" aria-label={t({ en: 'Legend', ja: '凡例' })}>
      {zones.map((zone) => (
        <li key={zone} class="report-zone">
          <span class="tag">
            {!landIsBare && <Swatch colour={onLand(zone)} shape={zone === 'unknown' ? 'hatch' : 'area'} />}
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
  );
}
