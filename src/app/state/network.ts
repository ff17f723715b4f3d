import { computed, type ReadonlySignal, signal } from '@preact/signals';

const PROBE_URL = 'https://s3.amazonaws.com/elevation-tiles-prod/terrarium/0/0/0.png';
const GIVE_UP_MS = 20_000;
/** After a failure the probe is repeated, ever more rarely. */
const REPEAT_MS = { first: 15_000, longest: 600_000 } as const;

const reached = signal<boolean>();
const retries = signal(0);
let repeatMs: number = REPEAT_MS.first;
let repeat: ReturnType<typeof setTimeout> | undefined;

/** Both are false until the worldwide terrain service has answered or failed to. */
export const online: ReadonlySignal<boolean> = computed(() => reached.value === true);
export const offline: ReadonlySignal<boolean> = computed(() => reached.value === false);
/** Terrain from the web is opened again whenever this changes. */
export const downloadRetries: ReadonlySignal<number> = retries;

/** Asks first, so that with no network nothing else has to try and fail. Any answer counts, even an error without CORS headers. */
export async function probeNetwork(): Promise<void> {
  const request = {
    method: 'HEAD',
    mode: 'no-cors',
    cache: 'no-store',
    signal: AbortSignal.timeout(GIVE_UP_MS),
  } as const;
  reached.value = navigator.onLine && (await fetch(PROBE_URL, request).then(Boolean, () => false));
  clearTimeout(repeat);
  if (reached.peek()) return;
  repeat = setTimeout(probeNetwork, repeatMs);
  repeatMs = Math.min(2 * repeatMs, REPEAT_MS.longest);
}

export async function retryDownloads(): Promise<void> {
  if (offline.peek()) await probeNetwork();
  retries.value++;
}
