import type { Warning } from '../../../core/warnings.ts';
import { checkedPosition } from '../../../geo/position.ts';
import type { Route } from '../../../geo/shapes.ts';
import { DEFAULT_SPEED_KN } from '../../../plan/plan.ts';
import type { DroppedFile } from '../../../terrain/input.ts';
import { drawShape } from '../../map/drawing.ts';
import { reveal, showPositions } from '../../map/live-map.ts';
import { plan } from '../../state/plan.ts';
import { appendTo } from '../../state/plan-lists.ts';
import { openTool } from '../../state/workspace.ts';
import { bytesOf } from '../../ui/files.ts';
import { tellWarnings } from '../../ui/messages.ts';
import { chosenRoute } from './route-state.ts';

function addRoutes(routes: readonly Route[]): void {
  const earlier = plan.peek().routes;
  const speedKn = earlier.at(-1)?.speedKn ?? DEFAULT_SPEED_KN;
  appendTo(
    'routes',
    routes.map((route) => ({ speedKn, ...route })),
  );
  chosenRoute.value = earlier.length;
}

export async function drawRoute(): Promise<void> {
  const points = await drawShape('line');
  if (!points) return;
  addRoutes([{ name: '', points: points.map(checkedPosition) }]);
  // The drawer grows to hold the chart, and must not hide what was drawn.
  requestAnimationFrame(() => reveal(points, 0));
}

export async function importRoutes(files: readonly DroppedFile[]): Promise<void> {
  const { readRoutes } = await import('../../../formats/read/routes.ts');
  const warnings: Warning[] = [];
  const read = async (file: DroppedFile): Promise<Route[]> =>
    readRoutes(await bytesOf(file), (warning) => warnings.push(warning));
  const routes = (await Promise.all(files.map(read))).flat();
  addRoutes(routes);
  tellWarnings(warnings);
  openTool('routes');
  // Once the drawer has taken its share of the map.
  requestAnimationFrame(() => showPositions(routes[0].points));
}
