import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import { EncodingDialog } from '../features/terrain/encoding-dialog.tsx';
import { mapMode } from '../map/modes.ts';
import { resultError, resultProgress } from '../state/result.ts';
import { openTools, sheetSize } from '../state/workspace.ts';
import { lazy } from '../ui/lazy.tsx';
import { DropTarget } from './drop-target.tsx';
import { Panel } from './panel.tsx';
import { Status } from './status.tsx';
import { ToolFrame } from './tool-frame.tsx';

// MapLibre is most of the page's weight. Without waiting for it, the panel shows and the first sweep starts.
const loadingMap = import('./map-stage.tsx');
const MapStage = lazy(async () => (await loadingMap).MapStage);

const state = computed(() => (resultError.value ? 'failed' : resultProgress.value ? 'working' : 'ready'));

export function App(): VNode {
  const { drawer } = openTools.value;
  return (
    <div
      class="app"
      data-sheet={mapMode.value && !mapMode.value.adding ? 'low' : sheetSize.value}
      data-drawer={drawer !== undefined}
    >
      <main class="stage" data-state={state}>
        <div class="chart-table">
          <MapStage />
          <Status />
        </div>
        {drawer && <ToolFrame key={drawer} id={drawer} />}
      </main>
      {/* After the map, which is then the keyboard's first stop. */}
      <Panel />
      <DropTarget />
      <EncodingDialog />
    </div>
  );
}
