import type { VNode } from 'preact';
import { verbatim } from '../../../core/text.ts';
import { ENCODINGS, type Encoding } from '../../../terrain/input.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { withoutFlags } from '../../ui/notice.tsx';
import { t } from '../../ui/preferences.ts';
import { encodingQuestion } from './add-terrain.ts';

const NAMES: Readonly<Record<Encoding, string>> = { terrarium: 'Terrarium', 'terrain-rgb': 'Terrain-RGB', gsi: 'GSI' };

export function EncodingButtons({ onChoose }: { readonly onChoose: (encoding: Encoding) => void }): VNode {
  return (
    <>
      {ENCODINGS.map((encoding) => (
        <Button key={encoding} label={verbatim(NAMES[encoding])} onClick={() => onChoose(encoding)} />
      ))}
    </>
  );
}

export function EncodingDialog(): VNode | null {
  const question = encodingQuestion.value;
  if (!question) return null;
  return (
    <Dialog
      title={{ en: 'How are these tiles encoded?', ja: 'タイルのエンコード方式' }}
      onClose={() => question.answer(undefined)}
    >
      <p>{t(withoutFlags(question.text))}</p>
      <div class="row">
        <EncodingButtons onChoose={question.answer} />
      </div>
    </Dialog>
  );
}
