import { computed, effect } from '@preact/signals';
import { closeInnermostTool, openTools } from '../state/workspace.ts';

const onToolEntry = (): boolean => history.state?.tool === true;

/**
 * Makes the browser's Back button close a tool rather than leave the page. While any tool is open, the history has one
 * more entry, which is taken away again when the last is closed by other means.
 */
export function closeToolsOnBack(): void {
  const anyOpen = computed(() => Boolean(openTools.value.panel ?? openTools.value.drawer));
  let goingBack = false;
  const matchHistory = (): void => {
    if (goingBack || anyOpen.peek() === onToolEntry()) return;
    goingBack = !anyOpen.peek();
    if (goingBack) history.back();
    else history.pushState({ tool: true }, '');
  };
  addEventListener('popstate', () => {
    const ours = goingBack;
    goingBack = false;
    // A pasted link to a plan also comes this way, and its address must stay in place until it has been read.
    if (location.hash) return;
    if (!ours && !onToolEntry()) closeInnermostTool();
    matchHistory();
  });
  effect(() => {
    void anyOpen.value;
    matchHistory();
  });
}
