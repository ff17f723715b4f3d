import type { VNode } from 'preact';
import { LIMITS } from '../../core/limits.ts';
import { wholePercents } from '../../core/percent.ts';
import type { Text } from '../../core/text.ts';
import type { Warning } from '../../core/warnings.ts';
import type { StudyFigures } from '../../coverage/study-area.ts';
import type { Position } from '../../geo/position.ts';
import { outerArcs } from '../../geo/ranges.ts';
import { ask } from '../state/ask.ts';
import { zonesOnLand } from '../state/map-options.ts';
import { editSettings } from '../state/plan.ts';
import type { PlanResult } from '../state/result.ts';
import { AreaTable, partsKm2 } from '../ui/area-table.tsx';
import { Button } from '../ui/button.tsx';
import { Conclusion } from '../ui/conclusion.tsx';
import { Notice } from '../ui/notice.tsx';
import { formatDistance } from '../ui/units.ts';
import { useAnswer, type Work } from '../ui/use-work.ts';

export function useStudyFigures(about: PlanResult | undefined): Work<StudyFigures | undefined> {
  return useAnswer(
    async (task) => about && ask('result', 'study', undefined, { ...task, about }),
    [about?.job, about?.settings.thresholds],
  );
}

/** The rim of the stations' discs, if they are the study area and repeaters' own discs hide where it ends. */
export function studyRim({ studyAreas, stations, settings }: PlanResult): Position[][] {
  const main = stations.filter(({ role }) => role === 'station');
  return studyAreas.length === 0 && main.length < stations.length ? outerArcs(main, 1000 * settings.radiusKm) : [];
}

/** A radius is a round figure, which needs no trailing zeros. */
const radiusText = (radiusKm: number): string => formatDistance(1000 * radiusKm).replace(/\.0+(?!\d)/, '');

/** Which water the figures are about. */
export function studyAreaText({ studyAreas, stations, settings }: PlanResult): Text {
  const radius = radiusText(settings.radiusKm);
  const names = [...new Set(studyAreas.map(({ name }) => name.trim()))];
  if (names.length === 1 && names[0] !== '') return { en: names[0], ja: names[0] };
  if (studyAreas.length > 0) {
    return { en: `${studyAreas.length} polygon${studyAreas.length > 1 ? 's' : ''}`, ja: `${studyAreas.length} 区域` };
  }
  const several = stations.filter(({ role }) => role === 'station').length > 1;
  return { en: `within ${radius} of ${several ? 'a' : 'the'} station`, ja: `受信局から ${radius} 以内` };
}

/** Of the study area's water or, where there is none, of its land. */
export function studyConclusion({ water, all }: StudyFigures, isDrawn: boolean): Text | undefined {
  const onLand = !partsKm2(water).some((km2) => km2 > 0);
  const percents = wholePercents(partsKm2(onLand ? all : water));
  if (!percents.some((percent) => percent > 0)) return undefined;
  const [reliable, , shadow, , notComputed] = percents.map((percent) => percent > 0 && `${percent}\u00a0%`);
  const share = reliable || '0\u00a0%';
  const [whose, whoseJa] = isDrawn ? ['the study area’s', '対象区域の'] : ['the', ''];
  const opening = onLand
    ? `${share} of ${whose} land is heard reliably`
    : `Ships are heard reliably on ${share} of ${whose} water`;
  return {
    en: `${opening}${shadow ? `, and ${shadow} is in shadow` : ''}.${notComputed ? ` ${notComputed} is not computed.` : ''}`,
    ja: `${whoseJa}${onLand ? '陸地' : '水域'}の ${share} で安定して受信でき${shadow ? `、${shadow} は不感です` : 'ます'}。${notComputed ? `${notComputed} は計算範囲外です。` : ''}`,
  };
}

export function StudySummary({
  about,
  figures,
}: {
  readonly about: PlanResult;
  readonly figures: StudyFigures;
}): VNode {
  const text = studyConclusion(figures, about.studyAreas.length > 0);
  return (
    <>
      {text && <Conclusion text={text} />}
      <AreaTable {...figures} withLand={zonesOnLand.value} />
    </>
  );
}

export const isStudyWarning = ({ code }: Warning): boolean => code.startsWith('study-');

/** The warnings about the study area, with the offer to widen the radius. */
export function StudyWarnings({ about }: { readonly about: PlanResult }): VNode {
  const radiusKm = about.beyondRadius?.neededRadiusKm ?? Number.POSITIVE_INFINITY;
  const radius = radiusText(radiusKm);
  return (
    <>
      {about.warnings.filter(isStudyWarning).map(({ code, text }) => (
        <Notice key={code} tone="warning" text={text}>
          {code === 'study-not-computed' && radiusKm <= LIMITS.radiusKm && (
            <Button
              label={{ en: `Widen the radius to ${radius}`, ja: `半径を ${radius} に広げる` }}
              onClick={() => editSettings({ radiusKm })}
            />
          )}
        </Notice>
      ))}
    </>
  );
}
