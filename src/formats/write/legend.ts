import { roundFigureWithin } from '../../core/rounding.ts';
import type { Language, Text } from '../../core/text.ts';
import type { Coverage } from '../../coverage/raster.ts';
import { assumptionsCaption, coverageTitle, smallPrint, stationCaption, zoneRanges } from './captions.ts';
import { type Font, fontFor } from './font/font.ts';
import { canLetter, drawText, type Pen, textWidthPx, wrappedLines } from './font/lettering.ts';
import { onHatch, ZONE_NAMES, ZONES } from './palette.ts';
import { type Box, blankPicture, cellInk, fillBox, LETTER_SHADES, PAPER_INK, type Picture } from './picture.ts';

const MAX_STATIONS_LISTED = 8;
const MAX_NAME_CHARACTERS = 60;
const LINE_SPACING = 1.45;
const SWATCH_NOTE: Text = { en: 'Each swatch shows water, then land.', ja: '色見本の左は水域、右は陸地です。' };
const FULL_INK = PAPER_INK + LETTER_SHADES;

export interface Script {
  readonly language: Language;
  readonly font: Font;
}

export interface LegendLayout extends Script {
  readonly widthPx: number;
  /** The size of the body's type, which sets every other measure. */
  readonly sizePx: number;
  /** For a legend that is joined to its chart, which then gets a scale bar and the list of stations. */
  readonly metresPerPx?: number;
}

/** A horizontal band of the legend. */
interface Row {
  readonly heightPx: number;
  readonly draw?: (picture: Picture, left: number, top: number) => void;
}

function textRows(words: string, pen: Pen, widthPx: number): Row[] {
  return wrappedLines(words, pen, widthPx).map((line) => ({
    heightPx: LINE_SPACING * pen.sizePx,
    draw: (picture, left, top): void => drawText(picture, line, pen, [left, top + pen.sizePx]),
  }));
}

/** The zone on water and, past a piece of coast, on land. */
function drawSwatch(picture: Picture, zone: (typeof ZONES)[number], box: Box, landIsBare: boolean): void {
  const frame = { left: box.left - 1, top: box.top - 1, width: box.width + 2, height: box.height + 2 };
  const coastX = Math.round(box.left + 0.68 * box.width);
  fillBox(picture, frame, () => PAPER_INK + Math.round(0.6 * LETTER_SHADES));
  fillBox(picture, box, (x, y) => {
    const fill = zone === 'unknown' && !onHatch(x, y) ? 'bare' : zone;
    return x < coastX ? cellInk(fill, 'water') : cellInk(landIsBare ? 'bare' : fill, x === coastX ? 'coast' : 'land');
  });
}

/** The four zones, side by side if they fit and else in a column. */
function keyRows({ settings }: Coverage, { language, font, sizePx, widthPx }: LegendLayout): Row[] {
  const ranges = zoneRanges(settings.thresholds);
  const [namePen, rangePen] = [
    { font, sizePx, bold: true },
    { font, sizePx: 0.87 * sizePx },
  ];
  const wordsLeft = 3.5 * sizePx;
  const keyWidthPx =
    wordsLeft + Math.max(...ZONES.map((zone) => textWidthPx(ranges[zone][language], rangePen))) + sizePx;
  const perRow = [4, 2].find((count) => count * keyWidthPx <= widthPx) ?? 1;
  const pitchPx = Math.min(widthPx / perRow, 1.15 * keyWidthPx);
  return Array.from({ length: ZONES.length / perRow }, (_, row) => ({
    heightPx: 2.9 * sizePx,
    draw: (picture, rowLeft, top): void => {
      for (const [column, zone] of ZONES.slice(row * perRow, (row + 1) * perRow).entries()) {
        const left = rowLeft + column * pitchPx;
        const swatch = { left: left + 1, top: top + 0.2 * sizePx, width: 2.8 * sizePx, height: 2 * sizePx };
        drawSwatch(picture, zone, swatch, settings.zones === 'water');
        drawText(picture, ZONE_NAMES[zone][language], namePen, [left + wordsLeft, top + sizePx]);
        drawText(picture, ranges[zone][language], rangePen, [left + wordsLeft, top + 2.15 * sizePx]);
      }
    },
  }));
}

/** Takes no height: it stands at the right of the row that follows. */
function scaleBarRow(metresPerPx: number, { font, sizePx, widthPx }: LegendLayout): Row {
  const lengthM = roundFigureWithin(0.22 * widthPx * metresPerPx);
  const label = lengthM < 1000 ? `${lengthM} m` : `${lengthM / 1000} km`;
  const pen = { font, sizePx: 0.87 * sizePx };
  const [barPx, rulePx] = [lengthM / metresPerPx, Math.ceil(sizePx / 10)];
  return {
    heightPx: 0,
    draw: (picture, rowLeft, top): void => {
      const [left, bottom] = [rowLeft + widthPx - barPx, Math.round(top + 1.3 * sizePx)];
      const rule = (from: number, width: number, height: number): void =>
        fillBox(picture, { left: from, top: bottom - height, width, height }, () => FULL_INK);
      rule(left, barPx, rulePx);
      for (const end of [left, left + barPx - rulePx]) rule(end, rulePx, 0.5 * sizePx);
      drawText(picture, label, pen, [left - textWidthPx(label, pen) - 0.4 * sizePx, bottom]);
    },
  };
}

const moreStations = (count: number): Text => ({ en: `And ${count} more`, ja: `ほか ${count} 局` });

/** Numbered as on the chart. A name that the font cannot spell is left out rather than garbled. */
function stationLines({ stations }: Coverage, { language, font }: Script): string[] {
  const lines = stations.slice(0, MAX_STATIONS_LISTED).map((station, index) => {
    const name = station.name.trim();
    const shortName = name.length > MAX_NAME_CHARACTERS ? `${name.slice(0, MAX_NAME_CHARACTERS)}...` : name;
    const number = stations.length > 1 ? `${index + 1}. ` : '';
    return `${number}${name !== '' && canLetter(shortName, font) ? `${shortName}: ` : ''}${stationCaption(station)[language]}`;
  });
  const more = stations.length - lines.length;
  return more > 0 ? [...lines, moreStations(more)[language]] : lines;
}

/** Every word that a legend can hold. */
function wordsOf(coverage: Coverage, language: Language): string {
  const { settings, stations } = coverage;
  const texts = [
    coverageTitle(settings),
    ...Object.values(ZONE_NAMES),
    ...Object.values(zoneRanges(settings.thresholds)),
    ...stations.map(stationCaption),
    SWATCH_NOTE,
    moreStations(0),
    assumptionsCaption(coverage),
    ...smallPrint(coverage),
  ];
  return [...stations.map(({ name }) => name), ...texts.map((text) => text[language])].join('');
}

export async function legendScript(coverage: Coverage, language: Language): Promise<Script> {
  return { language, font: await fontFor(wordsOf(coverage, language)) };
}

/** The key, assumptions, warnings and credits on a sheet of paper as high as they need. */
export function legendPicture(coverage: Coverage, layout: LegendLayout): Picture {
  const { language, font, widthPx, sizePx, metresPerPx } = layout;
  const marginPx = Math.round(1.3 * sizePx);
  const innerPx = widthPx - 2 * marginPx;
  const inner = { ...layout, widthPx: innerPx };
  const onChart = metresPerPx !== undefined;
  const details = [...(onChart ? stationLines(coverage, layout) : []), assumptionsCaption(coverage)[language]];
  const rows: Row[] = [
    ...(onChart ? [scaleBarRow(metresPerPx, inner)] : []),
    ...textRows(coverageTitle(coverage.settings)[language], { font, sizePx: 1.3 * sizePx, bold: true }, innerPx),
    { heightPx: 0.6 * sizePx },
    ...keyRows(coverage, inner),
    ...textRows(SWATCH_NOTE[language], { font, sizePx: 0.8 * sizePx }, innerPx),
    { heightPx: 0.5 * sizePx },
    ...details.flatMap((line) => textRows(line, { font, sizePx: 0.87 * sizePx }, innerPx)),
    { heightPx: 0.5 * sizePx },
    ...smallPrint(coverage).flatMap((text) => textRows(text[language], { font, sizePx: 0.8 * sizePx }, innerPx)),
  ];
  const picture = blankPicture(widthPx, Math.round(rows.reduce((sum, row) => sum + row.heightPx, 1.6 * marginPx)));
  picture.inks.fill(PAPER_INK);
  let top = 0.8 * marginPx;
  for (const row of rows) {
    row.draw?.(picture, marginPx, top);
    top += row.heightPx;
  }
  return picture;
}
