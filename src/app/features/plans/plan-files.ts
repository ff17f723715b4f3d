import { inputError } from '../../../core/errors.ts';
import { readPlan, writePlan } from '../../../formats/plan-file.ts';
import type { DroppedFile } from '../../../terrain/input.ts';
import { fileStem, plan } from '../../state/plan.ts';
import { droppedFiles, withTerrainInUse } from '../../state/terrain.ts';
import { bytesOf, download } from '../../ui/files.ts';
import { mayContactHosts } from './consent.tsx';
import { heldFilesFor, replacePlan } from './switch-plan.ts';

export function savePlan(): void {
  download({ name: `${fileStem()}.plan.json`, bytes: writePlan(withTerrainInUse(plan.peek())) });
}

export async function openPlan([file, ...others]: readonly DroppedFile[]): Promise<void> {
  if (others.length > 0) {
    throw inputError('too-many', {
      en: 'The page shows one plan at a time. Drop only one.',
      ja: '一度に開ける計画は 1 つです。1 つだけドロップしてください。',
    });
  }
  const opened = readPlan(await bytesOf(file));
  if (!(await mayContactHosts(opened, plan.peek()))) return;
  const held = await heldFilesFor(opened, droppedFiles.peek());
  if (held.size > 0) droppedFiles.value = new Map([...held, ...droppedFiles.peek()]);
  replacePlan(opened, { en: `Opened ${file.name}.`, ja: `${file.name} を開きました。` });
}
