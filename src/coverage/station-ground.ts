import { inputError } from '../core/errors.ts';
import type { Text } from '../core/text.ts';
import type { Warning } from '../core/warnings.ts';
import { formatPosition, type Position } from '../geo/position.ts';
import type { TerrainWindow } from '../terrain/layer.ts';
import { heightAt } from '../terrain/sample.ts';

/** The error for ground that is needed and unknown. The terrain's own warnings say what is missing, or why. */
export function noTerrainError(window: TerrainWindow, what: Text): Error {
  const causes = (language: keyof Text): string => window.warnings.map(({ text }) => ` ${text[language]}`).join('');
  if (window.warnings.some(({ code }) => code === 'terrain-unreachable')) {
    return inputError('no-terrain', {
      en: `The terrain for this place could not be downloaded. Try again, or add terrain that covers it. ${what.en}${causes('en')}`,
      ja: `この場所の地形データをダウンロードできませんでした。もう一度試すか、その場所の地形データを追加してください。${what.ja}${causes('ja')}`,
    });
  }
  return inputError('no-terrain', {
    en: `${what.en} Check the position, latitude first, or add terrain that covers it.${causes('en')}`,
    ja: `${what.ja}位置（緯度、経度の順）を確認するか、その場所の地形データを追加してください。${causes('ja')}`,
  });
}

/** Refuses a station whose ground is unknown. If missing terrain counts as sea, it only warns. */
export function checkStationGround(window: TerrainWindow, station: Position): Warning[] {
  const place = formatPosition(station);
  if (Number.isNaN(heightAt(window, station))) {
    throw noTerrainError(window, {
      en: `There is no terrain under the station at ${place}.`,
      ja: `局の位置 ${place} には地形データがありません。`,
    });
  }
  if (!Number.isNaN(heightAt({ ...window, missingIsSea: false }, station))) return [];
  const text = {
    en: `There is no terrain under the station at ${place}, so it is taken to stand at sea.`,
    ja: `局の位置 ${place} には地形データがないため、海上にあるものとして計算しました。`,
  };
  return [{ code: 'station-off-terrain', text }];
}
