import type { ShimakageError } from '../../core/errors.ts';
import type { NamedBytes } from '../../core/files.ts';
import type { StationList } from '../../formats/read/stations.ts';
import type { OnBadRow } from '../../formats/read/table.ts';
import type { DroppedFile } from '../../terrain/input.ts';
import { bytesOf } from '../ui/files.ts';
import { attempt, tell, tellWarnings } from '../ui/messages.ts';

const MOST_ROWS_NAMED = 5;

/** Where each row is: the start of its message, before the cause. */
function placesOf(errors: readonly ShimakageError[], language: 'en' | 'ja'): string {
  const places = errors
    .slice(0, MOST_ROWS_NAMED)
    .map(({ text }) => /^.*?(?:\d|行目|地物)(?=: )/.exec(text[language])?.[0]);
  return places.join('; ') + (errors.length > MOST_ROWS_NAMED ? '; …' : '');
}

/** Adds all that these lists hold in one step. If some rows are bad it adds nothing, and offers to go on without them. */
export async function importLists<Listed>(
  files: readonly DroppedFile[],
  read: (file: NamedBytes, onBadRow: OnBadRow) => Promise<StationList<Listed>>,
  add: (listed: readonly Listed[]) => void,
): Promise<void> {
  const badRows: ShimakageError[] = [];
  const lists: StationList<Listed>[] = [];
  try {
    for (const file of files) lists.push(await read(await bytesOf(file), (error) => badRows.push(error)));
  } catch (error) {
    // A table with no good row calls itself empty, and its first bad row says more.
    throw badRows[0] ?? error;
  }
  const listed = lists.flatMap(({ stations }) => stations);
  const warnings = lists.flatMap((list) => list.warnings);
  const [bad, good] = [badRows.length, listed.length];
  if (bad === 0) {
    add(listed);
    return tellWarnings(warnings);
  }
  if (good === 0) throw badRows[0];

  const rows = bad === 1 ? 'this row' : `${bad} rows`;
  const skipped = {
    en: `Left out: ${placesOf(badRows, 'en')}.`,
    ja: `読み飛ばした行: ${placesOf(badRows, 'ja')}。`,
  };
  const addTheRest = (): void => {
    add(listed);
    tellWarnings([{ code: 'rows-skipped', text: skipped }, ...warnings]);
  };
  const { en, ja } = badRows[0].text;
  const others = badRows.slice(1);
  tell({
    tone: 'error',
    text: {
      en: bad === 1 ? en : `${en} Also bad: ${placesOf(others, 'en')}.`,
      ja: bad === 1 ? ja : `${ja} ほかに読めない行: ${placesOf(others, 'ja')}。`,
    },
    action: {
      label: { en: `Skip ${rows} and add the other ${good}`, ja: `${bad} 行を飛ばして、残りの ${good} 件を追加` },
      run: () => attempt(addTheRest),
    },
  });
}
