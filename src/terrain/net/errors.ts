import { failure, ShimakageError } from '../../core/errors.ts';
import type { Text } from '../../core/text.ts';
import { withoutKeys } from './keys.ts';

/** The server gave no answer at all, as when there is no network. */
export const UNREACHABLE: string = 'download-unreachable';

export const CAUSES = {
  noConnection: {
    en: 'the server cannot be reached. Check the connection and the address; in a browser, the server must also allow cross-origin requests (CORS)',
    ja: 'サーバーに接続できません。接続とアドレスを確認してください。ブラウザーでは、サーバーがクロスオリジン要求（CORS）を許可している必要もあります',
  },
  timedOut: {
    en: 'the server did not answer in time. Check the connection and try again',
    ja: 'サーバーが時間内に応答しませんでした。接続を確認して、もう一度試してください',
  },
  cutShort: {
    en: 'the answer was cut short. Check the connection and try again',
    ja: '応答が途中で切れました。接続を確認して、もう一度試してください',
  },
  webPage: {
    en: 'the server sent a web page (HTML) instead of terrain. Check the address, and whether the network wants you to sign in',
    ja: '地形データではなく Web ページ（HTML）が返されました。アドレスと、ネットワークへのログインが必要かどうかを確認してください',
  },
  tooLarge: {
    en: 'the answer is far too large. Check the address; a large file needs a server that honours HTTP ranges',
    ja: '応答が大きすぎます。アドレスを確認してください。大きなファイルには HTTP の Range に対応したサーバーが必要です',
  },
} as const satisfies Record<string, Text>;

export function statusCause(status: number): Text {
  const answered = (en: string, ja: string): Text => ({
    en: `the server answered HTTP ${status}${en}`,
    ja: `サーバーの応答は HTTP ${status}${ja}`,
  });
  if (status === 401 || status === 403) {
    return answered(' (refused). Check the address and its key', '（拒否）でした。アドレスとキーを確認してください');
  }
  if (status === 404)
    return answered(' (not found). Check the address', '（見つかりません）でした。アドレスを確認してください');
  if (status === 429) {
    return answered(
      ' (too many requests). Wait a little and try again',
      '（要求過多）でした。少し待ってからもう一度試してください',
    );
  }
  return answered(
    '. Try again later, or use other terrain',
    ' でした。後でもう一度試すか、別の地形データを使ってください',
  );
}

export function downloadFailure(url: string, cause: Text, code: string = 'download-failed'): ShimakageError {
  return failure(code, {
    en: `Could not download ${withoutKeys(url)}: ${cause.en}.`,
    ja: `${withoutKeys(url)} をダウンロードできませんでした。${cause.ja}。`,
  });
}

export function isUnreachable(error: unknown): boolean {
  return error instanceof ShimakageError && error.code === UNREACHABLE;
}

/** A server would not give one tile, with HTTP 403 or a 404 where it promises every tile. It may well give others. */
export class TileRefusal extends ShimakageError {
  constructor(url: string, status: number) {
    const { kind, code, text } = downloadFailure(url, statusCause(status));
    super(kind, code, text);
  }
}
