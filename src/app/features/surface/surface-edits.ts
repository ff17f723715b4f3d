import { batch } from '@preact/signals';
import { inputError } from '../../../core/errors.ts';
import type { Warning } from '../../../core/warnings.ts';
import type { Area } from '../../../geo/shapes.ts';
import type { PlanCover, SurfaceList } from '../../../plan/plan.ts';
import { checkedPolygon } from '../../../plan/surface-shapes.ts';
import { typedCover } from '../../../terrain/cover/input.ts';
import type { DroppedFile } from '../../../terrain/input.ts';
import { engineHost, runJob } from '../../engine/connection.ts';
import { drawShape } from '../../map/drawing.ts';
import { editPlan, plan } from '../../state/plan.ts';
import { appendTo, replaceList } from '../../state/plan-lists.ts';
import { sourceName } from '../../state/served-terrain.ts';
import { coverFilesRequest, droppedFiles, fewNames, newBatch, plannedCover } from '../../state/terrain.ts';
import { openTool } from '../../state/workspace.ts';
import { bytesOf } from '../../ui/files.ts';
import { tell } from '../../ui/messages.ts';

/** About a stack of containers under a small crane. The list shows it, to be changed. */
const FIRST_HEIGHT_M = 30;

export async function drawSurfaceShape(list: SurfaceList): Promise<void> {
  const outline = await drawShape('polygon');
  if (!outline) return;
  const area = checkedPolygon({ name: '', rings: [outline] });
  if (list === 'obstacles') appendTo(list, [{ ...area, heightM: FIRST_HEIGHT_M }]);
  else appendTo(list, [area]);
}

export async function importSurfaceShapes(list: SurfaceList, files: readonly DroppedFile[]): Promise<void> {
  const { readObstacles, readSurfaceAreas } = await import('../../../formats/read/surface-shapes.ts');
  const read = list === 'obstacles' ? readObstacles : readSurfaceAreas;
  const warn = ({ text }: Warning): void => tell({ tone: 'warning', text });
  const shapes = (await Promise.all(files.map(async (file) => read(await bytesOf(file), warn)))).flat();
  appendTo(list, shapes);
  if (list !== 'obstacles') return;
  const text = { en: `Obstacles added: ${shapes.length}`, ja: `障害物を ${shapes.length} 件追加しました。` };
  tell({ tone: 'info', text });
  openTool('surface');
}

/** Refuses a change that makes a polygon cross itself. */
export function editSurfaceShapes(list: SurfaceList, shapes: readonly Area[]): void {
  const before = new Set<Area>(plan.peek()[list]);
  replaceList(
    list,
    shapes.map((shape) => (before.has(shape) ? shape : checkedPolygon(shape))),
  );
}

/** New maps go first. Files that the plan was waiting for keep their place. */
function putInPlan(maps: readonly PlanCover[]): void {
  const names = maps.map(sourceName);
  const kept = plannedCover.peek().filter((map) => map.kind === 'file' || !names.includes(sourceName(map)));
  const keptNames = kept.map(sourceName);
  editPlan({ cover: [...maps.filter((map) => !keptNames.includes(sourceName(map))), ...kept] });
  const list = fewNames(names);
  tell({ tone: 'info', text: { en: `Added a cover map: ${list}`, ja: `土地被覆図を追加しました: ${list}` } });
}

export async function addCoverFiles(files: readonly DroppedFile[]): Promise<void> {
  const dropped = newBatch(files);
  await runJob(() => engineHost.checkCover(coverFilesRequest(dropped)));
  const names = [...new Set(files.map(({ name }) => name.split('/')[0]))];
  batch(() => {
    droppedFiles.value = new Map([...droppedFiles.peek(), ...names.map((name) => [name, dropped] as const)]);
    putInPlan(names.map((name) => ({ kind: 'file', name })));
  });
}

export function addCoverAddress(address: string): void {
  const map = typedCover(address);
  if (!map) {
    throw inputError('bad-cover-address', {
      en: 'Give an address that starts with https://, or openfreemap. To use a file on this computer, drop it on the page.',
      ja: 'https:// で始まるアドレスか、openfreemap を入力してください。手元のファイルはページにドロップします。',
    });
  }
  putInPlan([map]);
}

export function removeCover(maps: readonly PlanCover[]): void {
  editPlan({ cover: plannedCover.peek().filter((map) => !maps.includes(map)) });
}
