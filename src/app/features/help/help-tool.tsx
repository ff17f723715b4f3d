import { Fragment, type VNode } from 'preact';
import type { Text } from '../../../core/text.ts';
import { settings } from '../../state/plan.ts';
import { Conclusion, Details } from '../../ui/conclusion.tsx';
import { forPointer, t } from '../../ui/preferences.ts';
import { Section } from '../../ui/section.tsx';
import { ZoneTag } from '../../ui/swatch.tsx';

const PURPOSE: Text = {
  en: 'Shimakage shows where hills and islands hide ships from your AIS receiver, and where a repeater would help.',
  ja: 'Shimakage は、山や島の陰になって AIS を受信できない水域と、中継局を置くとよい場所を示します。',
};

const ZONE_MEANINGS = [
  ['reliable', { en: 'Ships are heard, with signal to spare.', ja: '余裕を持って受信できます。' }],
  ['marginal', { en: 'Heard at times. Expect gaps in tracks.', ja: '受信が途切れがちです。' }],
  ['shadow', { en: 'Not heard.', ja: '受信できません。' }],
  ['unknown', { en: 'There is no terrain data on the way.', ja: '途中の地形データがありません。' }],
] as const;

const STEPS: readonly Text[] = [
  {
    en: 'Search for your place and click where the antenna stands. Give its height above the ground, building included.',
    ja: '場所を検索し、アンテナの位置をクリックします。アンテナ高は、建物を含む地上高です。',
  },
  {
    en: 'Click any spot, then “Why?”, to see what is in the way. Drag a station to move it.',
    ja: '地点をクリックして「理由を見る」を押すと、遮っているものが分かります。局はドラッグで動かせます。',
  },
  {
    en: '“Find repeater sites” proposes where to close the shadows, and “Report” prints the plan.',
    ja: '「中継局の地点を探す」で不感地帯をなくす地点を提案し、「報告書」で計画を印刷します。',
  },
];

const DECIBELS: Text = {
  en: 'The loss, in decibels (dB), is how much weaker a signal grows on its way from the ship: less is better. 10 dB more leaves a tenth of the power. Over open water, twice the distance costs 6 dB or more. One hill can cost 20 to 30 dB.',
  ja: '損失（dB）は、船からの電波が途中でどれだけ弱まるかを表し、小さいほど良好です。10 dB 増えると電力は 10 分の 1 になります。開けた海上では距離が 2 倍になると 6 dB 以上、山 1 つで 20〜30 dB ほど増えます。',
};

const TRUST: Text = {
  en: 'Shadows fall about where the map draws them, but the loss at any one spot can be 10 dB out. Buildings, cranes and weather are not in the terrain. Check the map against your own AIS log before you build a mast.',
  ja: '不感地帯の位置はおおむね合いますが、個々の地点の損失は 10 dB ほどずれることがあります。建物、クレーン、気象は地形データに含まれません。アンテナを建てる前に、AIS ログと比較して確かめてください。',
};

const METHOD: Text = {
  en: 'The knife-edge model treats each hill as a thin wall. It, and the thresholds of 120 and 130 dB, come from Yamamoto’s paper on AIS reception at Kure, in Hiroshima Bay. ITU-R P.1812 is the international method for the same task, and gives more loss behind real hills.',
  ja: 'ナイフエッジモデルは山を薄い壁として扱います。このモデルと 120 dB、130 dB のしきい値は、広島湾の呉での AIS 受信に関する山本の論文によります。ITU-R P.1812 は同じ目的の国際的な計算法で、実際の山の陰ではより大きな損失になります。',
};

export function HelpTool(): VNode {
  const [low, high] = settings.value.thresholds;
  return (
    <>
      <div class="section">
        <Conclusion text={PURPOSE} />
        <dl class="help-zones">
          {ZONE_MEANINGS.map(([zone, meaning]) => (
            <Fragment key={zone}>
              <dt>
                <ZoneTag zone={zone} />
              </dt>
              <dd>{t(meaning)}</dd>
            </Fragment>
          ))}
        </dl>
      </div>
      <Section title={{ en: 'How to use it', ja: '使い方' }}>
        {STEPS.map((step) => (
          <p key={step.en}>{t(forPointer(step))}</p>
        ))}
      </Section>
      <Section title={{ en: 'What the decibels mean', ja: 'デシベルの意味' }}>
        <p>{t(DECIBELS)}</p>
        <p>
          {t({
            en: `This map counts up to ${low} dB as reliable, and over ${high} dB as shadow. A weaker ship or a noisier site bears less: set both under “Assumes”.`,
            ja: `この地図では ${low} dB 以下を安定、${high} dB 超を不感としています。船の出力が小さいほど、また雑音が多いほど、許容できる損失は減ります。どちらも「前提」で設定します。`,
          })}
        </p>
      </Section>
      <Section title={{ en: 'How far to trust it', ja: '結果の確かさ' }}>
        <p>{t(TRUST)}</p>
        <Details>
          <p>{t(METHOD)}</p>
        </Details>
      </Section>
    </>
  );
}
