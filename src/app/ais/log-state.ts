import { batch, type Signal, signal } from '@preact/signals';
import type { ReadOptions } from '../../ais/read/read-log.ts';
import type { DroppedFile } from '../../terrain/input.ts';
import { ask } from '../engine/ask.ts';
import { openTool } from '../state/workspace.ts';
import type { ComparisonView, LogOrder } from './ais-service.ts';

/** The log outlives its tool, so that the user can move the station or change a setting and come back. */
export const logOrder: Signal<LogOrder | undefined> = signal();
export const chosenReceiver: Signal<string | undefined> = signal();
export const chosenStationId: Signal<string | undefined> = signal();
export const chosenShip: Signal<{ readonly mmsi: number; readonly visit?: number } | undefined> = signal();
/** While the tool shows one. */
export const shownComparison: Signal<ComparisonView | undefined> = signal();

let lastOrder = 0;

export function openLog(files: readonly DroppedFile[]): void {
  batch(() => {
    logOrder.value = { id: ++lastOrder, files };
    chosenReceiver.value = undefined;
    chosenShip.value = undefined;
    openTool('ais');
  });
}

export function readAgain(options: ReadOptions): void {
  const order = logOrder.peek();
  if (order) logOrder.value = { ...order, ...options, id: ++lastOrder };
}

/** Frees the worker's memory too. */
export function closeLog(): Promise<void> {
  logOrder.value = undefined;
  return ask('ais', 'forget', undefined);
}

export function showShip(mmsi: number): void {
  chosenShip.value = { mmsi };
  openTool('ais-ship');
}
