import { zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { inputError } from '../../core/errors.ts';
import type { NamedBytes } from '../../core/files.ts';
import { checkCount, checkMatches, READ_LIMITS } from '../../core/limits.ts';

export interface Worksheet {
  readonly name: string;
  /** As CSV, a row a line, so that a line's number is the row's. */
  readonly text: string;
}

const MAX_CELLS = 2_000_000;

/** read-excel-file fills the rectangle from A1 to the farthest cell, so its size is checked first. */
function checkSize(fileName: string, parts: readonly NamedBytes[]): void {
  const texts = parts.map(({ bytes }) => new TextDecoder().decode(bytes));
  checkMatches(fileName, texts.join(''), /<(?!\/)/, 2 * READ_LIMITS.nodes, { en: 'XML elements', ja: ' XML の要素' });
  let cells = 0;
  for (const text of texts) {
    let [rows, columns] = [0, 1];
    for (const [, letters, digits] of text.matchAll(/\sr\s*=\s*["']([^"'\d]*)([^"']*)/g)) {
      // A place that is not written plainly counts as endless.
      const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
      rows = Math.max(rows, /^\d+$/.test(digits) ? Number(digits) : Number.POSITIVE_INFINITY);
      columns = Math.max(columns, /^[A-Z]*$/.test(letters) ? column : Number.POSITIVE_INFINITY);
    }
    cells += rows * columns;
  }
  const counted = Math.min(cells, Number.MAX_SAFE_INTEGER);
  checkCount(fileName, counted, MAX_CELLS, { en: 'cells, empty ones included', ja: 'セル（空白を含む）' });
}

function cellText(cell: unknown): string {
  const text = cell instanceof Date ? (cell.toJSON() ?? '') : String(cell ?? '').replace(/[\r\n]+/g, ' ');
  return /[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The sheets of an .xlsx workbook, from the XML files inside it. A formula gives the value that was saved with it. */
export async function readWorksheets(fileName: string, parts: readonly NamedBytes[]): Promise<Worksheet[]> {
  checkSize(fileName, parts);
  // The library takes only a zip. One that we pack ourselves holds no more than we have checked.
  const zip = zipSync(Object.fromEntries(parts.map(({ name, bytes }) => [name, bytes])), { level: 0 });
  const sheets = await (async () => readXlsxFile(new Blob([zip])))().catch(() => {
    throw inputError('bad-workbook', {
      en: `The workbook ${fileName} is damaged. Open it in a spreadsheet, and save the sheet as CSV.`,
      ja: `ブック ${fileName} が壊れています。表計算ソフトで開き、シートを CSV で保存してください。`,
    });
  });
  // Many cells may share one long text.
  let characters = 0;
  const countedText = (cell: unknown): string => {
    const text = cellText(cell);
    characters += text.length;
    checkCount(fileName, characters, READ_LIMITS.fileBytes, { en: 'characters or more', ja: '文字' });
    return text;
  };
  return sheets.map(({ sheet, data }) => ({
    name: sheet,
    text: data.map((row) => row.map(countedText).join(',')).join('\n'),
  }));
}
