import type { VNode } from 'preact';
import type { Warning } from '../../core/warnings.ts';
import { MODELS, otherModel } from '../../propagation/models.ts';
import { editSettings, settings } from '../state/plan.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';

/** Warnings that the model is used where it misses measurements, each with a button for the other model. */
export function ErrorWarnings({ warnings }: { readonly warnings: readonly Warning[] }): VNode {
  const model = otherModel(settings.value);
  const { en, ja } = MODELS[model].label;
  return (
    <>
      {warnings.map(({ code, text }) => (
        <Notice key={code} tone="warning" text={text}>
          <Button
            kind="quiet"
            label={{ en: `Use ${en}`, ja: `${ja} を使う` }}
            onClick={() => editSettings({ model })}
          />
        </Notice>
      ))}
    </>
  );
}
