import '../../plan-ui/planning.css';
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { listedSites } from '../../../analysis/sites/listing.ts';
import type { SiteSearch } from '../../../analysis/sites/search.ts';
import type { NamedBytes } from '../../../core/files.ts';
import { type Language, type Text, verbatim } from '../../../core/text.ts';
import { FileButtons } from '../../plan-ui/file-buttons.tsx';
import { proposalText, ServedChart } from '../../plan-ui/site-summary.tsx';
import { ask, fileWarnings } from '../../state/ask.ts';
import { plan } from '../../state/plan.ts';
import { result, resultIsCurrent } from '../../state/result.ts';
import {
  ALL_SITES,
  adopt,
  forgetSearch,
  isAdopted,
  type SiteAnswer,
  searchOn,
  siteAnswer,
} from '../../state/site-search.ts';
import { enabledStations } from '../../state/stations.ts';
import { openTool } from '../../state/workspace.ts';
import { Button } from '../../ui/button.tsx';
import { Switch } from '../../ui/choice.tsx';
import { Conclusion } from '../../ui/conclusion.tsx';
import { Notice, Warnings } from '../../ui/notice.tsx';
import { t } from '../../ui/preferences.ts';
import { ProgressBar } from '../../ui/progress.tsx';
import { Fold } from '../../ui/section.tsx';
import { Table } from '../../ui/table.tsx';
import { amountNumber, amountSymbol } from '../../ui/units.ts';
import { useAnswer, useWork } from '../../ui/use-work.ts';
import { LimitsOnMap } from './limits-on-map.ts';
import { pointingAt, SiteList } from './site-list.tsx';
import { LimitsFold, MainOptions, PlaceFolds } from './site-options.tsx';
import { SitePreview } from './site-preview.ts';
import { SitePins, SuitabilityOnMap } from './sites-on-map.tsx';

const WORDS = {
  purpose: {
    en: 'Find where repeaters would close the most shadow.',
    ja: '不感域を最も減らせる中継局の地点を探します。',
  },
  noStation: { en: 'Place a station first, or switch one on.', ja: '先に局を置くか、局をオンにしてください。' },
  noRoute: { en: 'There is no route to serve yet.', ja: '対象にする航路がまだありません。' },
  waiting: { en: 'The search starts once the map is computed.', ja: '受信範囲の計算が終わると探索を始めます。' },
  reach: {
    en: 'In the study area. Point at a site to see what it adds.',
    ja: '対象区域内の値です。地点を指すと、増える範囲を表示します。',
  },
  unserved: { en: 'Unserved', ja: '未カバー' },
} as const satisfies Record<string, Text>;

/** Searches whenever the plan has no answer, and shows how that is going. */
function SearchProgress(): VNode {
  const work = useWork<void>();
  const { siteOptions, targetAreas, excludedAreas, candidates, routes } = plan.value;
  const about = resultIsCurrent.value ? result.value : undefined;
  const lacksRoute = siteOptions.target === 'route' && routes.length === 0;
  const start = (): unknown =>
    about && !lacksRoute ? work.start((task) => searchOn(about, task), 'search') : work.cancel();
  const targetRoutes = siteOptions.target === 'route' && routes;
  const inputs = [
    about?.job,
    about?.settings.thresholds.join(),
    siteOptions,
    targetAreas,
    excludedAreas,
    candidates,
    targetRoutes,
  ];
  useLayoutEffect(() => void start(), inputs);

  if (enabledStations.value.length === 0) return <Notice tone="info" text={WORDS.noStation} />;
  if (lacksRoute) {
    return (
      <Notice tone="info" text={WORDS.noRoute}>
        <Button icon="route" label={{ en: 'Add a route', ja: '航路を追加' }} onClick={() => openTool('routes')} />
      </Notice>
    );
  }
  if (!about) return <p class="help">{t(WORDS.waiting)}</p>;
  return (
    <div class="stack" aria-busy={work.progress !== undefined}>
      {work.error && <Notice tone="error" text={work.error} />}
      {work.progress ? (
        <ProgressBar progress={work.progress} onCancel={work.cancel} />
      ) : (
        <Button kind="primary" icon="search" label={{ en: 'Search', ja: '探索する' }} onClick={start} />
      )}
    </div>
  );
}

/** What was unserved, what the sites would leave and what the map now leaves. */
function Totals({
  answer: { search, request },
  anyAdopted,
}: {
  readonly answer: SiteAnswer;
  readonly anyAdopted: boolean;
}): VNode {
  const { unit, serveDb, unservedBefore, unservedAfter, sites } = search;
  const about = anyAdopted && resultIsCurrent.value ? result.value : undefined;
  const now = useAnswer(
    async (task) => about && ask('planning', 'unserved', request, { ...task, about }),
    [about?.job],
  );
  const measured = now.progress ? undefined : now.value;
  const nowSize = anyAdopted ? measured : unservedBefore;
  const row = (label: Text, size: number | undefined): string[] => [
    t(label),
    size === undefined ? '…' : amountNumber(size, unit),
  ];
  const withSites =
    sites.length === 1
      ? { en: 'With site 1', ja: '地点 1 を採用すると' }
      : {
          en: sites.length === 2 ? 'With both sites' : `With all ${sites.length} sites`,
          ja: `${sites.length} 地点すべてを採用すると`,
        };
  return (
    <div class="stack" aria-busy={now.progress !== undefined}>
      <Table
        label={WORDS.unserved}
        columns={[
          { title: { en: `Unserved: loss over ${serveDb} dB`, ja: `未カバー（損失 ${serveDb} dB 超）` } },
          { title: verbatim(amountSymbol(unit)) },
        ]}
        rows={[
          row({ en: 'Before', ja: '採用前' }, unservedBefore),
          ...(sites.length > 1 ? [row({ en: 'Gained', ja: '増加' }, unservedBefore - unservedAfter)] : []),
          row(withSites, unservedAfter),
        ]}
        total={row({ en: 'On the map now', ja: '現在の地図' }, nowSize)}
      />
      <p class="help">{t(WORDS.reach)}</p>
    </div>
  );
}

function noSiteText({ warnings: [{ code }] }: SiteSearch): Text {
  if (code === 'no-shadow' || code === 'goal-already-met')
    return { en: 'No repeater is needed.', ja: '中継局は必要ありません。' };
  return { en: 'No site for a repeater was found.', ja: '中継局の地点は見つかりませんでした。' };
}

function SearchResults({ answer }: { readonly answer: SiteAnswer }): VNode {
  const { search } = answer;
  const { sites, suitability, warnings } = search;
  const [suitabilityChoice, showSuitability] = useState<boolean>();
  const anyAdopted = listedSites(search).some(({ site }) => isAdopted(site));
  // It answers the map as it was before any site was adopted.
  const suitabilityShown = suitabilityChoice ?? !anyAdopted;
  const reason = sites.length === 0 ? warnings[0] : undefined;
  return (
    <>
      {reason && <Notice tone="info" text={reason.text} />}
      {search.goalPercent !== null && <ServedChart search={search} />}
      {sites.length > 1 && !anyAdopted && (
        <div class="stack" {...pointingAt(ALL_SITES)}>
          <Button
            kind="primary"
            label={{
              en: sites.length === 2 ? 'Adopt both' : `Adopt all ${sites.length}`,
              ja: `${sites.length} 地点すべてを採用`,
            }}
            onClick={() => adopt(sites)}
          />
        </div>
      )}
      {anyAdopted && (
        <div class="row outputs">
          <Button
            kind="primary"
            icon="print"
            label={{ en: 'Report', ja: '報告書' }}
            onClick={() => openTool('report')}
          />
          <Button icon="search" label={{ en: 'Search for more', ja: 'さらに地点を探す' }} onClick={forgetSearch} />
        </div>
      )}
      {sites.length > 0 && <SiteList search={search} />}
      {search.goalPercent === null && <ServedChart search={search} />}
      {sites.length > 0 && <Totals answer={answer} anyAdopted={anyAdopted} />}
      <Warnings warnings={warnings.filter((warning) => warning !== reason)} />
      {suitability && (
        <Switch
          label={{ en: 'Colour the land by what it would serve', ja: '適地を色で表示' }}
          checked={suitabilityShown}
          onChange={showSuitability}
        />
      )}
      {suitability && suitabilityShown && (
        <SuitabilityOnMap suitability={suitability} unserved={search.unservedBefore} />
      )}
      <SitePreview search={search} />
      <SitePins search={search} />
    </>
  );
}

function ExportFold({ answer: { search, about } }: { readonly answer: SiteAnswer }): VNode {
  const [alternatives, setAlternatives] = useState(false);
  const make = async (name: string, language: Language): Promise<NamedBytes> => {
    const { sitesBytes } = await import('../../../analysis/sites/export.ts');
    const map = { ...about, warnings: fileWarnings(about) };
    return { name, bytes: sitesBytes(search, map, name, { language, alternatives }) };
  };
  return (
    <Fold title={{ en: 'Export the sites', ja: '地点をエクスポート' }}>
      <Switch
        label={{ en: 'With their alternatives', ja: '代替地も含める' }}
        checked={alternatives}
        onChange={setAlternatives}
      />
      <FileButtons subject="sites" make={make} />
    </Fold>
  );
}

export function SitesTool(): VNode {
  const answer = siteAnswer.value;
  return (
    <>
      <div class="section">
        <Conclusion
          text={
            answer && answer.search.sites.length > 0
              ? proposalText(answer.search, answer.about.settings)
              : answer
                ? noSiteText(answer.search)
                : WORDS.purpose
          }
        />
        <MainOptions />
      </div>
      <div class="section site-results" aria-live="polite">
        {answer ? <SearchResults answer={answer} /> : <SearchProgress />}
      </div>
      <div class="section site-folds">
        <LimitsFold />
        <PlaceFolds />
        {answer && answer.search.sites.length > 0 && <ExportFold answer={answer} />}
      </div>
      <LimitsOnMap />
    </>
  );
}
