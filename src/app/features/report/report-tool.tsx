import './report.css';
import './print.css';
import { createPortal, type VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Text } from '../../../core/text.ts';
import { distinctWarnings } from '../../../core/warnings.ts';
import { coverageTitle, NOT_FOR_NAVIGATION } from '../../../formats/write/captions.ts';
import { ask, fileWarnings } from '../../state/ask.ts';
import { links, linksArePending } from '../../state/links.ts';
import { zonesOnLand } from '../../state/map-options.ts';
import { plan } from '../../state/plan.ts';
import { indicesIn, repeaterProposal } from '../../state/proposal.ts';
import { result, resultIsCurrent, resultProgress } from '../../state/result.ts';
import { siteAnswer } from '../../state/site-search.ts';
import { withTerrainInUse } from '../../state/terrain.ts';
import { closeTool } from '../../state/workspace.ts';
import { AreaTable } from '../../ui/area-table.tsx';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { preferences, t } from '../../ui/preferences.ts';
import { ProgressBar } from '../../ui/progress.tsx';
import { useAnswer } from '../../ui/use-work.ts';
import { AssumptionsPart } from './assumptions-part.tsx';
import type { ReportContents } from './contents.ts';
import { Part } from './part.tsx';
import { ReportMap } from './report-map.tsx';
import { RoutesPart } from './routes-part.tsx';
import { LinksPart, SitesPart, StationsPart } from './station-parts.tsx';
import { SummaryPart } from './summary-part.tsx';

const TITLE: Text = { en: 'Report', ja: '報告書' };
const NO_RESULT: Text = {
  en: 'A report needs a map of the plan as it now stands. Close this, and place a station or mend what the page says is wrong.',
  ja: '報告書には、現在の計画の計算結果が必要です。この画面を閉じて局を置くか、表示されている問題を解消してください。',
};

function warningsOf({ result, routes, search }: ReportContents): Text[] {
  const all = [...fileWarnings(result), ...(search?.warnings ?? []), ...routes.flatMap((route) => route.warnings)];
  return distinctWarnings(all).map(({ text }) => text);
}

function Report({ contents }: { readonly contents: ReportContents }): VNode {
  const {
    plan: { name },
    result: { settings, credits },
    search,
  } = contents;
  const subject = t(coverageTitle(settings));
  const date = new Date().toLocaleDateString(preferences.value.language === 'ja' ? 'ja' : 'en-GB', {
    dateStyle: 'long',
  });
  const warnings = warningsOf(contents);
  const sources = [...new Set([...credits, ...(search?.credits ?? [])])].join('; ');
  return (
    <article class="report-paper">
      <header>
        <h1>{name || subject}</h1>
        <p class="muted">{name ? `${subject} · ${date}` : date}</p>
        <p class="muted">{t(NOT_FOR_NAVIGATION)}</p>
      </header>
      <SummaryPart contents={contents} />
      {sources && <p class="help">{t({ en: `Terrain: ${sources}`, ja: `地形データの出典: ${sources}` })}</p>}
      {warnings.length > 0 && (
        <Part title={{ en: 'Warnings', ja: '注意' }}>
          <ul class="report-warnings">
            {warnings.map((text) => (
              <li key={text.en}>{t(text)}</li>
            ))}
          </ul>
        </Part>
      )}
      <Part title={{ en: 'Areas', ja: '面積' }}>
        <AreaTable {...contents.areas} withLand={zonesOnLand.value} />
      </Part>
      {contents.before && (
        <Part title={{ en: 'Map', ja: '地図' }}>
          <ReportMap contents={contents} />
        </Part>
      )}
      <StationsPart contents={contents} />
      <LinksPart contents={contents} />
      <SitesPart contents={contents} />
      <RoutesPart routes={contents.routes} />
      <AssumptionsPart contents={contents} />
      {contents.details.map((detail, index) => (
        <Part key={index} title={{ en: `Closer map ${index + 1}`, ja: `詳細図 ${index + 1}` }}>
          <ReportMap contents={{ ...contents, ...detail }} />
        </Part>
      ))}
    </article>
  );
}

/** The report covers the page, and is all that is printed while it is open. */
export function ReportTool(): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const about = resultIsCurrent.value ? result.value : undefined;
  const { routes } = plan.value;
  const [proposal, zones] = [repeaterProposal.value, zonesOnLand.value ? 'all' : 'water'] as const;
  const added = about && proposal ? indicesIn(about, proposal.ids) : [];
  const work = useAnswer(
    async (task) => about && ask('report', 'figures', { routes, zones, added }, { ...task, about }),
    [about?.job, about?.settings.thresholds, zones, routes, String(added)],
  );
  const isWaiting = about !== undefined && linksArePending.value;
  const progress =
    resultProgress.value ?? work.progress ?? (isWaiting ? { stage: 'export' as const, fraction: 0 } : undefined);
  const contents = about &&
    work.value &&
    !progress && {
      ...work.value,
      plan: withTerrainInUse(plan.value),
      result: about,
      links: links.value,
      proposal,
      search: siteAnswer.value?.search,
    };
  const close = (): void => closeTool('panel');
  return createPortal(
    <dialog ref={dialog} class="report" aria-label={t(TITLE)} onClose={close}>
      <div class="report-bar">
        <Button kind="icon" icon="back" label={{ en: 'Back', ja: '戻る' }} onClick={close} />
        <strong>{t(TITLE)}</strong>
        <Button
          kind="primary"
          icon="print"
          label={{ en: 'Print or save as PDF', ja: '印刷・PDF に保存' }}
          disabled={!contents}
          onClick={() => print()}
        />
      </div>
      {contents ? (
        <Report contents={contents} />
      ) : (
        <div class="report-paper">
          {progress ? <ProgressBar progress={progress} /> : <Notice tone="warning" text={work.error ?? NO_RESULT} />}
        </div>
      )}
    </dialog>,
    document.body,
  );
}
