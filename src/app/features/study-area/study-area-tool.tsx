import type { VNode } from 'preact';
import { StudyAreaEditor } from '../../plan-ui/list-editor.tsx';
import { SettingField } from '../../plan-ui/setting-fields.tsx';
import { StudySummary, StudyWarnings, useStudyFigures } from '../../plan-ui/study-summary.tsx';
import { result, resultIsCurrent } from '../../state/result.ts';

export function StudyAreaTool(): VNode {
  const about = result.value;
  const { value, progress } = useStudyFigures(about);
  return (
    <>
      {about && value && (
        <div class="section stack result" aria-busy={!resultIsCurrent.value || progress !== undefined}>
          <StudySummary about={about} figures={value} />
          <StudyWarnings about={about} />
        </div>
      )}
      <div class="section stack">
        <StudyAreaEditor />
        <SettingField name="radiusKm" />
      </div>
    </>
  );
}
