import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import { DropTarget } from './drop/drop-target.tsx';
import { mapMode } from './map/modes.ts';
import { Panel } from './panel/panel.tsx';
import { ToolFrame } from './panel/tool-frame.tsx';
import { resultFault, resultProgress } from './state/result.ts';
import { openTools, sheetSize } from './state/workspace.ts';
import { Status } from './status.tsx';
import { EncodingDialog } from './terrain/encoding-dialog.tsx';
import { lazy } from './ui/lazy.tsx';

// MapLibre is most of the page's weight. Without waiting for it, the panel shows and the first sweep starts.
const loadingMap = import('./map/map-view.tsx');
const MapView = lazy(async () => (await loadingMap).MapView);

const state = computed(() => (resultFault.value ? 'failed' : resultProgress.value ? 'working' : 'ready'));

export function App(): VNode {
  const { drawer } = openTools.value;
  return (
    <div
      class="app"
      data-sheet={mapMode.value && !mapMode.value.adding ? 'low' : sheetSize.value}
      data-drawer={drawer !== undefined}
    >
      <Panel />
      <main class="stage" data-state={state}>
        <div class="chart-table">
          <MapView />
          <Status />
        </div>
        {drawer && <ToolFrame key={drawer.id} tool={drawer} />}
      </main>
      <DropTarget />
      <EncodingDialog />
    </div>
  );
}
