import type { VNode } from 'preact';
import { openTool, type ToolId } from '../state/workspace.ts';
import { Icon } from '../ui/icon.tsx';
import { t } from '../ui/preferences.ts';
import { Fold, Section } from '../ui/section.tsx';
import { TOOLS, type Tool } from './tools.ts';

function ToolList({ listed }: Pick<Tool, 'listed'>): VNode {
  return (
    <ul class="tools">
      {(Object.entries(TOOLS) as [ToolId, Tool][])
        .filter(([, tool]) => tool.listed === listed)
        .map(([id, { title, summary, icon }]) => (
          <li key={id}>
            <button type="button" class="tool-link" data-tool={id} onClick={() => openTool(id)}>
              <Icon name={icon} />
              <span>
                <strong>{t(title)}</strong> <small>{t(summary)}</small>
              </span>
              <Icon name="forward" />
            </button>
          </li>
        ))}
    </ul>
  );
}

export function NextStepSection(): VNode {
  return (
    <Section title={{ en: 'Next step', ja: '次のステップ' }}>
      <ToolList listed="main" />
      <Fold title={{ en: 'More tools', ja: 'その他のツール' }}>
        <ToolList listed="more" />
      </Fold>
    </Section>
  );
}
