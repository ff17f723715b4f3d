import type { ComponentChildren, VNode } from 'preact';
import { wholePercents } from '../../../core/percent.ts';
import type { Text } from '../../../core/text.ts';
import type { ZoneAreas, ZoneKm2 } from '../../../coverage/areas.ts';
import { ZONES } from '../../../formats/write/palette.ts';
import { ask } from '../../state/ask.ts';
import { linkWarnings } from '../../state/links.ts';
import { zonesOnLand } from '../../state/map-options.ts';
import { type PlanResult, result, resultIsCurrent } from '../../state/result.ts';
import { provisionalResult } from '../../state/slow-download.ts';
import { selectedStation, stationLabel } from '../../state/stations.ts';
import { withAbsentFiles } from '../../state/terrain.ts';
import { AreaTable, sumKm2 } from '../../ui/area-table.tsx';
import { Conclusion } from '../../ui/conclusion.tsx';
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

/** Of the water or, where there is none, of the land. */
function conclusionOf({ areaKm2, waterKm2 }: ZoneAreas): Text {
  const onLand = sumKm2(waterKm2) === 0;
  const [reliable, , shadow] = wholePercents(ZONES.map((zone) => (onLand ? areaKm2 : waterKm2)[zone]));
  const [rest, restJa] =
    shadow > 0 ? [`, and ${shadow}\u00a0% is in shadow`, `、${shadow}\u00a0% は不感です`] : ['', 'ます'];
  return onLand
    ? {
        en: `${reliable}\u00a0% of the land is heard reliably${rest}.`,
        ja: `陸地の ${reliable}\u00a0% で安定して受信でき${restJa}。`,
      }
    : {
        en: `Ships are heard reliably on ${reliable}\u00a0% of the water${rest}.`,
        ja: `水域の ${reliable}\u00a0% で安定して受信でき${restJa}。`,
      };
}

/** `children` stand between the figures and their warnings. */
export function ResultSection({ children }: { readonly children: ComponentChildren }): VNode {
  const about = provisionalResult.value ?? result.value;
  const areas = useAnswer(
    async (task) => about && ask('result', 'areas', undefined, { ...task, about }),
    [about?.job, about?.settings.thresholds],
  );
  const cellM = about && formatNumber(about.resolutionM);
  const settled = resultIsCurrent.value && !areas.progress;
  return (
    <Section
      title={{ en: 'Coverage', ja: '受信範囲' }}
      aside={cellM && t({ en: `${cellM} m cells`, ja: `セル ${cellM} m` })}
    >
      <div class="stack result" aria-busy={about !== undefined && !settled}>
        {provisionalResult.value && <Notice tone="info" text={PROVISIONAL} />}
        {about && areas.value && <Conclusion text={conclusionOf(areas.value)} />}
        {about && areas.value && <AreaTable {...areas.value} withLand={zonesOnLand.value} />}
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
      {children}
      <Warnings warnings={[...withAbsentFiles(about?.warnings), ...linkWarnings.value]} />
    </Section>
  );
}
