import type { VNode } from 'preact';
import type { Text } from '../../../core/text.ts';
import type { StudyKm2 } from '../../../coverage/study-area.ts';
import { totalKm2 } from '../../../coverage/study-area.ts';
import { GainTable } from '../../plan-ui/proposal-gain.tsx';
import { gainText, proposalText, wholePercent } from '../../plan-ui/site-summary.tsx';
import { studyAreaText, studyConclusion } from '../../plan-ui/study-summary.tsx';
import { isAdopted } from '../../state/site-search.ts';
import { t } from '../../ui/preferences.ts';
import type { ReportContents } from './contents.ts';
import { MapKey } from './map-key.tsx';
import { MapDrawing, ReportMap } from './report-map.tsx';

type Props = { readonly contents: ReportContents };

const reliablePercent = (km2: StudyKm2): number => (100 * km2.reliable) / totalKm2(km2);

/** What the repeaters gain, if there are any, and then how things stand. */
function conclusionsOf({ result, areas, before, proposal, search }: ReportContents): Text[] {
  const conclusions: (Text | undefined)[] = [studyConclusion(areas, result.studyAreas.length > 0)];
  if (before && proposal) {
    const { ground, before: without, after } = before.figures;
    const percents = [reliablePercent(without), reliablePercent(after)] as const;
    const what =
      ground === 'water'
        ? { en: 'reliable water', ja: '安定して受信できる水域' }
        : { en: 'reliable land', ja: '安定して受信できる陸地' };
    const nothing = {
      en: `There is no gain in ${what.en} from ${proposal.name.en}.`,
      ja: `${proposal.name.ja}を加えても、${what.ja}は増えません。`,
    };
    conclusions.unshift(percents[1] > percents[0] ? gainText(proposal.ids.length, what, percents) : nothing);
  }
  if (search && search.sites.length > 0 && !search.sites.some(isAdopted)) {
    const { en, ja } = proposalText(search, result.settings);
    conclusions.push({
      en: `Proposed, and not in these figures: ${en}`,
      ja: `地点案（図と面積には含みません）: ${ja}`,
    });
  }
  return conclusions.filter((text) => text !== undefined);
}

function BeforeAndAfter({ contents }: Props): VNode | null {
  const { before, proposal, result } = contents;
  if (!before || !proposal) return null;
  const bare = { ...contents, routes: [], search: undefined };
  const earlier = {
    ...bare,
    png: before.png,
    result: { ...result, stations: result.stations.filter(({ id }) => !proposal.ids.includes(id)) },
    links: contents.links.filter(({ repeater }) => !proposal.ids.includes(repeater.id)),
  };
  const sides = [
    [{ en: 'Before', ja: '追加前' }, earlier, before.figures.before],
    [{ en: 'After', ja: '追加後' }, bare, before.figures.after],
  ] as const;
  return (
    <>
      <div class="report-pair">
        {sides.map(([title, shown, km2]) => (
          <figure key={title.en}>
            <figcaption>
              <strong>{t(title)}</strong>{' '}
              {t({
                en: `${wholePercent(reliablePercent(km2))} % reliable`,
                ja: `安定 ${wholePercent(reliablePercent(km2))} %`,
              })}
            </figcaption>
            <MapDrawing contents={shown} label={title} isSmall />
          </figure>
        ))}
        <MapKey contents={bare} />
      </div>
      <GainTable proposed={proposal} figures={before.figures} />
    </>
  );
}

/** The answer first: in a sentence, and as a map, or as two if there are repeaters. */
export function SummaryPart({ contents }: Props): VNode {
  const [first, ...others] = conclusionsOf(contents).map((text) => t(text));
  const { en, ja } = studyAreaText(contents.result);
  return (
    <section class="report-summary">
      {first && <p class="report-conclusion">{first}</p>}
      <p>{[...others, t({ en: `The study area: ${en}.`, ja: `対象区域: ${ja}` })].join(' ')}</p>
      {contents.before ? <BeforeAndAfter contents={contents} /> : <ReportMap contents={contents} />}
    </section>
  );
}
