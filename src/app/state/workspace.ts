import { batch, type Signal, signal } from '@preact/signals';

/** `panel` opens in place of the overview; `drawer` opens under the map, for charts. */
export type ToolPlace = 'panel' | 'drawer';

export const TOOL_PLACES = {
  sites: 'panel',
  'study-area': 'panel',
  routes: 'drawer',
  export: 'panel',
  profile: 'drawer',
  skyline: 'drawer',
  surface: 'panel',
  budget: 'panel',
  mast: 'drawer',
  'what-if': 'drawer',
  ais: 'panel',
  'ais-ship': 'drawer',
  report: 'panel',
  plan: 'panel',
  help: 'panel',
} as const satisfies Record<string, ToolPlace>;

export type ToolId = keyof typeof TOOL_PLACES;
export type ViewId = 'zones' | 'loss' | 'chance' | 'power' | 'margin' | 'models' | 'serving' | 'redundancy' | 'gain';

/** At most one tool is open in each place. */
export const openTools: Signal<Readonly<Partial<Record<ToolPlace, ToolId>>>> = signal({});

/** How much of the screen the panel takes on a phone. */
export const sheetSize: Signal<'low' | 'half' | 'full'> = signal('low');

export const viewId: Signal<ViewId> = signal('zones');

export function openTool(id: ToolId): void {
  const place = TOOL_PLACES[id];
  if (openTools.peek()[place] === id) return;
  batch(() => {
    openTools.value = { ...openTools.peek(), [place]: id };
    if (place === 'panel' && sheetSize.peek() === 'low') sheetSize.value = 'half';
  });
}

export function closeTool(place: ToolPlace): void {
  openTools.value = { ...openTools.peek(), [place]: undefined };
}

/** The drawer, which may have been opened from the panel's tool, goes first. */
export function closeInnermostTool(): void {
  closeTool(openTools.peek().drawer ? 'drawer' : 'panel');
}
