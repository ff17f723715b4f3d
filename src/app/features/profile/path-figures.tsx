import type { VNode } from 'preact';
import { Levels, OtherLoss } from '../../plan-ui/path-levels.tsx';
import { ask } from '../../state/ask.ts';
import type { TracedPath } from '../../state/path.ts';
import { startFrom } from '../../state/what-if.ts';
import { openTool } from '../../state/workspace.ts';
import { Button } from '../../ui/button.tsx';
import { Notice, Warnings } from '../../ui/notice.tsx';
import { useAnswer } from '../../ui/use-work.ts';

/** Among a profile's details: what the station receives, and the other model's total. */
export function PathFigures({ traced }: { readonly traced: TracedPath }): VNode {
  const { path, settings, repeater } = traced;
  const work = useAnswer(async (task) => ({ settings, ...(await ask('models', 'otherTotal', path, task)) }), [path]);
  const other = work.value;
  return (
    <div aria-busy={work.progress !== undefined}>
      {/* The budget describes a ship's transmitter, not a repeater's. */}
      {!repeater && <Levels lossDb={path.totalDb} />}
      {other && <OtherLoss settings={other.settings} lossDb={other.totalDb} />}
      {work.error && <Notice tone="error" text={work.error} />}
      <Warnings warnings={other?.warnings ?? []} />
    </div>
  );
}

export function WhatIfButtons(): VNode {
  const varyEdge = (): void => {
    startFrom('path');
    openTool('what-if');
  };
  return (
    <div class="row">
      <Button kind="quiet" icon="chart" label={{ en: 'What if', ja: '条件を変える' }} onClick={varyEdge} />
      <Button
        kind="quiet"
        icon="mast"
        label={{ en: 'Mast height', ja: '必要なアンテナ高' }}
        onClick={() => openTool('mast')}
      />
    </div>
  );
}
