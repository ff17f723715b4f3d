import { cancelMode, clickedSpot, mapMode } from '../map/modes.ts';
import { redo, undo } from '../state/plan.ts';
import { closeInnermostTool } from '../state/workspace.ts';

/** Escape leaves the innermost thing that is open. Undo and redo are left to a text field while it has the focus. */
export function onShortcut(event: KeyboardEvent): void {
  if (event.isComposing || document.querySelector('dialog[open]')) return;
  if (event.key === 'Escape') {
    if (mapMode.peek()) cancelMode();
    else if (clickedSpot.peek()) clickedSpot.value = undefined;
    else closeInnermostTool();
  }
  const typing = event.target instanceof HTMLInputElement && event.target.type === 'text';
  const key = event.key.toLowerCase();
  if (typing || !(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
  event.preventDefault();
  if (key === 'z' && !event.shiftKey) undo();
  else redo();
}
