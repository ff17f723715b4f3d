import type { ComponentChildren, VNode } from 'preact';
import type { Text } from '../../core/text.ts';
import { t } from './preferences.ts';

interface TableColumn {
  readonly title: Text;
  readonly unit?: string;
  /** Every column but the first holds numbers and aligns right, unless it says that it holds words. */
  readonly words?: boolean;
}

interface TableProps {
  /** For screen readers. */
  readonly label: Text;
  readonly columns: readonly TableColumn[];
  /** The first cell of a row is its heading. */
  readonly rows: readonly (readonly ComponentChildren[])[];
  readonly total?: readonly ComponentChildren[];
}

export function Table({ label, columns, rows, total }: TableProps): VNode {
  const alignment = (column: number): string => (column === 0 || columns[column].words ? 'words' : 'figures');
  const row = ([heading, ...cells]: readonly ComponentChildren[]): VNode => (
    <tr>
      <th scope="row">{heading}</th>
      {cells.map((cell, index) => (
        <td key={index} class={alignment(index + 1)}>
          {cell}
        </td>
      ))}
    </tr>
  );
  return (
    <table class="table" aria-label={t(label)}>
      <thead>
        <tr>
          {columns.map(({ title, unit }, column) => (
            <th key={title.en} scope="col" class={alignment(column)}>
              {t(title)}
              {unit && <span class="table-unit"> {unit}</span>}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{rows.map(row)}</tbody>
      {total && <tfoot>{row(total)}</tfoot>}
    </table>
  );
}
