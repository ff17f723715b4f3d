import type { DroppedFile } from '../../terrain/input.ts';
import { addTerrainFiles } from '../features/terrain/add-terrain.ts';
import { openTool, openTools } from '../state/workspace.ts';
import type { FileKind } from './file-kinds.ts';

/** Each gets all the files of its kind in one drop, in this order. What it throws is told to the user. */
const TAKERS: Readonly<Record<FileKind, (files: readonly DroppedFile[]) => Promise<void>>> = {
  plan: async (files) => (await import('../features/plans/plan-files.ts')).openPlan(files),
  stations: async (files) => (await import('../features/stations/import-stations.ts')).importStations(files),
  pattern: async (files) => (await import('../features/stations/import-pattern.ts')).importPattern(files),
  async areas(files: readonly DroppedFile[]): Promise<void> {
    await (await import('../plan-ui/list-editor.tsx')).importAreas('targetAreas', files);
    openTool('study-area');
  },
  obstacles: async (files) =>
    (await import('../features/surface/surface-edits.ts')).importSurfaceShapes('obstacles', files),
  routes: async (files) => (await import('../features/routes/route-edits.ts')).importRoutes(files),
  log: async (files) => (await import('../features/ais/log-state.ts')).openLog(files),
  terrain: addTerrainFiles,
};

export async function takeFiles(dropped: readonly DroppedFile[]): Promise<void> {
  const { kindOf, withShapefilesZipped } = await import('./file-kinds.ts');
  const cover = await (await import('../features/surface/cover-files.ts')).coverFilesAmong(dropped);
  const taken = new Set(cover);
  const files = await withShapefilesZipped(dropped.filter((file) => !taken.has(file)));
  const routesAreOpen = openTools.peek().drawer === 'routes';
  const kinds = await Promise.all(files.map((file) => kindOf(file, routesAreOpen)));
  for (const [kind, take] of Object.entries(TAKERS)) {
    const ofKind = files.filter((_, index) => kinds[index] === kind);
    if (ofKind.length > 0) await take(ofKind);
  }
  if (cover.length > 0) await (await import('../features/surface/surface-edits.ts')).addCoverFiles(cover);
}
