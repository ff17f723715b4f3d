import type { VNode } from 'preact';
import { NUMBER_SETTINGS } from '../../plan/settings.ts';
import { CLUTTER_KINDS, CLUTTER_LABELS, coverHeightM } from '../../propagation/clutter.ts';
import { editSettings, settings } from '../state/plan.ts';
import { Switch } from '../ui/choice.tsx';
import { NumberField } from '../ui/number-field.tsx';
import { Fold } from '../ui/section.tsx';

const FIELD = NUMBER_SETTINGS.clutterM;

/** One height for all land, or one for each kind of land cover. */
export function ClutterFields(): VNode {
  const { clutterM } = settings.value;
  return (
    <>
      <Switch
        label={{ en: 'Clutter from land cover', ja: 'クラッタを土地被覆から求める' }}
        checked={clutterM === 'cover'}
        onChange={(byCover) => editSettings({ clutterM: byCover ? 'cover' : 0 })}
      />
      {clutterM === 'cover' ? (
        <Fold title={{ en: 'Height of each cover', ja: '土地被覆ごとの高さ' }}>
          {CLUTTER_KINDS.map((kind) => (
            <NumberField
              key={kind}
              field={FIELD}
              label={CLUTTER_LABELS[kind]}
              measure="height"
              value={coverHeightM(settings.value, kind)}
              onChange={(heightM) =>
                editSettings({ clutterHeightsM: { ...settings.peek().clutterHeightsM, [kind]: heightM } })
              }
            />
          ))}
        </Fold>
      ) : (
        <NumberField
          field={FIELD}
          measure="height"
          value={clutterM}
          onChange={(heightM) => editSettings({ clutterM: heightM })}
        />
      )}
    </>
  );
}
