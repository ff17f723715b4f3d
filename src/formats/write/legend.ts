import { scaleBarLength } from '../../core/numbers.ts';
import type { Language, Text } from '../../core/text.ts';
import { assumptionsCaption, coverageTitle, footnotes, stationCaption, zoneRanges } from './captions.ts';
import { canDrawText, drawText, type TextStyle, textWidthPx, wrappedLines } from './font/draw-text.ts';
import { type Font, fontFor } from './font/font.ts';
import {
  BACKGROUND_INDEX,
  type Box,
  blankImage,
  cellIndex,
  fillBox,
  type IndexedImage,
  TEXT_SHADES,
} from './indexed-image.ts';
import { onHatch, ZONE_NAMES, ZONES } from './palette.ts';
import type { Provenance } from './provenance.ts';

const MAX_STATIONS_LISTED = 8;
const MAX_NAME_CHARACTERS = 60;
const LINE_SPACING = 1.45;
const SWATCH_NOTE: Text = {
  en: 'Each swatch shows water, then land. What is blank is not computed.',
  ja: '色見本の左は水域、右は陸地です。空白は計算範囲外です。',
};
const TEXT_INDEX = BACKGROUND_INDEX + TEXT_SHADES;

export interface LegendFont {
  readonly language: Language;
  readonly font: Font;
}

export interface LegendLayout extends LegendFont {
  readonly widthPx: number;
  /** The size of the body's type, which sets every other measure. */
  readonly sizePx: number;
  /** For a legend that is joined to its chart, which then gets a scale bar and the list of stations. */
  readonly metresPerPx?: number;
  readonly hasStudyArea?: boolean;
}

/** A horizontal band of the legend. */
interface LegendRow {
  readonly heightPx: number;
  readonly draw?: (image: IndexedImage, left: number, top: number) => void;
}

function textRows(words: string, style: TextStyle, widthPx: number): LegendRow[] {
  return wrappedLines(words, style, widthPx).map((line) => ({
    heightPx: LINE_SPACING * style.sizePx,
    draw: (image, left, top): void => drawText(image, line, style, [left, top + style.sizePx]),
  }));
}

/** The zone on water and, past a piece of coast, on land. */
function drawSwatch(image: IndexedImage, zone: (typeof ZONES)[number], box: Box, landIsBare: boolean): void {
  const frame = { left: box.left - 1, top: box.top - 1, width: box.width + 2, height: box.height + 2 };
  const coastX = Math.round(box.left + 0.68 * box.width);
  fillBox(image, frame, () => BACKGROUND_INDEX + Math.round(0.6 * TEXT_SHADES));
  fillBox(image, box, (x, y) => {
    const fill = zone === 'unknown' && !onHatch(x, y) ? 'bare' : zone;
    return x < coastX
      ? cellIndex(fill, 'water')
      : cellIndex(landIsBare ? 'bare' : fill, x === coastX ? 'coast' : 'land');
  });
}

/** The four zones, side by side if they fit and else in a column. */
function keyRows({ settings }: Provenance, { language, font, sizePx, widthPx }: LegendLayout): LegendRow[] {
  const ranges = zoneRanges(settings.thresholds);
  const [nameStyle, rangeStyle] = [
    { font, sizePx, bold: true },
    { font, sizePx: 0.87 * sizePx },
  ];
  const wordsLeft = 3.5 * sizePx;
  const keyWidthPx =
    wordsLeft + Math.max(...ZONES.map((zone) => textWidthPx(ranges[zone][language], rangeStyle))) + sizePx;
  const perRow = [4, 2].find((count) => count * keyWidthPx <= widthPx) ?? 1;
  const pitchPx = Math.min(widthPx / perRow, 1.15 * keyWidthPx);
  return Array.from({ length: ZONES.length / perRow }, (_, row) => ({
    heightPx: 2.9 * sizePx,
    draw: (image, rowLeft, top): void => {
      for (const [column, zone] of ZONES.slice(row * perRow, (row + 1) * perRow).entries()) {
        const left = rowLeft + column * pitchPx;
        const swatch = { left: left + 1, top: top + 0.2 * sizePx, width: 2.8 * sizePx, height: 2 * sizePx };
        drawSwatch(image, zone, swatch, settings.zones === 'water');
        drawText(image, ZONE_NAMES[zone][language], nameStyle, [left + wordsLeft, top + sizePx]);
        drawText(image, ranges[zone][language], rangeStyle, [left + wordsLeft, top + 2.15 * sizePx]);
      }
    },
  }));
}

/** Takes no height: it stands at the right of the row that follows. */
function scaleBarRow(metresPerPx: number, { font, sizePx, widthPx }: LegendLayout): LegendRow {
  const lengthM = scaleBarLength(0.22 * widthPx * metresPerPx);
  const label = lengthM < 1000 ? `${lengthM} m` : `${lengthM / 1000} km`;
  const style = { font, sizePx: 0.87 * sizePx };
  const [barPx, rulePx] = [lengthM / metresPerPx, Math.ceil(sizePx / 10)];
  return {
    heightPx: 0,
    draw: (image, rowLeft, top): void => {
      const [left, bottom] = [rowLeft + widthPx - barPx, Math.round(top + 1.3 * sizePx)];
      const rule = (from: number, width: number, height: number): void =>
        fillBox(image, { left: from, top: bottom - height, width, height }, () => TEXT_INDEX);
      rule(left, barPx, rulePx);
      for (const end of [left, left + barPx - rulePx]) rule(end, rulePx, 0.5 * sizePx);
      drawText(image, label, style, [left - textWidthPx(label, style) - 0.4 * sizePx, bottom]);
    },
  };
}

const moreStations = (count: number): Text => ({ en: `And ${count} more`, ja: `ほか ${count} 局` });

const STUDY_NOTE: Text = { en: 'The dashed line is the study area.', ja: '破線は対象区域です。' };

/** Numbered as on the chart. A name that the font cannot spell is left out rather than garbled. */
function stationLines({ stations }: Provenance, { language, font }: LegendFont): string[] {
  const lines = stations.slice(0, MAX_STATIONS_LISTED).map((station, index) => {
    const name = station.name.trim();
    const shortName = name.length > MAX_NAME_CHARACTERS ? `${name.slice(0, MAX_NAME_CHARACTERS)}...` : name;
    const number = stations.length > 1 ? `${index + 1}. ` : '';
    return `${number}${name !== '' && canDrawText(shortName, font) ? `${shortName}: ` : ''}${stationCaption(station)[language]}`;
  });
  const more = stations.length - lines.length;
  return more > 0 ? [...lines, moreStations(more)[language]] : lines;
}

/** Every word that a legend can hold. */
function wordsOf(coverage: Provenance, language: Language): string {
  const { settings, stations } = coverage;
  const texts = [
    coverageTitle(settings),
    ...Object.values(ZONE_NAMES),
    ...Object.values(zoneRanges(settings.thresholds)),
    ...stations.map(stationCaption),
    SWATCH_NOTE,
    STUDY_NOTE,
    moreStations(0),
    assumptionsCaption(coverage),
    ...footnotes(coverage),
  ];
  return [...stations.map(({ name }) => name), ...texts.map((text) => text[language])].join('');
}

export async function legendFont(coverage: Provenance, language: Language): Promise<LegendFont> {
  return { language, font: await fontFor(wordsOf(coverage, language)) };
}

/** The key, assumptions, warnings and credits in an image as high as they need. */
export function legendImage(coverage: Provenance, layout: LegendLayout): IndexedImage {
  const { language, font, widthPx, sizePx, metresPerPx } = layout;
  const marginPx = Math.round(1.3 * sizePx);
  const innerPx = widthPx - 2 * marginPx;
  const inner = { ...layout, widthPx: innerPx };
  const onChart = metresPerPx !== undefined;
  const details = [
    ...(layout.hasStudyArea ? [STUDY_NOTE[language]] : []),
    ...(onChart ? stationLines(coverage, layout) : []),
    assumptionsCaption(coverage)[language],
  ];
  const rows: LegendRow[] = [
    ...(onChart ? [scaleBarRow(metresPerPx, inner)] : []),
    ...textRows(coverageTitle(coverage.settings)[language], { font, sizePx: 1.3 * sizePx, bold: true }, innerPx),
    { heightPx: 0.6 * sizePx },
    ...keyRows(coverage, inner),
    ...textRows(SWATCH_NOTE[language], { font, sizePx: 0.8 * sizePx }, innerPx),
    { heightPx: 0.5 * sizePx },
    ...details.flatMap((line) => textRows(line, { font, sizePx: 0.87 * sizePx }, innerPx)),
    { heightPx: 0.5 * sizePx },
    ...footnotes(coverage).flatMap((text) => textRows(text[language], { font, sizePx: 0.8 * sizePx }, innerPx)),
  ];
  const image = blankImage(widthPx, Math.round(rows.reduce((sum, row) => sum + row.heightPx, 1.6 * marginPx)));
  image.indices.fill(BACKGROUND_INDEX);
  let top = 0.8 * marginPx;
  for (const row of rows) {
    row.draw?.(image, marginPx, top);
    top += row.heightPx;
  }
  return image;
}
