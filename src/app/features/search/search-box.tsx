import './search.css';
import type { VNode } from 'preact';
import { useEffect, useId, useRef, useState } from 'preact/hooks';
import { errorText } from '../../../core/errors.ts';
import type { Text } from '../../../core/text.ts';
import { liveMap, showPositions } from '../../map/live-map.ts';
import { Pin } from '../../map/pin.tsx';
import { settings } from '../../state/plan.ts';
import { addStations } from '../../state/stations.ts';
import { Button } from '../../ui/button.tsx';
import { Icon } from '../../ui/icon.tsx';
import { t } from '../../ui/preferences.ts';
import type { Place } from './find-place.ts';

type Finder = typeof import('./find-place.ts');

interface Outcome {
  readonly places: readonly Place[];
  readonly chosen?: Place;
  readonly message?: Text;
  readonly isBusy?: boolean;
  /** The text was taken for a locator or a position, but may be a postcode. */
  readonly mayBeName?: boolean;
}

const LABEL: Text = { en: 'Search for a place', ja: '場所を検索' };
const PRIVACY: Text = {
  en: 'A name, coordinates, a map link or a Maidenhead locator. On Enter, a name is sent to Photon (komoot).',
  ja: '地名、緯度経度、地図のリンク、グリッドロケーター。地名は Enter で Photon（komoot）に送信されます。',
};
const NOTHING_FOUND: Text = {
  en: 'No place of that name was found. Try the nearest town, or type a position.',
  ja: 'その名前の場所は見つかりません。近くの町の名前か、位置を入力してください。',
};
const POSTCODE = /^[a-z\d]{2,4}(?:[- ]?\d{2,4})?$/i;

export function SearchBox(): VNode {
  const noteId = useId();
  const input = useRef<HTMLInputElement>(null);
  const request = useRef<AbortController | undefined>(undefined);
  const [outcome, setOutcome] = useState<Outcome>();
  const typed = (): string => input.current?.value.trim() ?? '';

  const close = (): void => {
    request.current?.abort();
    setOutcome(undefined);
  };
  // A click on the map shows that the search has done its work.
  const map = liveMap.value;
  useEffect(() => map?.on('click', close).unsubscribe, [map]);
  const choose = (from: Outcome, chosen: Place): void => {
    setOutcome({ ...from, chosen });
    showPositions([chosen.position], 1000 * settings.peek().radiusKm);
  };
  const find = async (
    how: (finder: Finder, signal: AbortSignal) => Promise<Place[]>,
    isTyped = false,
  ): Promise<void> => {
    close();
    request.current = new AbortController();
    const { signal } = request.current;
    const mayBeName = isTyped && POSTCODE.test(typed());
    setOutcome({ places: [], isBusy: true, message: { en: 'Searching…', ja: '検索中…' } });
    try {
      const places = await how(await import('./find-place.ts'), signal);
      if (signal.aborted) return;
      if (places.length === 0) setOutcome({ places, message: NOTHING_FOUND });
      else choose({ places, mayBeName: mayBeName && places[0].name === undefined }, places[0]);
    } catch (error) {
      if (!signal.aborted) setOutcome({ places: [], message: errorText(error), mayBeName });
    }
  };
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    if (typed() === '') return;
    void find(async ({ typedPlace, namedPlaces }, signal) => {
      const place = typedPlace(typed());
      return place ? [place] : namedPlaces(typed(), signal);
    }, true);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || !outcome) return;
    event.stopPropagation();
    input.current?.focus();
    close();
  };
  const putStation = ({ position, name }: Place): void => {
    addStations([{ ...position, name }]);
    close();
  };

  const chosen = outcome?.chosen;
  return (
    <search class="card search" onKeyDown={onKeyDown}>
      <form onSubmit={onSubmit}>
        <Icon name="search" />
        <input
          ref={input}
          type="search"
          autocomplete="off"
          spellcheck={false}
          enterkeyhint="search"
          aria-label={t(LABEL)}
          aria-describedby={noteId}
          placeholder={t(LABEL)}
          onInput={close}
        />
        {outcome && (
          <Button kind="icon" icon="close" label={{ en: 'Close the search', ja: '検索を閉じる' }} onClick={close} />
        )}
        <Button
          kind="icon"
          icon="locate"
          label={{ en: 'My location', ja: '現在地' }}
          onClick={() => find(async ({ myLocation }) => [await myLocation()])}
        />
      </form>
      <p id={noteId} class="help search-note" hidden={outcome !== undefined}>
        {t(PRIVACY)}
      </p>
      <div class="search-results" role="status" aria-busy={outcome?.isBusy}>
        {outcome?.message && <p>{t(outcome.message)}</p>}
        {chosen && (
          <div class="search-places">
            {outcome.places.map((place, index) => (
              <button
                key={index}
                type="button"
                class="search-place"
                aria-pressed={place === chosen}
                onClick={() => choose(outcome, place)}
              >
                <strong class="clipped">{t(place.title)}</strong>
                <small class="muted clipped">{place.detail}</small>
              </button>
            ))}
          </div>
        )}
        {(chosen || outcome?.mayBeName) && (
          <div class="row">
            {chosen && (
              <Button
                kind="primary"
                label={{ en: 'Put a station there', ja: 'ここに受信局を置く' }}
                onClick={() => putStation(chosen)}
              />
            )}
            {outcome?.mayBeName && (
              <Button
                kind="quiet"
                label={{ en: 'Search as a name', ja: '地名として検索' }}
                onClick={() => find(({ namedPlaces }, signal) => namedPlaces(typed(), signal))}
              />
            )}
          </div>
        )}
        {chosen?.name !== undefined && <p class="help">Photon · © OpenStreetMap contributors</p>}
      </div>
      {chosen && (
        <Pin position={chosen.position}>
          <span class="search-pin" />
        </Pin>
      )}
    </search>
  );
}
