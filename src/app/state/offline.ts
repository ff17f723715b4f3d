import { type ReadonlySignal, signal } from '@preact/signals';
import { resultProgress } from './result.ts';

/** After the first result, so that the map has drawn before the rest of the page is downloaded. */
const SETTLE_MS = 2000;
const CHECK_EVERY_MS = 3_600_000;

const held = signal(false);
const update = signal<() => void>();

/** Whether this browser holds the whole page. */
export const worksOffline: ReadonlySignal<boolean> = held;
/** Present once a newer page has been downloaded. It reloads into that page. */
export const pendingUpdate: ReadonlySignal<(() => void) | undefined> = update;

export function postponeUpdate(): void {
  update.value = undefined;
}

function firstResult(): Promise<void> {
  return new Promise((resolve) => {
    const stop = resultProgress.subscribe((progress) => {
      if (progress) return;
      queueMicrotask(() => stop());
      setTimeout(resolve, SETTLE_MS);
    });
  });
}

function watch(registration: ServiceWorkerRegistration): void {
  const { serviceWorker } = navigator;
  const reload = (): void => location.reload();
  const takeOver = (): void => {
    if (!registration.waiting) reload();
    registration.waiting?.addEventListener('statechange', reload);
    registration.waiting?.postMessage({ type: 'SKIP_WAITING' });
  };
  const offer = (): void => {
    if (registration.waiting && registration.active) update.value = takeOver;
  };
  const followInstall = (): void => registration.installing?.addEventListener('statechange', offer);
  registration.addEventListener('updatefound', followInstall);
  followInstall();
  offer();

  held.value = registration.active !== null;
  serviceWorker.addEventListener('controllerchange', () => {
    // Another tab has updated, and the parts that this one has yet to load are gone.
    if (held.peek()) update.value = reload;
    held.value = true;
  });

  const check = (): void => {
    if (navigator.onLine && !document.hidden) registration.update().catch(() => undefined);
  };
  document.addEventListener('visibilitychange', check);
  setInterval(check, CHECK_EVERY_MS);
}

/** Where there can be no service worker, as on plain HTTP, the page works as ever while it has a network. */
export async function keepPageOffline(): Promise<void> {
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
  await firstResult();
  const registration = await navigator.serviceWorker.register('./sw.js').catch(() => undefined);
  if (registration) watch(registration);
}
