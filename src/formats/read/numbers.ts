import { inputError } from '../../core/errors.ts';
import { METRES_PER_FOOT, METRES_PER_NAUTICAL_MILE } from '../../core/numbers.ts';
import { normalizeCharacters, quoted } from '../../core/text.ts';
import type { Column } from './columns.ts';
import { cellOf, type Table } from './table.ts';

/** What a file's numbers show about its decimal mark: one of the two, that either may be meant, or nothing. */
export type DecimalMark = '.' | ',' | 'mixed' | undefined;

const METRES_PER_UNIT: readonly (readonly [RegExp, number])[] = [
  [/^(?:m|met(?:er|re)s?|メートル)$/, 1],
  [/^(?:km|kilomet(?:er|re)s?)$/, 1000],
  [/^(?:ft|feet|foot|フィート|')$/, METRES_PER_FOOT],
  [/^(?:nm|nmi|海里)$/, METRES_PER_NAUTICAL_MILE],
  [/^(?:mi|miles?)$/, 1609.344],
  [/^cm$/, 0.01],
  [/^mm$/, 0.001],
];

const MAX_CHARACTERS = 60;
/** 1,234 and 1.234 may each be a thousand and more, or one and a bit. */
const EITHER_WAY = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;

export function metresPer(unit: string): number | undefined {
  return METRES_PER_UNIT.find(([pattern]) => pattern.test(unit))?.[1];
}

/** The number as written, less the spaces or apostrophes that group its digits, and the unit after it. */
function splitQuantity(cell: string): { digits: string; unit: string } | undefined {
  if (cell.length > MAX_CHARACTERS) return undefined;
  const plain = normalizeCharacters(cell)
    .toLowerCase()
    .replace(/(?<=\d)[ '](?=\d{3}(?!\d))/g, '');
  const found = /^([-+]?[\d.,]+(?:e[-+]?\d+)?) ?(\D*)$/.exec(plain);
  return found === null ? undefined : { digits: found[1], unit: found[2] };
}

/** The decimal mark that a number proves, if it proves one. */
function markShown(digits: string): '.' | ',' | undefined {
  const marks = digits.replace(/[^.,]/g, '');
  if (marks === '' || EITHER_WAY.test(digits)) return undefined;
  const last = marks.at(-1) === '.' ? '.' : ',';
  // A mark that comes twice groups thousands.
  if (marks.at(-2) !== last) return last;
  return last === '.' ? ',' : '.';
}

/** Tables with semicolons or tabs often come from where 1.234 is a thousand, so there only proof will do. */
export function decimalMarkOf(
  { rows, delimiter }: Table<string>,
  columns: readonly (Column | undefined)[],
): DecimalMark {
  let mark: DecimalMark;
  for (const cell of rows.flatMap((row) => columns.map((column) => cellOf(row, column)))) {
    const shown = markShown(splitQuantity(cell)?.digits ?? '');
    if (shown !== undefined && mark !== undefined && shown !== mark) return 'mixed';
    mark ??= shown;
  }
  return mark ?? (delimiter === ',' ? undefined : 'mixed');
}

function numberOf(digits: string, fileMark: DecimalMark): number {
  const unproven =
    EITHER_WAY.test(digits) && (fileMark === 'mixed' || (fileMark === undefined && digits.includes(',')));
  if (unproven) {
    const [large, small] = [digits.replace(/[.,]/, ''), Number(digits.replace(',', '.'))];
    throw inputError('ambiguous-number', {
      en: `${digits} could mean ${large} or ${small}. Write numbers with no thousands separator and with one kind of decimal mark.`,
      ja: `${digits} は ${large} とも ${small} とも読めます。桁区切りは付けず、小数点の記号を統一してください。`,
    });
  }
  const comma = (markShown(digits) ?? fileMark) === ',';
  const pointed = comma ? digits.replace(/[.,]/g, (mark) => (mark === ',' ? '.' : ',')) : digits;
  const wellGrouped = !pointed.includes(',') || /^[-+]?\d{1,3}(?:,\d{3})+(?:\.\d*)?$/.test(pointed);
  return wellGrouped ? Number(pointed.replaceAll(',', '')) : Number.NaN;
}

/** The metres in the unit that a column's title names, or undefined if it names none. */
export function columnUnitM(column: Column): number | undefined {
  const note = column.note.replace(/nautical miles?/, 'nm');
  const [unitM, ...others] = new Set(note.split(' ').flatMap((word) => metresPer(word) ?? []));
  if (others.length === 0 && !/^in$|\b(?:inch(?:es)?|yds?|yards?|fathoms?|cables?)\b/.test(note)) return unitM;
  throw inputError('bad-unit', {
    en: `The unit of the column ${quoted(column.title).en} cannot be used. Give one unit: m, km, ft or nm.`,
    ja: `列${quoted(column.title).ja}の単位は使えません。m、km、ft、nm のいずれか 1 つにしてください。`,
  });
}

/** A cell's length in metres. Its own unit comes first, then `unitM`, the column's. */
export function lengthM(cell: string, column: Column, unitM: number, mark: DecimalMark): number {
  const { digits = '', unit = '' } = splitQuantity(cell) ?? {};
  const metres =
    digits === '' ? Number.NaN : numberOf(digits, mark) * (unit === '' ? unitM : (metresPer(unit) ?? Number.NaN));
  if (Number.isFinite(metres)) return metres + 0;
  const title = quoted(column.title);
  throw inputError(
    'bad-number',
    cell === ''
      ? {
          en: `The cell under ${title.en} is empty. Fill it in, or remove the row.`,
          ja: `${title.ja}の欄が空です。値を入れるか、行を削除してください。`,
        }
      : {
          en: `${title.en} must be a number, not ${quoted(cell).en}.`,
          ja: `${title.ja}には数値が必要です（値: ${quoted(cell).ja}）。`,
        },
  );
}
