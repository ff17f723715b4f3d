import { batch, type Signal, signal } from '@preact/signals';
import { clickAction } from '../map/modes.ts';
import { TOOLS, type Tool } from '../shell/tools.ts';

/** At most one tool is open in each place. */
export const openTools: Signal<Readonly<Partial<Record<Tool['place'], Tool>>>> = signal({});

/** How much of the screen the panel takes on a phone. */
export const sheetSize: Signal<'low' | 'half' | 'full'> = signal('low');

export const viewId: Signal<string> = signal('zones');
export const landDimmed: Signal<boolean> = signal(true);

export function openTool(id: string): void {
  const tool = TOOLS.find((candidate) => candidate.id === id);
  if (!tool || openTools.peek()[tool.place] === tool) return;
  batch(() => {
    openTools.value = { ...openTools.peek(), [tool.place]: tool };
    // A stray click must not move a station under a tool's feet.
    clickAction.value = 'profile';
    if (tool.place === 'panel' && sheetSize.peek() === 'low') sheetSize.value = 'half';
  });
}

export function closeTool(place: Tool['place']): void {
  batch(() => {
    openTools.value = { ...openTools.peek(), [place]: undefined };
    if (!openTools.peek().panel && !openTools.peek().drawer) clickAction.value = 'station';
  });
}
