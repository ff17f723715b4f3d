import type { Text } from '../../../core/text.ts';
import type { Position } from '../../../geo/position.ts';
import { LineHandles } from '../../map/shape-handles.tsx';
import { Conclusion } from '../../ui/conclusion.tsx';
import '../../plan-ui/planning.css';
import type { VNode } from 'preact';
import type { RouteAssessment } from '../../../analysis/routes/assess.ts';
import { READ_LIMITS } from '../../../core/limits.ts';
import { type PlanRoute, SPEED_FIELD } from '../../../plan/plan.ts';
import { showPositions } from '../../map/live-map.ts';
import { FileButtons } from '../../plan-ui/file-buttons.tsx';
import { ask } from '../../state/ask.ts';
import { editPlan, plan } from '../../state/plan.ts';
import { editSiteOptions, removeFrom, replaceList } from '../../state/plan-lists.ts';
import { result, resultIsCurrent } from '../../state/result.ts';
import { closeTool, openTool } from '../../state/workspace.ts';
import { Button, FileButton } from '../../ui/button.tsx';
import { Select } from '../../ui/choice.tsx';
import { droppedFile } from '../../ui/files.ts';
import { Notice, Warnings } from '../../ui/notice.tsx';
import { NumberField } from '../../ui/number-field.tsx';
import { t } from '../../ui/preferences.ts';
import { Fold } from '../../ui/section.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { formatDistance, formatNumber } from '../../ui/units.ts';
import { GapTable } from './gap-table.tsx';
import { RouteChart } from './route-chart.tsx';
import { drawRoute, importRoutes } from './route-edits.ts';
import { chosenRoute, routeTitle, useRoutes } from './route-state.ts';

/** Shown round a gap, so that the islands that cause it are in sight. */
const AROUND_GAP_M = 1500;

const WORDS = {
  purpose: {
    en: 'Follow a ferry or a fairway, and see where and for how long a ship on it goes unheard.',
    ja: 'フェリーなどの航路に沿って、どこでどれだけの時間、受信が途切れるかを調べます。',
  },
  formats: {
    en: 'GPX, GeoJSON, KML, KMZ, or CSV with a row for each point.',
    ja: 'GPX、GeoJSON、KML、KMZ、CSV（1 行に 1 点）に対応します。',
  },
  noStation: {
    en: 'Place a station, or switch one on, to judge the route.',
    ja: '航路を判定するには、局を置くか、局をオンにしてください。',
  },
} as const;

function AddButtons({ isFirst }: { readonly isFirst: boolean }): VNode {
  return (
    <>
      <Button
        kind={isFirst ? 'primary' : 'icon'}
        icon="plus"
        label={{ en: 'Draw a route', ja: '航路を描く' }}
        onClick={drawRoute}
      />
      <FileButton
        kind={isFirst ? 'plain' : 'icon'}
        icon="upload"
        pick="files"
        label={{ en: 'Import a route', ja: '航路を読み込む' }}
        onFiles={(files) => importRoutes(files.map(droppedFile))}
      />
    </>
  );
}

function editRoute(index: number, changes: Partial<PlanRoute>): void {
  const { routes } = plan.peek();
  editPlan({ routes: routes.with(index, { ...routes[index], ...changes }) });
}

function editPoints(index: number, points: Position[]): void {
  const { routes } = plan.peek();
  replaceList('routes', routes.with(index, { ...routes[index], points }));
}

function Controls({ index }: { readonly index: number }): VNode {
  const { routes } = plan.value;
  return (
    <div class="row route-controls">
      <Select
        layout="bare"
        label={{ en: 'Route', ja: '航路' }}
        value={String(index)}
        options={routes.map(({ name }, at) => ({ value: String(at), label: routeTitle(name, at) }))}
        onChange={(at) => (chosenRoute.value = Number(at))}
      />
      <AddButtons isFirst={false} />
      <Button
        kind="icon"
        icon="bin"
        label={{ en: 'Delete this route', ja: 'この航路を削除' }}
        onClick={() => removeFrom('routes', index)}
      />
      <NumberField
        field={SPEED_FIELD}
        value={routes[index].speedKn}
        onChange={(speedKn) => editRoute(index, { speedKn })}
      />
    </div>
  );
}

function searchForRoutes(): void {
  if (plan.peek().siteOptions.target !== 'route') editSiteOptions({ target: 'route' });
  closeTool('drawer');
  openTool('sites');
}

function conclusionOf({ lengthKm, zoneKm, gaps }: RouteAssessment): Text {
  // Rounded down, so that a route with a gap never reads as 100 %.
  const [percent, length] = [Math.floor((100 * zoneKm.reliable) / lengthKm + 1e-9), formatDistance(1000 * lengthKm)];
  const heard = {
    en: `A ship is heard reliably on ${percent} % of this ${length} route`,
    ja: `全長 ${length} のうち ${percent} % で安定して受信できます。`,
  };
  const unjudgedKm = zoneKm.unknown + zoneKm.outside;
  if (unjudgedKm > 0) {
    const rest = formatDistance(1000 * unjudgedKm);
    return { en: `${heard.en}; ${rest} of it is not computed.`, ja: `${heard.ja}${rest} は計算していません。` };
  }
  if (gaps.length === 0) return { en: `${heard.en}.`, ja: heard.ja };
  const minutes = formatNumber(
    gaps.reduce((most, { durationMin }) => Math.max(most, durationMin), 0),
    1,
  );
  return {
    en: `${heard.en}; the longest gap lasts ${minutes} min.`,
    ja: `${heard.ja}途切れは最長 ${minutes} 分です。`,
  };
}

function RouteSummary({ route, index }: { readonly route: RouteAssessment; readonly index: number }): VNode {
  const { routes } = plan.value;
  const { zoneKm } = route;
  return (
    <div class="drawer-side route-side">
      <GapTable route={route} onShow={(line) => showPositions(line, AROUND_GAP_M)} />
      <Warnings warnings={route.warnings} />
      {zoneKm.marginal + zoneKm.shadow > 0 && (
        <Button
          icon="search"
          label={{ en: 'Find sites that close the gaps', ja: '途切れをなくす中継局の地点を探す' }}
          onClick={searchForRoutes}
        />
      )}
      <Fold title={{ en: 'Name and export', ja: '名前とエクスポート' }}>
        <TextField
          label={{ en: 'Name', ja: '名前' }}
          value={routes[index].name}
          placeholder={routeTitle('', index)}
          maxLength={READ_LIMITS.nameCharacters}
          onCommit={(name) => editRoute(index, { name })}
        />
        <FileButtons
          subject="routes"
          disabled={!resultIsCurrent.value}
          make={(name, language) => ask('planning', 'routesFile', { routes, name, language })}
        />
      </Fold>
    </div>
  );
}

export function RoutesTool(): VNode {
  const [{ routes }, about, work] = [plan.value, result.value, useRoutes()];
  if (routes.length === 0) {
    return (
      <div class="stack">
        <p>{t(WORDS.purpose)}</p>
        <div class="row">
          <AddButtons isFirst />
        </div>
        <p class="help">{t(WORDS.formats)}</p>
      </div>
    );
  }
  const index = Math.min(chosenRoute.value, routes.length - 1);
  const route = work.value?.length === routes.length ? work.value[index] : undefined;
  return (
    <div class="drawer-split" aria-busy={work.progress !== undefined}>
      <div class="drawer-main">
        {about && route && <Conclusion text={conclusionOf(route)} />}
        <Controls index={index} />
        <LineHandles points={routes[index].points} onChange={(points) => editPoints(index, points)} />
        {!about && <Notice tone="info" text={WORDS.noStation} />}
        {work.error && <Notice tone="error" text={work.error} />}
        {about && route && <RouteChart route={route} thresholds={about.settings.thresholds} />}
      </div>
      {about && route && <RouteSummary route={route} index={index} />}
    </div>
  );
}
