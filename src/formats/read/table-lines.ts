import { READ_LIMITS } from '../../core/read-limits.ts';
import { plainWord, quoted } from '../../core/typed-text.ts';
import { POSITION_NAMES } from './columns.ts';
import { emptyFeature, type Feature, nameOf } from './feature.ts';
import { at, errorAt, linePlace } from './place.ts';
import { cellOf, readTable } from './table.ts';
import { POSITION_COLUMNS, positionReader } from './table-positions.ts';

/**
 * The rows in their order, as one line for each name in the column that `nameTitles` finds. A name written only on its
 * first row holds for the rows below.
 */
export function tableLines(fileName: string, text: string, nameTitles: readonly string[]): Feature[] {
  const spec = { names: { ...POSITION_NAMES, name: nameTitles }, required: POSITION_COLUMNS, example: 'lat,lon' };
  const table = readTable<'lat' | 'lon' | 'position' | 'name'>(fileName, text, spec, READ_LIMITS.points);
  const positionOf = positionReader(fileName, table);
  const byName = new Map<string, Feature>();
  let name = '';
  for (const row of table.rows) {
    const place = linePlace(fileName, row.line);
    name = cellOf(row, table.columns.name) || name;
    const key = plainWord(name.slice(0, READ_LIMITS.nameCharacters));
    const feature = byName.get(key) ?? { ...emptyFeature(place, [['name', name]]), lines: [[]] };
    byName.set(key, feature);
    feature.lines[0].push(at(place, () => positionOf(row)));
  }
  const features = [...byName.values()];
  // A ship heard only once has no track. Elsewhere a lone name is a slip that would take a corner out of its line.
  const lone = features.find((feature) => feature.lines[0].length === 1 && !/^\d{9}$/.test(nameOf(feature)));
  if (lone === undefined || features.length === 1) return features;
  const [words, title] = [quoted(nameOf(lone)), quoted(table.columns.name?.title ?? '')];
  throw errorAt(lone.place, 'bad-geometry', {
    en: `No other row has ${words.en} under ${title.en}, and one point makes no line. Correct the name, or remove the row.`,
    ja: `${title.ja}が${words.ja}の行はほかになく、1 点では線になりません。名前を直すか、行を削除してください。`,
  });
}
