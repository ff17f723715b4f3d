import { MINUTE_MS } from '../../core/numbers.ts';
import { quoted, type Text } from '../../core/text.ts';
import type { Warning } from '../../core/warnings.ts';
import { formatPosition, type Position } from '../../geo/position.ts';
import { namedReceivers, type Receiver, type ReceiverFix } from '../log.ts';
import type { LogConditions } from './passages.ts';
import { FAR_KM, type TrackTotals } from './track-totals.ts';
import { roughDistanceM } from './tracks.ts';

const MANY_FAR = 0.01;
const MANY_OUTSIDE = 0.5;
const MANY_UNTIMED = 0.05;

const percent = (share: number): number => Math.round(100 * share);
const when = (applies: boolean, code: string, text: Text): Warning[] => (applies ? [{ code, text }] : []);

/** The receivers that a log names, the busiest first, if there is more than one. */
export function mixedReceivers(receivers: readonly Receiver[]): Receiver[] {
  const named = namedReceivers(receivers);
  return named.length > 1 ? named : [];
}

export function mixedWarning(mixed: readonly Receiver[]): Warning[] {
  const names = mixed.slice(0, 5).map(({ name }) => quoted(name));
  return when(mixed.length > 0, 'mixed-receivers', {
    en: `The log mixes ${mixed.length} receivers, such as ${names.map(({ en }) => en).join(', ')}. What another receiver heard says nothing of this station: choose its own (--receiver).`,
    ja: `ログに${names.map(({ ja }) => ja).join('')}など ${mixed.length} 台の受信機が混在しています。他の受信機の記録ではこの局を評価できないため、この局の受信機を選んでください（--receiver）。`,
  });
}

/** A GPS antenna on the same site, and a station placed by eye, are within this. */
const SAME_SITE_M = 500;
const UNDER_WAY_KN = 2;
/** A fixed GPS jumps now and then. */
const MANY_FIXES = 0.1;

/** From the receiver's own GPS sentences and own-ship reports. */
export function receiverPlaceWarning(fixes: readonly ReceiverFix[], station: Position): Warning[] {
  if (fixes.length === 0) return [];
  const median = (key: 'lat' | 'lon'): number => Float64Array.from(fixes, (fix) => fix[key]).sort()[fixes.length >> 1];
  const middle = { lat: median('lat'), lon: median('lon') };
  const moving = fixes.filter((fix) => fix.speedKn > UNDER_WAY_KN || roughDistanceM(middle, fix) > SAME_SITE_M);
  const apartM = roughDistanceM(station, middle);
  const [place, km] = [formatPosition(middle), (apartM / 1000).toFixed(1)];
  if (moving.length > MANY_FIXES * fixes.length) {
    return when(true, 'moving-receiver', {
      en: `The log's own GPS has its receiver under way, near ${place}, ${km} km from the station. What a moving receiver heard says nothing of a fixed station: use the station's own log.`,
      ja: `ログの GPS によると、受信機は ${place} 付近（局から ${km} km）を移動しています。移動する受信機の記録では固定局を評価できません。この局のログを使ってください。`,
    });
  }
  return when(apartM > SAME_SITE_M, 'receiver-elsewhere', {
    en: `The log's own GPS has its receiver at ${place}, ${km} km from the station. Move the station there, or use the station's own log.`,
    ja: `ログの GPS によると、受信機は ${place}（局から ${km} km）にあります。局をその位置に移すか、この局のログを使ってください。`,
  });
}

/** What the user should know about the log before trusting the comparison. */
export function comparisonWarnings({ counts }: TrackTotals, { thinning, outages }: LogConditions): Warning[] {
  const { reports, timed, outside, far, unclassed } = counts;
  const outageMinutes = Math.ceil(outages.reduce((sum, { fromMs, toMs }) => sum + toMs - fromMs, 0) / MINUTE_MS);
  const thinnedS = (thinning?.intervalMs ?? 0) / 1000;
  return [
    ...when(reports === 0, 'no-positions', {
      en: "The log holds no ship's position that was heard directly.",
      ja: 'ログに、直接受信した船の位置通報がありません。',
    }),
    ...when(far > MANY_FAR * reports, 'impossible-range', {
      en: `${percent(far / reports)} % of the positions are more than ${FAR_KM} km from the station. Unless a duct carried them, the log mixes receivers or comes from elsewhere, and makes reception look better than it is. Use this station's own log.`,
      ja: `位置通報の ${percent(far / reports)} % が局から ${FAR_KM} km 以上離れています。ダクト伝搬でなければ、複数の受信機が混在しているか別の場所のログで、受信状況が実際より良く見えます。この局のログを使ってください。`,
    }),
    ...when(outside > MANY_OUTSIDE * reports, 'outside-prediction', {
      en: `${percent(outside / reports)} % of the positions lie outside the prediction and are not compared. Check the station's position and the terrain, or widen the radius.`,
      ja: `位置通報の ${percent(outside / reports)} % は予測範囲の外にあり、比較していません。局の位置と地形データを確認するか、半径を広げてください。`,
    }),
    ...when(timed > 0 && reports - timed > MANY_UNTIMED * reports, 'some-untimed', {
      en: `${percent(1 - timed / reports)} % of the positions have no time or are long-range reports. They are drawn, but not counted as received.`,
      ja: `位置通報の ${percent(1 - timed / reports)} % は時刻がないか長距離用の通報です。地図には表示しますが、受信数には含めません。`,
    }),
    ...when(thinning !== undefined, 'thinned', {
      en: `The log keeps one report a ship every ${thinnedS} s. The rates allow for that, but a full log gives a surer fit.`,
      ja: `このログは 1 隻あたり ${thinnedS} 秒に 1 件に間引かれています。受信率は補正していますが、間引きのないログの方が確実です。`,
    }),
    ...when(outages.length > 0, 'outage', {
      en: `The receiver seems to have been off ${outages.length === 1 ? 'once' : `${outages.length} times`}, for ${outageMinutes} min in all. That time is left out.`,
      ja: `受信機が ${outages.length} 回、合計 ${outageMinutes} 分停止していたようです。この時間は除いています。`,
    }),
    ...when(unclassed > 0, 'class-assumed', {
      en: `The log gives no class for ${unclassed} of the ships. Those that report every 30 s count as Class B, the others as Class A.`,
      ja: `${unclassed} 隻はログにクラスの記載がありません。30 秒ごとに通報する船をクラス B、それ以外をクラス A とみなしました。`,
    }),
  ];
}
