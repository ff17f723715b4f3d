/** Give numbers as numbers: a string is always kept as text. Null, undefined and NaN leave the cell empty. */
export type CsvCell = string | number | boolean | null | undefined;

/** Spreadsheets skip leading blanks, and Japanese Excel takes the full-width signs for formulas too. */
const FORMULA_START = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
/** Where the list separator is a semicolon or a tab, an unquoted one would start a cell of the user's choosing. */
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;
const CONTROL_CHARACTERS = /(?![\t\r\n])\p{Cc}/gu;

function csvField(cell: CsvCell): string {
  if (typeof cell === 'number') return Number.isFinite(cell) ? String(cell) : '';
  const words = String(cell ?? '').replace(CONTROL_CHARACTERS, '');
  const inert = FORMULA_START.test(words) ? `'${words}` : words;
  return NEEDS_QUOTES.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** RFC 4180 in UTF-8, with the byte-order mark without which Excel reads Japanese as Shift JIS. */
export function csvBytes(header: readonly string[], rows: readonly (readonly CsvCell[])[]): Uint8Array {
  const lines = [header, ...rows].map((row) => `${row.map(csvField).join(',')}\r\n`);
  return new TextEncoder().encode(`\uFEFF${lines.join('')}`);
}
