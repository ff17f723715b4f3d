import { inputError, type ShimakageError } from '../../core/errors.ts';
import { checkMatches, READ_LIMITS } from '../../core/limits.ts';
import { quoted, type Text } from '../../core/text.ts';
import { type Column, type ColumnNames, type Columns, chosenColumns, matchColumns, withUnitsRow } from './columns.ts';
import { emptyFile, errorAt, lineLocation, withLocation } from './location.ts';
import { cellSplitter, lineSplitter, type Row, rowReader, type Sink } from './rows.ts';

/** What a reader looks for in a table. */
export interface TableSpec<Key extends string> {
  readonly names: ColumnNames<Key>;
  /** The header is the first line that has every column of one of these sets. */
  readonly required: readonly (readonly Key[])[];
  /** A header that would do, for the message when none is found. */
  readonly example: string;
}

export interface Header<Key extends string> {
  readonly line: number;
  readonly delimiter: string;
  readonly titles: readonly string[];
  readonly columns: Columns<Key>;
}

export interface Table<Key extends string> extends Header<Key> {
  readonly rows: readonly Row[];
}

const DELIMITERS = ['\t', ';', ',', '|'];
/** How far down the header may be, under titles and notes. */
const MAX_HEADER_LINE = 100;
const MAX_HEADER_CHARACTERS = 20_000;

/** The header, if this line is it. The delimiter is the one that reveals the most of the wanted columns. */
function headerOn<Key extends string>(text: string, line: number, spec: TableSpec<Key>): Header<Key> | undefined {
  if (text.length > MAX_HEADER_CHARACTERS) return undefined;
  const [best] = DELIMITERS.flatMap((delimiter) => {
    const titles = cellSplitter(delimiter)(text);
    if (typeof titles === 'string') return [];
    const titled = titles.filter((title) => title.trim() !== '').length;
    if (titled > READ_LIMITS.columns) return [];
    const matches = matchColumns(titles, spec.names);
    const rank = spec.required.findIndex((keys) => keys.every((key) => matches.has(key)));
    // A title such as "Positions" or "Coordinates (WGS 84)" is one cell that reads like one column.
    const lone = matches.size === 1 && titled === 1 && !/^\W*wkt\W*$/i.test(text);
    return rank < 0 || lone ? [] : [{ delimiter, titles, matches, rank }];
  }).sort((a, b) => a.rank - b.rank || b.matches.size - a.matches.size);
  return best && { line, delimiter: best.delimiter, titles: best.titles, columns: chosenColumns(best.matches) };
}

/** Whether the start of a text holds such a table's header. */
export function hasHeader<Key extends string>(head: string, spec: TableSpec<Key>): boolean {
  return head.split(/\r\n?|\n/, MAX_HEADER_LINE).some((text, index) => headerOn(text, index + 1, spec) !== undefined);
}

function noHeader(fileName: string, example: string, firstText: string | undefined): ShimakageError {
  if (firstText === undefined) return emptyFile(fileName);
  return inputError('no-header', {
    en: `${fileName} has no header that names its columns; it starts with ${quoted(firstText).en}. Put a line such as "${example}" above the rows, with commas, semicolons or tabs between the columns.`,
    ja: `${fileName} に列名の見出し行が見つかりません（先頭は${quoted(firstText).ja}です）。データの上に「${example}」のような行を置き、列はコンマ、セミコロン、タブのいずれかで区切ってください。`,
  });
}

/** Empty rows, rules of dashes, comments, and the header again where files were joined. */
function isNonDataRow({ cells, damaged }: Row, titles: readonly string[]): boolean {
  const first = cells.findIndex((cell) => cell.trim() !== '');
  if (first < 0) return !damaged;
  if (cells.every((cell) => /^[-= ]*$/.test(cell))) return true;
  if (cells[first].startsWith('#') && cells.every((cell, index) => index === first || cell.trim() === '')) return true;
  return cells.every((cell, index) => cell.trim() === titles[index]?.trim());
}

/**
 * Reads a table from chunks of text in constant memory. `onHeader` is called once, and gives the function that takes
 * each row. `push` or `end` throws if there is no header.
 */
export function tableReader<Key extends string>(
  fileName: string,
  spec: TableSpec<Key>,
  onHeader: (header: Header<Key>) => (row: Row) => void,
): Sink<string> {
  let rows: Sink<string> | undefined;
  let line = 0;
  let firstText: string | undefined;
  /** The lines of a header whose quoted titles hold line breaks. */
  let wrapped = '';

  const seekHeader = (text: string): void => {
    if (++line > MAX_HEADER_LINE) throw noHeader(fileName, spec.example, firstText ?? '');
    if (text.trim() !== '') firstText ??= text;
    const whole = wrapped === '' ? text : `${wrapped}\n${text}`;
    const header = withLocation(
      lineLocation(fileName, line),
      () => headerOn(whole, line, spec) ?? headerOn(text, line, spec),
    );
    wrapped = whole.length < MAX_HEADER_CHARACTERS && whole.split('"').length % 2 === 0 ? whole : '';
    if (header === undefined) return;
    const onRow = onHeader(header);
    rows = rowReader(header.delimiter, line + 1, (row) => {
      if (!isNonDataRow(row, header.titles)) onRow(row);
    });
  };

  const lines = lineSplitter((text) => (rows === undefined ? seekHeader(text) : rows.push(text)));
  return {
    push: lines.push,
    end(): void {
      lines.end();
      if (rows === undefined) throw noHeader(fileName, spec.example, firstText);
      rows.end();
    },
  };
}

/** The cell's text, trimmed; empty if the table has no such column or the row stops short of it. */
export function cellOf({ cells }: Pick<Row, 'cells'>, column: Pick<Column, 'index'> | undefined): string {
  return column === undefined ? '' : (cells[column.index] ?? '').trim();
}

function rowFault({ cells, damaged }: Row, width: number): Text | undefined {
  if (damaged) {
    return {
      en: 'A quotation mark is not closed, or the line is too long. Put the whole cell in quotes, and double the quotes inside it.',
      ja: '引用符が閉じられていないか、行が長すぎます。セル全体を引用符で囲み、中の引用符は 2 つ重ねてください。',
    };
  }
  if (cells.slice(width).every((cell) => cell.trim() === '')) return undefined;
  return {
    en: `The row has ${cells.length} cells, but the header has ${width}. Put quotes around any cell that holds the delimiter, such as a name or a number with a comma.`,
    ja: `見出しは ${width} 列ですが、この行は ${cells.length} 列あります。コンマ入りの名前や数値など、区切り文字を含むセルは引用符で囲んでください。`,
  };
}

/** Takes the error of a row that is then left out. */
export type OnBadRow = (error: ShimakageError) => void;

/** A whole table, in which every row must be valid unless `onBadRow` takes it. The first may give the columns' units. */
export function readTable<Key extends string>(
  fileName: string,
  text: string,
  spec: TableSpec<Key>,
  maxRows: number,
  onBadRow?: OnBadRow,
): Table<Key> {
  checkMatches(fileName, text, /\r\n?|\n/, READ_LIMITS.lines, { en: 'lines', ja: '行' });
  const tables: Table<Key>[] = [];
  const reader = tableReader(fileName, spec, (header) => {
    const rows: Row[] = [];
    let count = 0;
    tables.push({ ...header, rows });
    return (row: Row): void => {
      const fault = rowFault(row, header.titles.length);
      const error = fault && errorAt(lineLocation(fileName, row.line), 'bad-row', fault);
      if (error === undefined) rows.push(row);
      else if (onBadRow) onBadRow(error);
      else throw error;
      if (++count <= maxRows) return;
      throw inputError('too-many', {
        en: `${fileName} has more than ${maxRows} rows, which is the limit. Remove some, or split the file.`,
        ja: `${fileName} は上限の ${maxRows} 行を超えています。行を減らすか、ファイルを分けてください。`,
      });
    };
  });
  reader.push(text);
  reader.end();
  const [table] = tables;
  const columns = withUnitsRow(table.columns, table.rows[0]?.cells ?? []);
  const rows = columns === undefined ? table.rows : table.rows.slice(1);
  if (rows.length > 0) return { ...table, columns: columns ?? table.columns, rows };
  throw inputError('empty-file', {
    en: `${fileName} has a header but no rows under it.`,
    ja: `${fileName} には見出し行だけがあり、データがありません。`,
  });
}
