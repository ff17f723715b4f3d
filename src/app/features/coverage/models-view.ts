import { type ReadonlySignal, signal } from '@preact/signals';
import type { Task } from '../../../core/task.ts';
import type { Text } from '../../../core/text.ts';
import { type Rgba, ZONE_COLOURS } from '../../../formats/write/palette.ts';
import type { Texture } from '../../../formats/write/texture.ts';
import { comparedModels, MODELS, type ModelName } from '../../../propagation/models.ts';
import type { MapView } from '../../map/coverage-layer.ts';
import { classes, keysOf, type Legend } from '../../map/legend.ts';
import { ask } from '../../state/ask.ts';
import type { PlanResult } from '../../state/result.ts';

/** In the order of the classes of `disagreementTexture`. Agreement is faint, so that the rest stands out. */
const COLOURS: readonly Rgba[] = [
  [213, 94, 0, 205],
  [0, 114, 178, 205],
  ZONE_COLOURS.reliable,
  [150, 146, 140, 110],
  [60, 60, 70, 125],
];

function worseBy(model: ModelName): Text {
  const { en, ja } = MODELS[model].label;
  // Japanese sets a space after Latin letters and figures.
  return {
    en: `Worse by ${en.replace(/^.[a-z]/, (start) => start.toLowerCase())}`,
    ja: `${ja.replace(/\w$/, '$& ')}の方が悪い`,
  };
}

const AGREED = [
  { en: 'Both reliable', ja: 'どちらも安定' },
  { en: 'Both marginal', ja: 'どちらも不安定' },
  { en: 'Both shadow', ja: 'どちらも不感' },
];

const compared = signal<number>();
/** The job of the latest result that has been swept by the other model too. */
export const comparedJob: ReadonlySignal<number | undefined> = compared;

export const MODELS_VIEW: MapView = {
  id: 'models',
  label: { en: 'Where models differ', ja: 'モデルの違い' },
  async texture(shown: PlanResult, task: Task): Promise<Texture> {
    const texture = await ask('models', 'disagreementTexture', undefined, { ...task, about: shown });
    compared.value = shown.job;
    return texture;
  },
  ramp: () => classes(COLOURS),
  legend({ job, settings }: PlanResult): Legend {
    const [low, high] = settings.thresholds;
    const title =
      compared.value === job
        ? { en: `Both at ${low} and ${high} dB`, ja: `しきい値は共通: ${low}・${high} dB` }
        : { en: 'Computing the other model…', ja: 'もう一方のモデルを計算中…' };
    return { title, keys: keysOf([...comparedModels(settings).toReversed().map(worseBy), ...AGREED], COLOURS) };
  },
};
