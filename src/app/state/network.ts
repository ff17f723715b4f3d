import { computed, type ReadonlySignal, signal } from '@preact/signals';

/** Open ocean, and so one of the smallest tiles. */
const PROBE_URL = 'https://s3.amazonaws.com/elevation-tiles-prod/terrarium/15/0/16384.png';
const GIVE_UP_MS = 20_000;

const reached = signal<boolean>();

/** Both are false until the worldwide terrain service has answered or failed to. */
export const online: ReadonlySignal<boolean> = computed(() => reached.value === true);
export const offline: ReadonlySignal<boolean> = computed(() => reached.value === false);

/** Asks once, so that with no network nothing else has to try and fail. */
export async function probeNetwork(): Promise<void> {
  const asking = navigator.onLine && fetch(PROBE_URL, { cache: 'no-store', signal: AbortSignal.timeout(GIVE_UP_MS) });
  reached.value =
    asking &&
    (await asking.then(
      ({ ok }) => ok,
      () => false,
    ));
}
