import { inputError } from '../../../core/errors.ts';
import { READ_LIMITS } from '../../../core/read-limits.ts';
import { checkedPosition, type Position } from '../../../geo/position.ts';
import type { Route } from '../../../geo/shapes.ts';
import { DEFAULT_SPEED_KN, PLAN_LIMITS, type Plan, pointCount } from '../../../project/plan.ts';
import { resolveSiteOptions, type SiteOptions } from '../../../project/site-options.ts';
import type { DroppedFile } from '../../../terrain/input.ts';
import { drawShape } from '../../map/drawing.ts';
import { showPositions } from '../../map/live-map.ts';
import { enterMode, leaveMode } from '../../map/modes.ts';
import { editPlan, plan } from '../../state/plan.ts';
import { openTool } from '../../state/workspace.ts';
import { bytesOf } from '../../ui/files.ts';
import { tell } from '../../ui/messages.ts';
import { chosenRoute } from '../routes/route-state.ts';

type AreaList = 'targetAreas' | 'excludedAreas';
export type PlanList = AreaList | 'candidates' | 'routes';

/** One step that can be undone. It refuses what would make a plan that could not be opened again. */
function append<List extends PlanList>(list: List, items: Plan[List]): void {
  const next: Plan = { ...plan.peek(), [list]: [...plan.peek()[list], ...items] };
  const most = list === 'candidates' ? READ_LIMITS.candidates : READ_LIMITS.shapes;
  if (next[list].length > most || pointCount(next) > PLAN_LIMITS.points) {
    throw inputError('too-many', {
      en: `A plan holds at most ${most} of these, and ${PLAN_LIMITS.points} points of routes and areas. Delete some first.`,
      ja: `計画に入れられるのは ${most} 件まで、航路と区域の点は合計 ${PLAN_LIMITS.points} 点までです。先に不要なものを削除してください。`,
    });
  }
  editPlan({ [list]: next[list] });
}

export function editSiteOptions(changes: Partial<SiteOptions>): void {
  editPlan({ siteOptions: resolveSiteOptions(changes, plan.peek().siteOptions) });
}

export function removeFrom(list: PlanList, index: number): void {
  editPlan({ [list]: plan.peek()[list].toSpliced(index, 1) });
}

export async function drawArea(list: AreaList): Promise<void> {
  const outline = await drawShape('polygon');
  if (outline) append(list, [{ name: '', rings: [outline] }]);
}

export async function importAreas(list: AreaList, files: readonly DroppedFile[]): Promise<void> {
  const { readAreas } = await import('../../../formats/read/areas.ts');
  append(list, (await Promise.all(files.map(async (file) => readAreas(await bytesOf(file))))).flat());
}

export function placeCandidate(): void {
  enterMode({
    hint: { en: 'Click the map to add a candidate.', ja: '地図をクリックして候補地を追加します。' },
    onPick(position: Position): void {
      append('candidates', [{ ...checkedPosition(position), name: '' }]);
      leaveMode();
    },
  });
}

export async function importCandidates(files: readonly DroppedFile[]): Promise<void> {
  const { readCandidates } = await import('../../../formats/read/stations.ts');
  const lists = await Promise.all(files.map(async (file) => readCandidates(await bytesOf(file))));
  append(
    'candidates',
    lists.flatMap(({ stations }) => stations.map(({ role: _, ...candidate }) => candidate)),
  );
  for (const { text } of lists.flatMap(({ warnings }) => warnings)) tell({ tone: 'warning', text });
}

function addRoutes(routes: readonly Route[]): void {
  const earlier = plan.peek().routes;
  const speedKn = earlier.at(-1)?.speedKn ?? DEFAULT_SPEED_KN;
  append(
    'routes',
    routes.map((route) => ({ ...route, speedKn })),
  );
  chosenRoute.value = earlier.length;
}

export async function drawRoute(): Promise<void> {
  const points = await drawShape('line');
  if (points) addRoutes([{ name: '', points: points.map(checkedPosition) }]);
}

export async function importRoutes(files: readonly DroppedFile[]): Promise<void> {
  const { readRoutes } = await import('../../../formats/read/routes.ts');
  const routes = (await Promise.all(files.map(async (file) => readRoutes(await bytesOf(file))))).flat();
  addRoutes(routes);
  openTool('routes');
  // Once the drawer has taken its share of the map.
  requestAnimationFrame(() => showPositions(routes[0].points));
}
