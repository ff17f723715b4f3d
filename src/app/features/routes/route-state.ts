import { type Signal, signal } from '@preact/signals';
import type { RouteAssessment } from '../../../analysis/routes/assess.ts';
import type { Text } from '../../../core/text.ts';
import { ask } from '../../state/ask.ts';
import { plan } from '../../state/plan.ts';
import { result } from '../../state/result.ts';
import { useAnswer, type Work } from '../../ui/use-work.ts';

/** The index of the route that the chart shows. After an undo it may be past the last. */
export const chosenRoute: Signal<number> = signal(0);

export function routeTitle(name: string, index: number): Text {
  return { en: name.trim() || `Route ${index + 1}`, ja: name.trim() || `航路 ${index + 1}` };
}

/** The plan's routes, in their order, against the latest result. */
export function useRoutes(): Work<RouteAssessment[]> {
  const [about, { routes }] = [result.value, plan.value];
  return useAnswer(
    async (task) => (about && routes.length > 0 ? ask('planning', 'routes', routes, { ...task, about }) : []),
    [about?.job, about?.settings.thresholds.join(), routes],
  );
}
