import type { Text } from '../../core/text.ts';
import type { Warning } from '../../core/warnings.ts';
import { type Bounds, wrapLongitude } from '../../geo/position.ts';

const MAX_NAMES = 8;

export function listed(names: readonly string[]): Text {
  const [shown, more] = [names.slice(0, MAX_NAMES), names.length - MAX_NAMES];
  return {
    en: shown.join(', ') + (more > 0 ? ` and ${more} more` : ''),
    ja: shown.join('、') + (more > 0 ? ` ほか ${more} 件` : ''),
  };
}

function boxText({ west, south, east, north }: Bounds): Text {
  const [lats, lons] = [[south, north], [west, east].map(wrapLongitude)].map((ends) =>
    ends.map((end) => end.toFixed(3)),
  );
  return {
    en: `latitude ${lats.join(' to ')}, longitude ${lons.join(' to ')}`,
    ja: `緯度 ${lats.join('〜')}、経度 ${lons.join('〜')}`,
  };
}

export function missingWarning(names: readonly string[], box: Bounds): Warning {
  const [list, area] = [listed(names), boxText(box)];
  const [en, ja] = names.length > 0 ? [` (missing: ${list.en})`, `（不足: ${list.ja}）`] : ['', ''];
  const text = {
    en: `There is no terrain for part of the area within ${area.en}${en}. Paths that cross it are unknown. Add terrain for it or, if it is all sea, take missing terrain as sea.`,
    ja: `${area.ja} の範囲の一部に地形データがありません${ja}。そこを通る経路は不明になります。地形データを追加するか、すべて海であれば、地形データのない場所を海として扱ってください。`,
  };
  return { code: 'terrain-missing', text };
}

export function unreachableWarning(name: string, cause: Text): Warning {
  const text = {
    en: `Terrain from ${name} could not be loaded, so the ground that needs it is unknown. ${cause.en}`,
    ja: `${name} の地形データを読み込めなかったため、それが必要な場所は不明になります。${cause.ja}`,
  };
  return { code: 'terrain-unreachable', text, subject: name };
}

export function filledWarning(name: string, count: number): Warning {
  const [voids, them] = count === 1 ? ['1 small void', 'it'] : [`${count} small voids`, 'them'];
  const text = {
    en: `${voids} in ${name} ${count === 1 ? 'was' : 'were'} filled from the heights around ${them}.`,
    ja: `${name} の小さな欠測 ${count} か所を、周囲の標高から補間しました。`,
  };
  return { code: 'voids-filled', text };
}

export function waterWarning(name: string): Warning {
  const text = {
    en: `${name} has no data beyond the shore, and that area was taken as water. Any island that it leaves out casts no shadow.`,
    ja: `${name} は岸から先にデータがないため、その範囲を水面として扱いました。データに含まれない島の影は計算されません。`,
  };
  return { code: 'no-data-as-water', text };
}

export function inlandSeaWarning(name: string): Warning {
  const text = {
    en: `${name} has a large void that does not lie at the shore. It was taken as sea, like all missing terrain, so any hill in it casts no shadow.`,
    ja: `${name} には、岸に接していない大きな欠測があります。地形データのない場所として海とみなしたため、そこにある山の影は計算されません。`,
  };
  return { code: 'void-as-sea', text };
}
