import { batch, type Signal, signal } from '@preact/signals';
import type { ComparisonView, LogRequest } from '../../../../workers/services/ais.ts';
import type { SenderId } from '../../../ais/compare/layer-items.ts';
import { mmsiText } from '../../../ais/log.ts';
import type { ReadOptions } from '../../../ais/read/read-log.ts';
import type { DroppedFile } from '../../../terrain/input.ts';
import { ask } from '../../state/ask.ts';
import { openTool } from '../../state/workspace.ts';

/** The log outlives its tool, so that the user can move the station or change a setting and come back. */
export const logRequest: Signal<LogRequest | undefined> = signal();
export const chosenReceiver: Signal<string | undefined> = signal();
export const ignoresLevels: Signal<boolean> = signal(false);
export const chosenStationId: Signal<string | undefined> = signal();
export const chosenShip: Signal<{ readonly mmsi: number; readonly visit?: number } | undefined> = signal();
/** While the tool shows one. */
export const shownComparison: Signal<ComparisonView | undefined> = signal();

let lastRequestId = 0;

export function openLog(files: readonly DroppedFile[]): void {
  batch(() => {
    logRequest.value = { id: ++lastRequestId, files };
    chosenReceiver.value = undefined;
    ignoresLevels.value = false;
    chosenShip.value = undefined;
    openTool('ais');
  });
}

export function readAgain(options: ReadOptions): void {
  const request = logRequest.peek();
  if (request) logRequest.value = { ...request, ...options, id: ++lastRequestId };
}

/** Frees the worker's memory too. */
export function closeLog(): Promise<void> {
  logRequest.value = undefined;
  return ask('ais', 'close', undefined);
}

export function showShip(mmsi: number): void {
  chosenShip.value = { mmsi };
  openTool('ais-ship');
}

export function shipLabel({ mmsi, name }: SenderId): string {
  return name || mmsiText(mmsi);
}
