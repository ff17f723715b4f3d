import type { Text } from '../../core/text.ts';
import type { Warning } from '../../core/warnings.ts';
import { SITE_NUMBERS } from '../../plan/site-options.ts';
import type { CoarseSearch } from './coarse-search.ts';
import type { RejectReason } from './constraints.ts';
import type { SearchContext } from './context.ts';
import { amountText, type Target } from './target.ts';

const warningOf = (code: string, en: string, ja: string): Warning => ({ code, text: { en, ja } });

/** What the search could not take into account. */
export function targetWarnings(target: Target): Warning[] {
  const [unknown, outside] = [amountText(target.unknown, target.unit), amountText(target.outside, target.unit)];
  return [
    target.unknown > 0 &&
      warningOf(
        'target-unknown',
        `${unknown} of the target lies on or behind ground of unknown height. It counts as neither served nor unserved.`,
        `対象のうち ${unknown} は標高が不明な場所かその先にあるため、受信できる範囲にもできない範囲にも含めていません。`,
      ),
    target.outside > 0 &&
      target.unit === 'km' &&
      warningOf(
        'target-outside-radius',
        `${outside} of the routes lies beyond the stations’ radius and was left out. Widen the radius to include it.`,
        `航路のうち ${outside} は局の計算半径の外にあるため、対象から除きました。含めるには半径を広げてください。`,
      ),
    target.outside > 0 &&
      target.unit === 'km2' &&
      warningOf(
        'target-outside-radius',
        `${outside} of the study area lies beyond the stations’ radius, and was left out of the search. Widen the radius to include it.`,
        `対象区域のうち ${outside} は局の計算半径の外にあるため、探索の対象から除きました。含めるには半径を広げてください。`,
      ),
  ].filter((warning) => warning !== false);
}

/** Why there is nothing to search for. */
export function nothingToServe(target: Target, { serveDb, siteOptions, coverage }: SearchContext): Warning {
  if (target.served > 0) {
    return warningOf(
      'no-shadow',
      `There is no shadow to close: all ${amountText(target.served, target.unit)} of the target${target.unknown > 0 ? ' that could be judged' : ''} is already within ${serveDb} dB of a station.`,
      `解消すべき不感域はありません。${target.unknown > 0 ? '判定できた' : ''}対象（${amountText(target.served, target.unit)}）はすべて、損失が ${serveDb} dB 以下です。`,
    );
  }
  if (siteOptions.target === 'water' && coverage.studyAreas.length === 0 && target.unknown === 0) {
    return warningOf(
      'empty-target',
      'There is no water within the radius. To serve land, make all ground the target; for a lake, set the water level.',
      '計算半径内に水域がありません。陸上を対象にするには対象を「水域と陸地」に、湖の場合は水面の標高を設定してください。',
    );
  }
  return warningOf(
    'empty-target',
    'No part of the target lies within the radius on known terrain. Check where it is, and whether it should include land.',
    '計算半径内の地形データのある範囲に、対象がありません。対象の位置と、陸地を含めるかどうかを確認してください。',
  );
}

/** Rounded down, so that a share short of a goal never reads as the goal. */
const percentText = (percent: number): string => `${(Math.floor(10 * percent + 1e-6) / 10).toFixed(1)} %`;

export function goalAlreadyMet(percent: number, { siteOptions: { goalPercent } }: SearchContext): Warning {
  return warningOf(
    'goal-already-met',
    `No repeater is needed: ${percentText(percent)} of the target is served, and the goal is ${goalPercent} %.`,
    `中継局は不要です。目標の ${goalPercent} % に対し、すでに対象の ${percentText(percent)} を受信できます。`,
  );
}

export function goalNotReached(percent: number, found: number, { siteOptions }: SearchContext): Warning {
  const why: Text =
    found === SITE_NUMBERS.count.max
      ? {
          en: `A search gives ${found} sites at most: adopt these and search again`,
          ja: `1 回の探索は ${found} 地点までです。採用してから、もう一度探索してください`,
        }
      : {
          en: 'No further site was found that adds a useful part of it',
          ja: 'これ以上、十分な効果のある地点は見つかりませんでした',
        };
  return warningOf(
    'goal-not-reached',
    `The goal of ${siteOptions.goalPercent} % is not reached: ${percentText(percent)} of the target is served. ${why.en}.`,
    `目標の ${siteOptions.goalPercent} % に届きません（受信できるのは対象の ${percentText(percent)}）。${why.ja}。`,
  );
}

function reasonWords({ backhaulLimitDb, siteOptions }: SearchContext): Record<RejectReason, Text> {
  return {
    excluded: { en: 'in an excluded area', ja: '除外区域内' },
    outOfRange: { en: 'too far from the stations', ja: '局から遠すぎる' },
    noTerrain: { en: 'on ground of unknown height', ja: '標高が不明' },
    tooHigh: { en: `above ${siteOptions.maxElevationM} m`, ja: `標高 ${siteOptions.maxElevationM} m 超` },
    noLink: {
      en: `with no link to a station within ${backhaulLimitDb} dB`,
      ja: `局までの損失が ${backhaulLimitDb} dB 超`,
    },
  };
}

/** The reasons for which places were rejected, with their number of candidates or their share of the land. */
function reasonList(context: SearchContext, { rejected }: CoarseSearch): Text {
  const met = Object.entries(reasonWords(context)).flatMap(([reason, words]) => {
    const count = rejected[reason as RejectReason] ?? 0;
    return count > 0 ? [{ words, count }] : [];
  });
  const all = met.reduce((sum, { count }) => sum + count, 0);
  const figure = (count: number): string =>
    context.candidates.length > 0 ? String(count) : `${Math.max(1, Math.round((100 * count) / all))} %`;
  return {
    en: met.map(({ words, count }) => `${figure(count)} ${words.en}`).join(', '),
    ja: met.map(({ words, count }) => `${words.ja}: ${figure(count)}`).join('、'),
  };
}

function noSiteWarning(context: SearchContext, choice: CoarseSearch): Warning {
  const list = reasonList(context, choice);
  if (choice.anyAllowed) {
    return warningOf(
      'no-site-helps',
      `No site helps: none that is allowed was found to bring any of the target within ${context.serveDb} dB. Try a higher mast or looser limits.`,
      `効果のある地点がありません。条件を満たす地点には、対象の損失を ${context.serveDb} dB 以下にできるものが見つかりませんでした。アンテナを高くするか、条件を緩めてください。`,
    );
  }
  if (list.en === '') {
    return warningOf(
      'no-site-helps',
      'No site helps: there is no land within the radius. Give candidates, such as platforms or buoys.',
      '効果のある地点がありません。計算半径内に陸地がないためです。海上施設やブイなどを候補地として指定してください。',
    );
  }
  const isLand = context.candidates.length === 0;
  return warningOf(
    'no-site-helps',
    `No site helps, since ${isLand ? 'all the land' : 'every candidate'} is ruled out: ${list.en}. Try a higher mast or looser limits.`,
    `効果のある地点がありません。${isLand ? '陸地' : '候補地'}がすべて条件に合いません（${list.ja}）。アンテナを高くするか、条件を緩めてください。`,
  );
}

/** What to say when the search ends with `found` sites, and the target is or is not all served. */
export function outcomeWarnings(
  context: SearchContext,
  choice: CoarseSearch,
  found: number,
  allServed: boolean,
): Warning[] {
  const { count, goalPercent } = context.siteOptions;
  const list = reasonList(context, choice);
  const hasLeftOut = context.candidates.length > 0 && choice.anyAllowed && list.en !== '';
  return [
    found === 0 && noSiteWarning(context, choice),
    found > 0 &&
      found < count &&
      goalPercent === null &&
      warningOf(
        'fewer-sites',
        `Only ${found} of the ${count} sites ${found === 1 ? 'is' : 'are'} given: ${allServed ? 'nothing is left unserved' : 'no further site was found to help'}.`,
        `${count} 局のうち ${found} 局だけを示します。${allServed ? 'これで対象はすべて受信できます' : 'これ以上効果のある地点は見つかりませんでした'}。`,
      ),
    hasLeftOut &&
      warningOf(
        'candidates-left-out',
        `Candidates were left out: ${list.en}.`,
        `条件に合わない候補地を除きました（${list.ja}）。`,
      ),
  ].filter((warning) => warning !== false);
}
