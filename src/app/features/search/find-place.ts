import { failure } from '../../../core/errors.ts';
import { type Text, verbatim } from '../../../core/text.ts';
import { type LocatedText, locateText } from '../../../geo/locate-text.ts';
import { formatPosition, type Position } from '../../../geo/position.ts';

export interface Place {
  readonly position: Position;
  readonly title: Text;
  /** Tells it from its namesakes. */
  readonly detail: string;
  /** Present for a place that the search service named. */
  readonly name?: string;
}

const PHOTON_URL = 'https://photon.komoot.io/api';
const MAX_PLACES = 5;
const MAX_WORDS_CHARACTERS = 120;
const GIVE_UP_MS = 15_000;

const KIND_TITLES: Readonly<Record<LocatedText['kind'], Text>> = {
  position: { en: 'Position', ja: '位置' },
  link: { en: 'Position in the link', ja: 'リンクの位置' },
  locator: { en: 'Middle of the Maidenhead square', ja: 'グリッドロケーターの中心' },
};

/** The place that the text itself spells out, with no request made. */
export function typedPlace(text: string): Place | undefined {
  const located = locateText(text);
  if (!located) return undefined;
  return { position: located.position, title: KIND_TITLES[located.kind], detail: formatPosition(located.position) };
}

/** One of Photon's features, which is whatever the server sent. */
function placesOf(feature: unknown): Place[] {
  const { geometry, properties } = Object(feature);
  const [lon, lat] = Array.isArray(geometry?.coordinates) ? geometry.coordinates : [];
  if (typeof lat !== 'number' || typeof lon !== 'number' || Math.abs(lat) > 90 || Math.abs(lon) > 180) return [];
  const words = (...keys: string[]): string[] =>
    keys.flatMap((key) =>
      typeof properties?.[key] === 'string' ? properties[key].slice(0, MAX_WORDS_CHARACTERS) : [],
    );
  const address = words('street', 'housenumber').join(' ');
  const [name = formatPosition({ lat, lon }), ...around] = new Set(
    [...words('name'), address, ...words('city', 'state', 'country')].filter(Boolean),
  );
  const kind = words('osm_value').filter((value) => value !== 'yes' && value !== 'administrative');
  const detail = [around.join(', '), ...kind.map((value) => value.replaceAll('_', ' '))].filter(Boolean).join(' · ');
  return [{ position: { lat, lon }, title: verbatim(name), detail, name }];
}

/** Asks Photon. It is sent the text and nothing else: not where the map is, nor the page's address. */
export async function namedPlaces(text: string, signal: AbortSignal): Promise<Place[]> {
  const query = new URLSearchParams({ q: text, limit: String(MAX_PLACES) });
  const response = await fetch(`${PHOTON_URL}?${query}`, {
    referrerPolicy: 'no-referrer',
    signal: AbortSignal.any([signal, AbortSignal.timeout(GIVE_UP_MS)]),
  }).catch(() => undefined);
  const features: unknown = response?.ok && (await response.json().catch(() => undefined))?.features;
  signal.throwIfAborted();
  if (Array.isArray(features)) return features.flatMap(placesOf).slice(0, MAX_PLACES);
  const status = response && !response.ok ? ` (HTTP ${response.status})` : '';
  throw failure('search-failed', {
    en: `The place search is not available${status}. A position such as 34.24, 132.53, a map link or a locator still works.`,
    ja: `地名検索を利用できません${status}。34.24, 132.53 のような位置、地図のリンク、グリッドロケーターはそのまま使えます。`,
  });
}

export async function myLocation(): Promise<Place> {
  const found = await new Promise<GeolocationPosition | GeolocationPositionError>((resolve) =>
    navigator.geolocation.getCurrentPosition(resolve, resolve, { timeout: GIVE_UP_MS, enableHighAccuracy: true }),
  );
  if ('coords' in found) {
    const position = { lat: found.coords.latitude, lon: found.coords.longitude };
    // A computer with no GPS may be kilometres out.
    const detail = `${formatPosition(position)} ± ${Math.ceil(found.coords.accuracy)} m`;
    return { position, title: { en: 'My location', ja: '現在地' }, detail };
  }
  throw failure(
    'location-unknown',
    found.code === found.PERMISSION_DENIED
      ? {
          en: 'The browser does not let this page know your location. Allow it in the site’s settings, or type a place or a position.',
          ja: 'ブラウザーが現在地の利用を許可していません。サイトの設定で許可するか、地名か位置を入力してください。',
        }
      : {
          en: 'The browser could not find your location. Type a place or a position.',
          ja: '現在地を取得できませんでした。地名か位置を入力してください。',
        },
  );
}
