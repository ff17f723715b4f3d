import { inputError } from '../../core/errors.ts';
import { normalizeCharacters, normalizeLabel, quoted } from '../../core/text.ts';

/** For each column, the titles that it goes by, best first: lower case, letters and digits only, with no unit. */
export type ColumnNames<Key extends string> = Readonly<Record<Key, readonly string[]>>;

export interface Column {
  readonly index: number;
  /** As the file has it. */
  readonly title: string;
  /** What follows the name, in brackets or as its last words: `ft` in "Height (ft)" and in `height_ft`. */
  readonly note: string;
}

export type Columns<Key extends string> = Readonly<Partial<Record<Key, Column>>>;

export const WKT_TITLES: readonly string[] = ['wkt', 'wktgeom', 'geometry', 'geom', 'thegeom', 'shape'];

export const POSITION_NAMES: ColumnNames<'lat' | 'lon' | 'position'> = {
  lat: ['lat', 'latitude', '緯度', '緯度度', '北緯', 'latitud', 'breite', 'breitengrad', 'ycoord', 'pointy', 'y'],
  lon: [
    'lon',
    'longitude',
    'long',
    'lng',
    '経度',
    '経度度',
    '東経',
    'longitud',
    'länge',
    'längengrad',
    'xcoord',
    'pointx',
    'x',
  ],
  position: ['latlon', 'latlong', 'latlng', '緯度経度', 'position', 'coordinates', '位置', '座標', ...WKT_TITLES],
};

/** Words that may follow a name without brackets. Any other word makes another name, such as "height source". */
const NOTE =
  /(?:m|km|ft|nm|nmi|mi|cm|mm|met(?:er|re)s?|kilomet(?:er|re)s?|feet|foot|miles?|メートル|フィート|海里|d|deg|degrees?|dd|dms|decimal|度|db|wgs84|utc|in|agl|asl|amsl|msl|[nsew])/u;
const NOTE_WORD = new RegExp(`^${NOTE.source}$`, 'u');
const MAX_TITLE_CHARACTERS = 100;

export function wordsOf(text: string): string[] {
  return text.match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** Every way to cut a title into a name and a note, the longest name first. */
function titleSplits(title: string): { name: string; note: string }[] {
  if (title === '' || title.length > MAX_TITLE_CHARACTERS) return [];
  const plain = normalizeCharacters(title)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/(\p{Script=Han}|さ)(?=[a-z])/gu, '$1 ')
    .toLowerCase()
    // a.s.l. is one word.
    .replace(/\b([a-z])\.(?=[a-z]\b)/g, '$1');
  const bracket = plain.search(/[([【]|$/);
  const words = wordsOf(plain.slice(0, bracket));
  const notes = wordsOf(plain.slice(bracket));
  const found = [{ name: words.join(''), note: notes.join(' ') }];
  for (let kept = words.length - 1; kept > 0 && NOTE_WORD.test(words[kept]); kept--) {
    found.push({ name: words.slice(0, kept).join(''), note: [...words.slice(kept), ...notes].join(' ') });
  }
  return found;
}

/** For each key, the columns that bear its best name: none, one or, in an ambiguous file, more. */
export function matchColumns<Key extends string>(
  titles: readonly string[],
  names: ColumnNames<Key>,
): Map<Key, Column[]> {
  const named = titles.flatMap((title, index) =>
    titleSplits(title).map((cut) => ({ ...cut, index, title: title.trim() })),
  );
  const matches = new Map<Key, Column[]>();
  for (const key of Object.keys(names) as Key[]) {
    const best = names[key].find((name) => named.some((column) => column.name === name));
    const columns = named.filter(({ name }) => name === best).map(({ index, title, note }) => ({ index, title, note }));
    if (columns.length > 0) matches.set(key, columns);
  }
  return matches;
}

/** The columns with the units that this row gives them, or undefined if it is not a row of units. */
export function withUnitsRow<Key extends string>(
  columns: Columns<Key>,
  cells: readonly string[],
): Columns<Key> | undefined {
  const units = (Object.entries(columns) as [Key, Column][]).map(([key, column]) => {
    const words = wordsOf(normalizeLabel((cells[column.index] ?? '').replace(/[°º]/, 'deg ')));
    return { key, column, words };
  });
  const words = units.flatMap((unit) => unit.words);
  if (words.length === 0 || !words.every((word) => NOTE_WORD.test(word))) return undefined;
  const noted = units.map(({ key, column, words }) => {
    const note = [...new Set([...wordsOf(column.note), ...words])].join(' ');
    return [key, { ...column, note }];
  });
  return Object.fromEntries(noted);
}

/** One column for each key. The same quantity in two units is no conflict, but two columns alike are. */
export function chosenColumns<Key extends string>(matches: ReadonlyMap<Key, readonly Column[]>): Columns<Key> {
  const columns: Partial<Record<Key, Column>> = {};
  for (const [key, [first, ...others]] of matches) {
    const duplicate = others.find(({ note }) => note === first.note);
    if (duplicate !== undefined) {
      throw inputError('ambiguous-column', {
        en: `Columns ${first.index + 1} and ${duplicate.index + 1} are both called ${quoted(first.title).en}. Rename or remove one.`,
        ja: `${first.index + 1} 列目と ${duplicate.index + 1} 列目がどちらも${quoted(first.title).ja}です。一方の名前を変えるか、削除してください。`,
      });
    }
    columns[key] = [first, ...others].find(({ note }) => /agl\b|\bground\b/.test(note)) ?? first;
  }
  return columns;
}
