import type { Text } from '../../core/text.ts';
import type { Warning } from '../../core/warnings.ts';

export const COVER_PENDING = 'cover-pending';

export function unavailableWarning(name: string, cause: Text, isPart: boolean = false): Warning {
  const text = {
    en: `${isPart ? 'Part of the' : 'The'} cover map ${name} could not be had, so ${isPart ? 'there ' : ''}water is told from land by the heights alone, which can be wrong on low coasts and rivers. ${cause.en}`,
    ja: `土地被覆図 ${name} ${isPart ? 'の一部' : ''}を取得できなかったため、${isPart ? 'その範囲では' : ''}水域と陸地を標高だけで判別しました。低い海岸や川では誤ることがあります。${cause.ja}`,
  };
  return { code: 'cover-unavailable', text, subject: `${name} ${isPart}` };
}

export function pendingWarning(name: string): Warning {
  const text = {
    en: `The cover map ${name} is still loading. Until it comes, water is told from land by the heights alone.`,
    ja: `土地被覆図 ${name} を読み込み中です。届くまでは、水域と陸地を標高だけで判別します。`,
  };
  return { code: COVER_PENDING, text };
}

export function elsewhereWarning(name: string): Warning {
  const text = {
    en: `The cover map ${name} has nothing for this area, so it was not used.`,
    ja: `土地被覆図 ${name} にはこの範囲のデータがないため、使われませんでした。`,
  };
  return { code: 'cover-unused', text };
}
