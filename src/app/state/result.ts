import { batch, computed, effect, type ReadonlySignal, signal, untracked } from '@preact/signals';
import type { Computed } from '../../../workers/engine-host.ts';
import { errorText } from '../../core/errors.ts';
import type { Progress } from '../../core/task.ts';
import type { Text } from '../../core/text.ts';
import type { Area } from '../../geo/shapes.ts';
import type { PlanStation } from '../../plan/plan.ts';
import type { Settings } from '../../plan/settings.ts';
import { COVER_PENDING } from '../../terrain/cover/warnings.ts';
import { engineHost, runJob } from '../engine/connection.ts';
import { plan, settings } from './plan.ts';
import { dragged, enabledStations } from './stations.ts';
import { groundSources, terrainKey } from './terrain.ts';

/** A coverage as the page knows it. The raster itself stays in the engine's worker. */
export interface PlanResult extends Computed {
  readonly stations: readonly PlanStation[];
  readonly settings: Settings;
  readonly studyAreas: readonly Area[];
  readonly sharp: boolean;
  /** The `sweepKey` that it answers. */
  readonly key: string;
}

interface ResultError {
  readonly text: Text;
  readonly code?: string;
}

/** A preview has this many cells from the station to the rim. */
const PREVIEW_CELLS = 72;
/** So many recent sweeps are taken to be in the engine's cache, where a preview would only flicker. */
const REMEMBERED_SWEEPS = 12;

/** A slow cover map holds back neither picture for longer. The map is then computed again when it comes. */
const COVER_WAIT_MS = { preview: 50, sharp: 1500 } as const;

/** Settings that no sweep depends on. */
const NOT_SWEPT = { thresholds: undefined, zones: undefined, ship: undefined, noise: undefined, heightM: undefined };

const lastSharp = signal<PlanResult>();
const preview = signal<PlanResult>();
const working = signal<Progress | undefined>({ stage: 'terrain', fraction: 0 });
const failure = signal<ResultError>();
const attempts = signal(0);

/** One for each station: all that its raster depends on. Names, thresholds and the like are left out. */
const stationKeys = computed(() => {
  const common = { ...settings.value, ...NOT_SWEPT };
  return enabledStations.value.map(({ id, lat, lon, heightM, role, antenna, calibration }) =>
    JSON.stringify([id, lat, lon, heightM, role, antenna, calibration, common, terrainKey.value]),
  );
});

const studyAreas = computed(() => plan.value.targetAreas);
const studyKey = computed(() => JSON.stringify(studyAreas.value));
/** How far a repeater is mapped beyond its radius follows the thresholds. */
const reachKey = computed(() =>
  enabledStations.value.some(({ role }) => role === 'repeater') ? settings.value.thresholds.join() : '',
);

/** Changes exactly when the plan needs a new map. */
const sweepKey: ReadonlySignal<string> = computed(() => [...stationKeys.value, reachKey.value, studyKey.value].join());

/** What a result takes from the plan without a sweep. As text, it changes only when its content does. */
const labelsKey = computed(() => {
  const { thresholds, zones, ship, noise } = settings.value;
  return JSON.stringify([thresholds, zones, ship, noise, plan.value.stations.map(({ id, name }) => [id, name])]);
});

function withLatestLabels(held: PlanResult | undefined): PlanResult | undefined {
  if (!held || !labelsKey.value) return undefined;
  const { thresholds, zones, ship, noise } = settings.peek();
  const stations = held.stations.map((station) => {
    const { name } = plan.peek().stations.find(({ id }) => id === station.id) ?? station;
    return { ...station, name };
  });
  return { ...held, stations, settings: { ...held.settings, thresholds, zones, ship, noise } };
}

/** The latest sharp result. It stays while a newer one is computed, and if that fails. */
export const result: ReadonlySignal<PlanResult | undefined> = computed(() => withLatestLabels(lastSharp.value));
/** What the map draws: a preview while there is one. */
export const shownResult: ReadonlySignal<PlanResult | undefined> = computed(
  () => withLatestLabels(preview.value) ?? result.value,
);
/** Whether `result` answers the plan as it now stands. */
export const resultIsCurrent: ReadonlySignal<boolean> = computed(() => lastSharp.value?.key === sweepKey.value);
export const resultProgress: ReadonlySignal<Progress | undefined> = working;
export const resultError: ReadonlySignal<ResultError | undefined> = failure;

export function computeAgain(): void {
  attempts.value++;
}

/** For profilers and the benchmark, which observe marks as they are made. Clearing keeps memory flat. */
export function mark(name: string, detail?: unknown): void {
  performance.mark(`shimakage:${name}`, { detail });
  performance.clearMarks(`shimakage:${name}`);
}

let running: AbortController | undefined;
let followingDrag = false;
let recentSweeps: string[] = [];

/** Sweeps for the plan as it stands at this call. */
async function sweep(sharp: boolean, signal: AbortSignal, coverWaitMs?: number): Promise<PlanResult> {
  const [stations, planned, key] = [enabledStations.peek(), settings.peek(), sweepKey.peek()];
  const request = {
    stations,
    studyAreas: studyAreas.peek(),
    settings: sharp ? planned : { ...planned, resolutionM: previewResolutionM(planned) },
  };
  const keep = [lastSharp, preview].flatMap((held) => held.peek()?.job ?? []);
  const onProgress = (progress: Progress): void => {
    working.value = progress;
  };
  const answer = await runJob((job) => engineHost.compute(job, { ...request, coverWaitMs }, keep), {
    signal,
    onProgress,
  });
  signal.throwIfAborted();
  return { ...answer, ...request, sharp, key };
}

function previewResolutionM({ radiusKm, resolutionM }: Settings): number {
  return Math.max(resolutionM ?? 1, Math.round((1000 * radiusKm) / PREVIEW_CELLS));
}

function lacksCover(held: PlanResult | undefined): boolean {
  return held?.warnings.some(({ code }) => code === COVER_PENDING) ?? false;
}

async function previewThenSharpen(signal: AbortSignal): Promise<void> {
  const keys = stationKeys.peek();
  if (keys.some((key) => !recentSweeps.includes(key)))
    preview.value = await sweep(false, signal, COVER_WAIT_MS.preview);
  const sharp = await sweep(true, signal, COVER_WAIT_MS.sharp);
  recentSweeps = [...keys, ...recentSweeps.filter((key) => !keys.includes(key)).slice(0, REMEMBERED_SWEEPS)];
  finish(sharp, undefined);
  if (!lacksCover(sharp)) return;
  working.value = { stage: 'terrain', fraction: 0 };
  finish(await sweep(true, signal), undefined);
}

/** The pointer moves faster than previews come, so each is let finish and the next starts from wherever it is then. */
async function followDrag(signal: AbortSignal): Promise<void> {
  for (let key = ''; key !== sweepKey.peek(); ) {
    key = sweepKey.peek();
    // Ground with no terrain is no failure while the station only passes over it.
    const next = await sweep(false, signal, COVER_WAIT_MS.preview).catch(() => undefined);
    if (signal.aborted) return;
    preview.value = next;
  }
  followingDrag = false;
}

function finish(sharp: PlanResult | undefined, error: ResultError | undefined): void {
  batch(() => {
    lastSharp.value = sharp;
    preview.value = undefined;
    working.value = undefined;
    failure.value = error;
  });
}

function restart(dragging: boolean): void {
  if (dragging && followingDrag) return;
  running?.abort();
  running = new AbortController();
  followingDrag = dragging;
  const { signal } = running;
  if (enabledStations.peek().length === 0 || (resultIsCurrent.peek() && !dragging && !lacksCover(lastSharp.peek()))) {
    finish(resultIsCurrent.peek() ? lastSharp.peek() : undefined, undefined);
    return;
  }
  mark('request', { stations: enabledStations.peek() });
  working.value = { stage: 'terrain', fraction: 0 };
  failure.value = undefined;
  (dragging ? followDrag(signal) : previewThenSharpen(signal)).catch((error) => {
    if (!signal.aborted) finish(lastSharp.peek(), { text: errorText(error), code: error?.code });
  });
}

/** From now on, every change that needs a sweep starts one and cancels the one before. */
export function keepResultCurrent(): void {
  const dragging = computed(() => dragged.value !== undefined);
  let sentTerrain = '';
  effect(() => {
    const [isDragging] = [dragging.value, sweepKey.value];
    // Trying again opens the terrain again, since that may be what failed.
    const terrain = `${attempts.value} ${terrainKey.value}`;
    if (terrain !== sentTerrain) engineHost.setTerrain(groundSources.peek());
    sentTerrain = terrain;
    untracked(() => restart(isDragging));
  });
}
