import Papa from 'papaparse';

export interface Row {
  /** Where the row starts, from 1. */
  readonly line: number;
  /** Not trimmed. A short row has fewer cells than the header. */
  readonly cells: readonly string[];
  /** A quote is never closed, or the line is too long; `cells` is then empty. */
  readonly damaged: boolean;
}

export interface Sink<Item> {
  push(item: Item): void;
  end(): void;
}

export const MAX_LINE_CHARACTERS = 1_000_000;
/** A quoted cell may run over this many lines. Past it, a stray quote costs one row and not the rest of a log. */
const MAX_ROW_LINES = 100;

/** Cuts chunks of text into lines, whichever way they end. A line past the limit comes cut, but still past it. */
export function lineSplitter(onLine: (line: string) => void): Sink<string> {
  let partial = '';
  let afterReturn = false;
  return {
    push(chunk: string): void {
      if (chunk === '') return;
      const text = afterReturn && chunk.startsWith('\n') ? chunk.slice(1) : chunk;
      afterReturn = chunk.endsWith('\r');
      const lines = text.includes('\r') ? text.split(/\r\n?|\n/) : text.split('\n');
      lines[0] = partial.length > MAX_LINE_CHARACTERS ? partial : partial + lines[0];
      partial = lines.pop() ?? '';
      for (const line of lines) onLine(line);
    },
    end(): void {
      if (partial !== '') onLine(partial);
    },
  };
}

/** Makes a function from a row's text to its cells: `open` if a quoted cell goes on, `damaged` if it cannot. */
export function cellSplitter(delimiter: string): (text: string) => string[] | 'open' | 'damaged' {
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  // People type a space after the delimiter, which would hide the quote from the parser.
  const padding = new RegExp(`(^|[${delimiter}]) {1,40}"(?!"[^${delimiter}])`, 'g');
  return (text: string): string[] | 'open' | 'damaged' => {
    if (text.length > MAX_LINE_CHARACTERS) return 'damaged';
    // Most rows of a long log have no quotes, and are split in a third of the time.
    if (!text.includes('"')) return text.split(delimiter);
    const unpadded = text.replace(padding, '$1"');
    const { data, errors }: Papa.ParseResult<string[]> = parser.parse(`${unpadded}\n`, 0, false);
    if (errors.length === 0) return data[0];
    return errors[0].code === 'MissingQuotes' ? 'open' : 'damaged';
  };
}

/** Gathers lines into rows. `firstLine` is the number of the first line that it will be given. */
export function rowReader(delimiter: string, firstLine: number, onRow: (row: Row) => void): Sink<string> {
  const split = cellSplitter(delimiter);
  let pending: string[] = [];
  let line = firstLine;

  const reportDamagedRow = (): void => {
    const [, ...rest] = pending;
    pending = [];
    onRow({ line: line++, cells: [], damaged: true });
    for (const text of rest) push(text);
  };

  const push = (text: string): void => {
    const first = pending.length === 0;
    // Only a lone quote can close a cell, so other lines need no second parse.
    const mayClose = first || text.replaceAll('""', '').includes('"');
    const cells = mayClose ? split(first ? text : `${pending.join('\n')}\n${text}`) : 'open';
    if (typeof cells === 'string') {
      pending.push(text);
      if (cells === 'damaged' || pending.length > MAX_ROW_LINES) reportDamagedRow();
      return;
    }
    const row = { line, cells, damaged: false };
    line += pending.length + 1;
    if (!first) pending = [];
    onRow(row);
  };

  return {
    push,
    end(): void {
      while (pending.length > 0) reportDamagedRow();
    },
  };
}
