import type { ComponentChildren, VNode } from 'preact';
import type { Text } from '../../../core/text.ts';
import type { ZoneKm2 } from '../../../coverage/areas.ts';
import {
  isStudyWarning,
  StudySummary,
  StudyWarnings,
  studyAreaText,
  useStudyFigures,
} from '../../plan-ui/study-summary.tsx';
import { ask } from '../../state/ask.ts';
import { linkWarnings } from '../../state/links.ts';
import { type PlanResult, result, resultIsCurrent } from '../../state/result.ts';
import { provisionalResult } from '../../state/slow-download.ts';
import { selectedStation, stationLabel } from '../../state/stations.ts';
import { withAbsentFiles } from '../../state/terrain.ts';
import { openTool } from '../../state/workspace.ts';
import { sumKm2 } from '../../ui/area-table.tsx';
import { Icon } from '../../ui/icon.tsx';
import { Notice, Warnings } from '../../ui/notice.tsx';
import { t } from '../../ui/preferences.ts';
import { Section } from '../../ui/section.tsx';
import { Table } from '../../ui/table.tsx';
import { areaSymbol, formatAreaNumber, formatNumber } from '../../ui/units.ts';
import { useAnswer } from '../../ui/use-work.ts';

const PROVISIONAL: Text = {
  en: 'Rough figures, from coarse terrain. They will change when the download ends.',
  ja: '粗い地形による暫定値です。ダウンロードが終わると更新されます。',
};

/** What the selected station adds to the others. */
function Gain({ about }: { readonly about: PlanResult }): VNode {
  const index = about.stations.findIndex(({ id }) => id === selectedStation.value?.id);
  const { value, progress } = useAnswer(
    async (task) => {
      if (index < 0) return undefined;
      const asked = { ...task, about };
      const [before, after] = await Promise.all([
        ask('stations', 'areasWithout', index, asked),
        ask('result', 'areas', undefined, asked),
      ]);
      return { before, after, id: about.stations[index].id };
    },
    [about.job, about.settings.thresholds, index],
  );
  const station = about.stations.find(({ id }) => id === value?.id);
  if (!value || !station) return <div hidden aria-busy={progress !== undefined} />;
  // Inland there is no water to speak of.
  const onLand = sumKm2(value.after.waterKm2) === 0;
  const [before, after] = [value.before, value.after].map((areas) => (onLand ? areas.areaKm2 : areas.waterKm2));
  const figures = (of: (areas: ZoneKm2) => number): (string | VNode)[] => [
    formatAreaNumber(of(before)),
    formatAreaNumber(of(after)),
    <strong key="gained">+{formatAreaNumber(of(after) - of(before))}</strong>,
  ];
  const title = { en: `What ${stationLabel(station)} adds`, ja: `${stationLabel(station)} による増加` };
  return (
    <div class="gain" aria-busy={progress !== undefined}>
      <h3 class="clipped">{t(title)}</h3>
      <Table
        label={title}
        columns={[
          { title: onLand ? { en: 'Land', ja: '陸地' } : { en: 'Water', ja: '水域' }, unit: areaSymbol() },
          { title: { en: 'Before', ja: '追加前' } },
          { title: { en: 'After', ja: '追加後' } },
          { title: { en: 'Gained', ja: '増加' } },
        ]}
        rows={[
          [t({ en: 'Reliable', ja: '安定' }), ...figures(({ reliable }) => reliable)],
          [t({ en: 'Out of shadow', ja: '安定＋不安定' }), ...figures(({ reliable, marginal }) => reliable + marginal)],
        ]}
      />
    </div>
  );
}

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
  const settled = resultIsCurrent.value && !areas.progress;
  return (
    <Section
      title={{ en: 'Coverage', ja: '受信範囲' }}
      aside={cellM && t({ en: `${cellM} m cells`, ja: `セル ${cellM} m` })}
    >
      <div class="stack result" aria-busy={about !== undefined && !settled}>
        {provisionalResult.value && <Notice tone="info" text={PROVISIONAL} />}
        {about && areas.value && <StudySummary about={about} figures={areas.value} />}
        {about?.sharp && about.stations.length > 1 && <Gain about={about} />}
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
      {children}
      <Warnings
        warnings={[
          ...withAbsentFiles(about?.warnings).filter((warning) => !isStudyWarning(warning)),
          ...linkWarnings.value,
        ]}
      />
    </Section>
  );
}
