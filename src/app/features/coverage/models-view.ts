import { type ReadonlySignal, signal } from '@preact/signals';
import type { Task } from '../../../core/task.ts';
import type { Text } from '../../../core/text.ts';
import { CHART_COLOURS, colourOver, type Rgba, withAlpha, ZONE_COLOURS } from '../../../formats/write/palette.ts';
import type { Texture } from '../../../formats/write/texture.ts';
import { comparedModels, MODELS, type ModelName } from '../../../propagation/models.ts';
import type { MapView } from '../../map/coverage-layer.ts';
import { classes, keysOf, type Legend } from '../../map/legend.ts';
import { ask } from '../../state/ask.ts';
import type { PlanResult } from '../../state/result.ts';

/** In the order of the classes of `disagreementTexture`. Agreement is faint, so that the rest stands out. */
const COLOURS: readonly Rgba[] = [
  [204, 51, 34, 255],
  [24, 92, 200, 255],
  ...(['reliable', 'marginal', 'shadow'] as const).map((zone) =>
    colourOver(withAlpha(ZONE_COLOURS[zone], 125), CHART_COLOURS.paper),
  ),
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
