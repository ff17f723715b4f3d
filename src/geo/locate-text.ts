import { inputError } from '../core/errors.ts';
import { normalizeCharacters } from '../core/text.ts';
import { parsePosition } from './parse-position.ts';
import { checkedPosition, type Position } from './position.ts';

export interface LocatedText {
  readonly position: Position;
  readonly kind: 'position' | 'link' | 'locator';
}

const LOCATOR = /^[A-R]{2}\d\d(?:[A-X]{2}(?:\d\d(?:[A-X]{2})?)?)?$/;
const LINK = /^(?:https?:\/\/|geo:|www\.|[\w-]+(?:\.[\w-]+)+\/)/i;
/** All that a position may hold besides digits and marks. */
const POSITION_WORDS = /lat(?:itude)?|lon(?:g(?:itude)?)?|lng|[北南]緯|[東西]経|[緯経]度|[度分秒nsew]/gi;

const LAT = '(?<lat>-?\\d+(?:\\.\\d+)?)';
const LON = '(?<lon>-?\\d+(?:\\.\\d+)?)';
/** How map sites write a position. A marker comes before the middle of the view. */
const LINK_FORMS: readonly RegExp[] = [
  `.*!3d${LAT}!4d${LON}`, // Google: the last place named
  `[?&]mlat=${LAT}&mlon=${LON}`, // OpenStreetMap, OpenSeaMap
  `(?:yandex\\.|2gis\\.).*[?&](?:pt|ll|m)=${LON},${LAT}`,
  `[?&#](?:q|query|coordinate|destination|daddr)=(?:loc:)?${LAT}, ?${LON}`, // Google, Apple
  `/(?:search|place)/${LAT}, ?${LON}`,
  `[?&#](?:ll|sll|center)=${LAT}, ?${LON}`, // Apple, CalTopo
  `/@${LAT},${LON}`, // Google's view
  `^geo:(?!0,0\\?q=)${LAT},${LON}`,
  `#(?:map=)?\\d+(?:\\.\\d+)?/${LAT}/${LON}`, // OpenStreetMap, GSI, MapLibre
  `[?&]cp=${LAT}~${LON}`, // Bing
  `centerx:${LON}/centery:${LAT}`, // MarineTraffic
  `[?&#]lat(?:itude)?=${LAT}&(?:.*&)?(?:lon|lng|longitude)=${LON}`,
  `[?&#](?:lon|lng|longitude)=${LON}&(?:.*&)?lat(?:itude)?=${LAT}`,
  `windy\\.com/[^?]*\\?(?:[a-z]\\w*,)*${LAT},${LON}`,
].map((form) => new RegExp(form.startsWith('.*') ? `^${form}` : form, 'i'));
const MAX_LINK_CHARACTERS = 4000;

/** The middle of a Maidenhead square. Its pairs divide the world by 18, and then by 10 and 24 in turn. */
function locatorCentre(locator: string): Position {
  let [across, up, size] = [0, 0, 1];
  for (let at = 0; at < locator.length; at += 2) {
    const isDigits = at % 4 === 2;
    const zero = (isDigits ? '0' : 'A').charCodeAt(0);
    size /= at === 0 ? 18 : isDigits ? 10 : 24;
    across += size * (locator.charCodeAt(at) - zero);
    up += size * (locator.charCodeAt(at + 1) - zero);
  }
  return { lat: 180 * (up + size / 2) - 90, lon: 360 * (across + size / 2) - 180 };
}

function linkPosition(link: string): Position {
  const text = link
    .slice(0, MAX_LINK_CHARACTERS)
    .replace(/%([2-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
    .replaceAll('+', ' ');
  const found = LINK_FORMS.map((form) => form.exec(text)?.groups).find(Boolean);
  if (found) return checkedPosition({ lat: Number(found.lat), lon: Number(found.lon) });
  throw inputError('bad-position', {
    en: 'This link holds no position. If it is a short link, open it, and copy the full address from the browser.',
    ja: 'このリンクには位置が含まれていません。短縮リンクの場合は、一度開いてから、ブラウザーのアドレス欄の内容をコピーしてください。',
  });
}

/**
 * Reads a position in any spelling, a map link or a Maidenhead locator. Undefined for other text, which may be a
 * place's name. What was plainly meant as one of the three is refused with its fault.
 */
export function locateText(typed: string): LocatedText | undefined {
  const text = normalizeCharacters(typed);
  if (LINK.test(text) && !/^[\d.]+\//.test(text)) return { position: linkPosition(text), kind: 'link' };
  if (LOCATOR.test(text.toUpperCase())) return { position: locatorCentre(text.toUpperCase()), kind: 'locator' };
  try {
    return { position: parsePosition(typed), kind: 'position' };
  } catch (error) {
    if (/\d\D+\d/.test(text) && !/\p{L}/u.test(text.replace(POSITION_WORDS, ''))) throw error;
    return undefined;
  }
}
