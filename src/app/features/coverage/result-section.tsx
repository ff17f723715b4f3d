import type { ComponentChildren, VNode } from 'preact';
import type { Text } from '../../../core/text.ts';
import { mapErrorWarnings } from '../../../coverage/model-error.ts';
import { ErrorWarnings } from '../../plan-ui/error-warnings.tsx';
import { ProposalGain } from '../../plan-ui/proposal-gain.tsx';
import {
  isStudyWarning,
  StudySummary,
  StudyWarnings,
  studyAreaText,
  useStudyFigures,
} from '../../plan-ui/study-summary.tsx';
import { linkWarnings } from '../../state/links.ts';
import { type PlanResult, result, resultIsCurrent } from '../../state/result.ts';
import { provisionalResult } from '../../state/slow-download.ts';
import { withAbsentFiles } from '../../state/terrain.ts';
import { openTool } from '../../state/workspace.ts';
import { Icon } from '../../ui/icon.tsx';
import { Notice, Warnings } from '../../ui/notice.tsx';
import { t } from '../../ui/preferences.ts';
import { Fold, Section } from '../../ui/section.tsx';
import { formatNumber } from '../../ui/units.ts';
import { Failures } from './failures.tsx';

const PROVISIONAL: Text = {
  en: 'Rough figures, from coarse terrain. They will change when the download ends.',
  ja: '粗い地形による暫定値です。ダウンロードが終わると更新されます。',
};

/** Says which water the figures are about, and opens the tool that changes it. */
function StudyAreaLine({ about }: { readonly about: PlanResult }): VNode {
  return (
    <div class="fold assumptions">
      <button type="button" class="fold-head" onClick={() => openTool('study-area')}>
        <Icon name="forward" />
        <span>
          {t({ en: 'Study area', ja: '対象区域' })} <span class="muted">{t(studyAreaText(about))}</span>
        </span>
      </button>
    </div>
  );
}

/** `children` stand between the figures and their warnings. */
export function ResultSection({ children }: { readonly children: ComponentChildren }): VNode {
  const about = provisionalResult.value ?? result.value;
  const areas = useStudyFigures(about);
  const cellM = about && formatNumber(about.resolutionM);
  const settled = (resultIsCurrent.value || provisionalResult.value !== undefined) && !areas.progress;
  return (
    <Section
      title={{ en: 'Coverage', ja: '受信範囲' }}
      aside={cellM && t({ en: `${cellM} m cells`, ja: `セル ${cellM} m` })}
    >
      <div class="stack result" aria-busy={about !== undefined && !settled}>
        {provisionalResult.value && <Notice tone="info" text={PROVISIONAL} />}
        {about && areas.value && <StudySummary about={about} figures={areas.value} />}
        {about?.sharp && <ProposalGain />}
        {!about && (
          <p class="help">
            {t({
              en: 'The areas appear here once a station has been mapped.',
              ja: '局の計算が終わると、ここに面積を表示します。',
            })}
          </p>
        )}
      </div>
      {about && <StudyWarnings about={about} />}
      {about && <StudyAreaLine about={about} />}
      {about?.sharp && about.stations.length > 1 && (
        <Fold title={{ en: 'If a station fails', ja: '局が停止した場合' }}>
          <Failures about={about} />
        </Fold>
      )}
      {children}
      {about && <ErrorWarnings warnings={mapErrorWarnings(about)} />}
      <Warnings
        warnings={[
          ...withAbsentFiles(about?.warnings).filter((warning) => !isStudyWarning(warning)),
          ...linkWarnings.value,
        ]}
      />
    </Section>
  );
}
