import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { pathErrorWarnings } from '../../../coverage/model-error.ts';
import { zoneOf } from '../../../propagation/zone.ts';
import { ErrorWarnings } from '../../plan-ui/error-warnings.tsx';
import { Ends, MissingEnd } from '../../plan-ui/path-ends.tsx';
import { PathOnMap } from '../../plan-ui/path-on-map.tsx';
import { PathSurfaces, surfaceAlong } from '../../plan-ui/surface-facts.tsx';
import { profileTarget, type TracedPath, tracePath } from '../../state/path.ts';
import { plan, settings } from '../../state/plan.ts';
import { result } from '../../state/result.ts';
import { Chart } from '../../ui/chart/chart.tsx';
import { Conclusion, Details } from '../../ui/conclusion.tsx';
import { Notice, Warnings } from '../../ui/notice.tsx';
import { preferences } from '../../ui/preferences.ts';
import { ProgressBar } from '../../ui/progress.tsx';
import { ZoneTag } from '../../ui/swatch.tsx';
import { distanceUnit, formatBearing, formatDb, formatDistance } from '../../ui/units.ts';
import { useAnswer } from '../../ui/use-work.ts';
import { EdgeDetails, LossTerms } from './loss-terms.tsx';
import { pathConclusion } from './path-conclusion.ts';
import { PathFigures, WhatIfButtons } from './path-figures.tsx';
import { sectionChart } from './section-drawing.ts';

function Verdict({ traced: { path } }: { readonly traced: TracedPath }): VNode {
  return (
    <p class="row profile-verdict">
      <ZoneTag zone={zoneOf(path.totalDb, settings.value.thresholds)} />
      <strong>{formatDb(path.totalDb)}</strong>
      <span class="aside">
        {formatDistance(path.distanceM)} · {formatBearing(path.bearingDeg)}
      </span>
    </p>
  );
}

function Section({ traced: { path } }: { readonly traced: TracedPath }): VNode {
  const [cursor, setCursor] = useState<number>();
  const chart = useMemo(() => sectionChart(path), [path, preferences.value]);
  return (
    <>
      <Chart
        {...chart}
        cursor={cursor}
        onCursor={setCursor}
        noteAt={(x) => surfaceAlong(path, x * distanceUnit().metres)}
      />
      <PathOnMap path={path} cursorM={cursor === undefined ? undefined : cursor * distanceUnit().metres} />
    </>
  );
}

export function ProfileTool(): VNode {
  const target = profileTarget.value;
  const work = useAnswer((task) => tracePath(target, task), [target, plan.value, result.value?.job]);
  const traced = work.value;
  return (
    <div class="drawer-split" aria-busy={work.progress !== undefined}>
      <div class="drawer-main">
        {traced && <Conclusion text={pathConclusion(traced.path, settings.value.thresholds, !!traced.repeater)} />}
        <Ends traced={traced}>{traced && <WhatIfButtons />}</Ends>
        {traced && <Section traced={traced} />}
        {work.error && <Notice tone="error" text={work.error} />}
        {!traced && work.progress && <ProgressBar progress={work.progress} />}
        {!traced && !work.progress && !work.error && (
          <MissingEnd
            noPoint={{
              en: 'Click a point on the map, or type its position.',
              ja: '地図で地点をクリックするか、位置を入力してください。',
            }}
          />
        )}
      </div>
      {traced && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be within the keyboard's reach.
        <div class="drawer-side" tabIndex={0}>
          <Verdict traced={traced} />
          <LossTerms path={traced.path} />
          <Warnings warnings={traced.path.warnings} />
          <ErrorWarnings warnings={pathErrorWarnings(traced.path, settings.value.thresholds)} />
          <PathSurfaces path={traced.path} />
          <Details>
            <PathFigures traced={traced} />
            <EdgeDetails path={traced.path} />
          </Details>
        </div>
      )}
    </div>
  );
}
