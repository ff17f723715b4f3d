import type { Text } from '../../core/text.ts';
import type { Warning } from '../../core/warnings.ts';
import { type Position, wrapLongitude } from '../../geo/position.ts';

function placeText({ lat, lon }: Position): string {
  return `${lat.toFixed(3)}, ${wrapLongitude(lon).toFixed(3)}`;
}

function extentText(share: number, at: Position): Text {
  const percent = Math.round(100 * share);
  return {
    en: `about ${percent} % of the area (as at ${placeText(at)})`,
    ja: `範囲の約 ${percent} %（例: ${placeText(at)}）`,
  };
}

export function spikesWarning(name: string, spikes: readonly (Position & { readonly riseM: number })[]): Warning {
  const largest = spikes.reduce((a, b) => (Math.abs(b.riseM) > Math.abs(a.riseM) ? b : a));
  const [riseM, place, count] = [Math.round(Math.abs(largest.riseM)), placeText(largest), spikes.length];
  const text = {
    en: `${count === 1 ? '1 spike' : `${count} spikes`} in ${name} ${count === 1 ? 'was' : 'were'} taken for bad data and removed. ${count === 1 ? 'It' : 'The largest'} stood ${riseM} m ${largest.riseM > 0 ? 'above' : 'below'} the ground around it, at ${place}. If something does stand there, add it as an obstacle.`,
    ja: `${name} の突出した標高 ${count} か所を誤データとみなして除きました。最大のものは ${place} にあり、周囲より ${riseM} m ${largest.riseM > 0 ? '高い' : '低い'}値でした。実在する場合は障害物として追加してください。`,
  };
  return { code: 'spikes-removed', text };
}

export function polderWarning(share: number, at: Position): Warning {
  const extent = extentText(share, at);
  const text = {
    en: `Ground a little below sea level was taken for sea, but on ${extent.en} it is shut in by land, like a polder. If it is dry, add a cover map or mark it as land.`,
    ja: `海面より少し低い場所を海とみなしましたが、${extent.ja}は陸に囲まれており、干拓地のようです。陸地であれば、土地被覆図を追加するか、陸地として指定してください。`,
  };
  return { code: 'possible-polder', text };
}

export function overruledWarning(share: number, at: Position): Warning {
  const extent = extentText(share, at);
  const text = {
    en: `The cover map shows land where the heights show open sea, on ${extent.en}. The map was not believed there. If that is land, such as a new quay, mark it as land.`,
    ja: `${extent.ja}で、標高は広い海面を示していますが、土地被覆図では陸地です。その範囲では土地被覆図を採用しませんでした。埋立地などの陸地であれば、陸地として指定してください。`,
  };
  return { code: 'cover-not-believed', text };
}

export function disagreementWarning(share: number, at: Position): Warning {
  const extent = extentText(share, at);
  const text = {
    en: `The cover map and the heights disagree about water and land on ${extent.en}. The map was followed; check the shore.`,
    ja: `${extent.ja}で、土地被覆図と標高とで水域と陸地の判別が異なります。土地被覆図に従いました。岸線を確認してください。`,
  };
  return { code: 'cover-disagrees', text };
}

export function noHeightsWarning(): Warning {
  const text = {
    en: 'Part of the water that a map or your polygons show has no terrain. It was taken to lie at the level of its shore, or of the sea.',
    ja: '土地被覆図またはポリゴンが示す水域の一部に地形データがありません。その部分は岸または海面と同じ高さにあるものとしました。',
  };
  return { code: 'water-without-heights', text };
}

const SHAPE_NAMES = {
  water: { en: 'water polygons', ja: '水域のポリゴン' },
  land: { en: 'land polygons', ja: '陸地のポリゴン' },
  obstacles: { en: 'obstacles', ja: '障害物' },
} as const;

export function shapesElsewhereWarning(kind: keyof typeof SHAPE_NAMES, first: Position): Warning {
  const text = {
    en: `None of your ${SHAPE_NAMES[kind].en} lies within this map, so they change nothing. The first is at ${placeText(first)}.`,
    ja: `指定した${SHAPE_NAMES[kind].ja}はどれもこの計算範囲の外にあるため、結果に影響しません。最初のものは ${placeText(first)} にあります。`,
  };
  return { code: 'polygons-unused', text };
}

export function noWaterWarning(): Warning {
  const text = {
    en: 'There is no water within the radius. If a river or a lake is there, the heights do not show it: add a cover map, or mark it as water.',
    ja: '計算半径の中に水域がありません。川や湖がある場合、標高からは判別できていません。土地被覆図を追加するか、水域として指定してください。',
  };
  return { code: 'no-water', text };
}
