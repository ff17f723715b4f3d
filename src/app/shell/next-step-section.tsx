import type { VNode } from 'preact';
import { openTool, type ToolId } from '../state/workspace.ts';
import { Icon } from '../ui/icon.tsx';
import { t } from '../ui/preferences.ts';
import { Fold, Section } from '../ui/section.tsx';
import { TOOLS, type Tool } from './tools.ts';

const toolsListed = (listed: Tool['listed']): [ToolId, Tool][] =>
  (Object.entries(TOOLS) as [ToolId, Tool][]).filter(([, tool]) => tool.listed === listed);

function ToolList({ listed }: Pick<Tool, 'listed'>): VNode {
  return (
    <ul class="tools">
      {toolsListed(listed).map(([id, { title, summary, icon }]) => (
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
      <div class="row outputs">
        {toolsListed('output').map(([id, { title, summary, icon }]) => (
          <button
            key={id}
            type="button"
            class="button button-plain"
            data-tool={id}
            title={t(summary)}
            onClick={() => openTool(id)}
          >
            <Icon name={icon} />
            {t(title)}
          </button>
        ))}
      </div>
      <Fold title={{ en: 'More tools', ja: 'その他のツール' }}>
        <ToolList listed="more" />
      </Fold>
    </Section>
  );
}
