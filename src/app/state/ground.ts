import { computed } from '@preact/signals';
import type { GroundReading } from '../../../workers/services/ground.ts';
import type { Position } from '../../geo/position.ts';
import { useAnswer, type Work } from '../ui/use-work.ts';
import { ask } from './ask.ts';
import { settings } from './plan.ts';
import { result, resultProgress } from './result.ts';
import { terrainKey } from './terrain.ts';

const isSweeping = computed(() => resultProgress.value !== undefined);

/** The ground at a position, as the map has it. It waits for a sweep to end, so as not to hold up the first picture. */
export function useGround(at: Position | undefined): Pick<Work<GroundReading | undefined>, 'value' | 'progress'> {
  const [waiting, planned] = [isSweeping.value, settings.value];
  const { value, progress } = useAnswer(
    async (task) => {
      if (!at || waiting) return undefined;
      const resolutionM = result.peek()?.resolutionM ?? planned.resolutionM;
      return ask('ground', 'groundAt', { at, settings: { ...planned, resolutionM } }, task);
    },
    [at?.lat, at?.lon, waiting, planned, terrainKey.value],
  );
  return { value, progress: waiting ? { stage: 'terrain', fraction: 0 } : progress };
}
