import type { ComponentType } from 'preact';
import type { Text } from '../../core/text.ts';
import type { ToolId } from '../state/workspace.ts';
import type { IconName } from '../ui/icon.tsx';
import { lazy } from '../ui/lazy.tsx';

/** A feature that opens from the panel's "Next step" list. Its code loads when it is first opened. */
export interface Tool {
  readonly title: Text;
  /** One short line: the question that it answers. */
  readonly summary: Text;
  readonly icon: IconName;
  /** `main` is always in sight, `output` is a button under those, `more` is folded away, and `none` is opened from elsewhere with `openTool`. */
  readonly listed: 'main' | 'output' | 'more' | 'none';
  readonly Body: ComponentType;
}

export const TOOLS: Readonly<Record<ToolId, Tool>> = {
  sites: {
    title: { en: 'Find repeater sites', ja: '中継局の地点を探す' },
    summary: { en: 'Where the next antenna should go', ja: '次のアンテナをどこに置くか' },
    icon: 'search',
    listed: 'main',
    Body: lazy(async () => (await import('../features/sites/sites-tool.tsx')).SitesTool),
  },
  'study-area': {
    title: { en: 'Study area', ja: '対象区域' },
    summary: { en: 'Which water the figures are about', ja: 'どの水域について調べるか' },
    icon: 'fit',
    listed: 'none',
    Body: lazy(async () => (await import('../features/study-area/study-area-tool.tsx')).StudyAreaTool),
  },
  routes: {
    title: { en: 'Routes', ja: '航路' },
    summary: { en: 'Is the ferry heard all the way?', ja: '途中で受信が途切れないか' },
    icon: 'route',
    listed: 'main',
    Body: lazy(async () => (await import('../features/routes/routes-tool.tsx')).RoutesTool),
  },
  export: {
    title: { en: 'Export', ja: 'エクスポート' },
    summary: { en: 'Zones, rasters and pictures', ja: 'ゾーン、ラスター、画像を保存' },
    icon: 'download',
    listed: 'output',
    Body: lazy(async () => (await import('../features/export/export-tool.tsx')).ExportTool),
  },
  profile: {
    title: { en: 'Profile', ja: '断面図' },
    summary: { en: 'Why a point is in shadow', ja: 'その地点が不感になる理由' },
    icon: 'profile',
    listed: 'more',
    Body: lazy(async () => (await import('../features/profile/profile-tool.tsx')).ProfileTool),
  },
  skyline: {
    title: { en: 'View from the station', ja: '局からの見通し' },
    summary: { en: 'The skyline and the loss by bearing', ja: '方位ごとの稜線と損失' },
    icon: 'profile',
    listed: 'more',
    Body: lazy(async () => (await import('../features/skyline/skyline-tool.tsx')).SkylineTool),
  },
  surface: {
    title: { en: 'Water, land and obstacles', ja: '水域・陸地・障害物' },
    summary: { en: 'Mend the shore, or try a new building', ja: '海岸線の修正、建物の影響の確認' },
    icon: 'layers',
    listed: 'more',
    Body: lazy(async () => (await import('../features/surface/surface-tool.tsx')).SurfaceTool),
  },
  budget: {
    title: { en: 'Link budget', ja: '回線設計' },
    summary: { en: 'Thresholds from your equipment', ja: '機器の条件からしきい値を求める' },
    icon: 'sliders',
    listed: 'more',
    Body: lazy(async () => (await import('../features/budget/budget-tool.tsx')).BudgetTool),
  },
  mast: {
    title: { en: 'Mast height', ja: '必要なアンテナ高' },
    summary: { en: 'How tall must the mast be?', ja: 'その地点に届く高さを調べる' },
    icon: 'mast',
    listed: 'more',
    Body: lazy(async () => (await import('../features/what-if/mast-tool.tsx')).MastTool),
  },
  'what-if': {
    title: { en: 'What if', ja: '条件を変えて試算' },
    summary: { en: 'Vary a hill, or the distance', ja: '山の高さ、位置、距離と損失' },
    icon: 'chart',
    listed: 'more',
    Body: lazy(async () => (await import('../features/what-if/what-if-tool.tsx')).WhatIfTool),
  },
  ais: {
    title: { en: 'Check against an AIS log', ja: 'AIS ログと比較' },
    summary: { en: 'Fit the thresholds to what you heard', ja: '受信記録からしきい値を求める' },
    icon: 'ship',
    listed: 'main',
    Body: lazy(async () => (await import('../features/ais/ais-tool.tsx')).AisTool),
  },
  'ais-ship': {
    title: { en: 'One ship over time', ja: '船ごとの時系列' },
    summary: { en: 'Receptions against the predicted loss', ja: '受信間隔と予測損失' },
    icon: 'chart',
    listed: 'none',
    Body: lazy(async () => (await import('../features/ais/ship-tool.tsx')).ShipTool),
  },
  report: {
    title: { en: 'Report', ja: '報告書' },
    summary: { en: 'To print, or to save as a PDF', ja: '印刷、または PDF として保存' },
    icon: 'print',
    listed: 'output',
    Body: lazy(async () => (await import('../features/report/report-tool.tsx')).ReportTool),
  },
  plan: {
    title: { en: 'Save and share', ja: '保存と共有' },
    summary: { en: 'Name, save, open and share the plan', ja: '計画の名前、保存、読み込み、共有' },
    icon: 'file',
    listed: 'none',
    Body: lazy(async () => (await import('../features/plans/plan-tool.tsx')).PlanTool),
  },
  help: {
    title: { en: 'Help', ja: 'ヘルプ' },
    summary: { en: 'How to read the map', ja: '地図の見方' },
    icon: 'help',
    listed: 'none',
    Body: lazy(async () => (await import('../features/help/help-tool.tsx')).HelpTool),
  },
};
