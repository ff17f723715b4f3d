import { inputError, type ShimakageError } from '../core/errors.ts';
import { inflate } from '../core/inflate.ts';
import { type Plan, withoutFolders } from './plan.ts';
import { planFromJson, storablePlan } from './plan-json.ts';

/** A link is `#plan=`, then the plan's JSON in zlib format (RFC 1950), in base64url with no padding. */
const PREFIX = '#plan=';

/** Browsers take longer addresses, but few places to paste them do. */
const MAX_LINK_CHARACTERS = 60_000;
const MAX_UNPACKED_BYTES = 2_000_000;

function tooLarge(): ShimakageError {
  return inputError('link-too-large', {
    en: 'The plan is too large for a link. Save it as a file and send that, or remove long routes and areas.',
    ja: '計画が大きすぎてリンクにできません。ファイルに保存して送るか、長い航路や区域を削除してください。',
  });
}

function brokenLink(): ShimakageError {
  return inputError('bad-link', {
    en: 'The link is cut short or damaged; mail and chat programs do this to long links. Copy all of it, or ask for the plan as a file.',
    ja: 'リンクが途中で切れているか、壊れています。メールやチャットでは長いリンクが切れることがあります。全体をコピーするか、計画をファイルで受け取ってください。',
  });
}

/** The page's address with the plan in its fragment, which browsers never send to a server. It holds no key. */
export async function shareLink(plan: Plan, pageUrl: string): Promise<string> {
  const shared = storablePlan(withoutFolders(plan));
  const json = new TextEncoder().encode(JSON.stringify(shared));
  if (json.length > MAX_UNPACKED_BYTES) throw tooLarge();
  const stream = new Blob([json]).stream().pipeThrough(new CompressionStream('deflate'));
  const packed = new Uint8Array(await new Response(stream).arrayBuffer());
  if (packed.length > (MAX_LINK_CHARACTERS * 3) / 4) throw tooLarge();
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(''));
  const page = new URL(pageUrl);
  // The page's own query or login may be a secret too.
  Object.assign(page, { username: '', password: '', search: '', hash: '' });
  return page.href + PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

async function unpackedJson(payload: string): Promise<unknown> {
  // Mail wraps long lines, and the full stop or bracket after a link is often copied with it.
  const base64 = payload.replace(/%(?:20|0A|0D)|\s/gi, '').match(/^[\w-]*/)?.[0] ?? '';
  if (base64.length > MAX_LINK_CHARACTERS) throw tooLarge();
  try {
    const packed = Uint8Array.from(atob(base64.replaceAll('-', '+').replaceAll('_', '/')), (letter) =>
      letter.charCodeAt(0),
    );
    const json = await inflate(packed, 'deflate', MAX_UNPACKED_BYTES);
    if (json === 'damaged') throw brokenLink();
    if (json !== 'too-large') return JSON.parse(new TextDecoder().decode(json));
  } catch {
    throw brokenLink();
  }
  throw tooLarge();
}

/** The plan in a link or in `location.hash`; undefined if it carries none. */
export async function planInLink(link: string): Promise<Plan | undefined> {
  // Some chat programs escape the equals sign.
  const payload = /#plan(?:=|%3D)(.*)/is.exec(link)?.[1];
  if (payload === undefined) return undefined;
  return planFromJson(await unpackedJson(payload), { en: 'The link', ja: 'このリンク' });
}
