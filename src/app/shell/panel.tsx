import type { VNode } from 'preact';
import { Assumptions } from '../features/budget/assumptions.tsx';
import { ResultSection } from '../features/coverage/result-section.tsx';
import { StationsSection } from '../features/stations/stations-section.tsx';
import { canRedo, canUndo, redo, started, undo } from '../state/plan.ts';
import { openTool, openTools } from '../state/workspace.ts';
import { Button } from '../ui/button.tsx';
import { prefer, preferences, t } from '../ui/preferences.ts';
import { NextStepSection } from './next-step-section.tsx';
import { SettingsSection } from './settings-section.tsx';
import { SheetHandle } from './sheet-handle.tsx';
import { ToolFrame } from './tool-frame.tsx';

function Masthead(): VNode {
  const other = preferences.value.language === 'ja' ? 'en' : 'ja';
  return (
    <header class="masthead">
      <h1>
        Shimakage <span lang="ja">島影</span>
      </h1>
      <Button kind="quiet" label={{ en: 'Plan', ja: '計画' }} onClick={() => openTool('plan')} />
      <Button kind="icon" icon="undo" label={{ en: 'Undo', ja: '元に戻す' }} disabled={!canUndo.value} onClick={undo} />
      <Button kind="icon" icon="redo" label={{ en: 'Redo', ja: 'やり直す' }} disabled={!canRedo.value} onClick={redo} />
      <Button kind="icon" icon="help" label={{ en: 'Help', ja: 'ヘルプ' }} onClick={() => openTool('help')} />
      <button type="button" class="button language" lang={other} onClick={() => prefer({ language: other })}>
        {other === 'ja' ? '日本語' : 'English'}
      </button>
    </header>
  );
}

export function Panel(): VNode {
  const tool = openTools.value.panel;
  return (
    <aside class="panel" aria-label={t({ en: 'Plan', ja: '計画' })}>
      <SheetHandle />
      <Masthead />
      {tool && <ToolFrame key={tool} id={tool} />}
      <div class="overview" hidden={tool !== undefined || !started.value}>
        <ResultSection>
          <Assumptions />
        </ResultSection>
        <StationsSection />
        <NextStepSection />
        <SettingsSection />
        <p class="help small-print">
          {t({ en: 'A planning aid. Not for navigation.', ja: '計画の参考用です。航海には使用しないでください。' })}
        </p>
      </div>
    </aside>
  );
}
