import './ui/styles/tokens.css';
import './ui/styles/controls.css';
import './ui/styles/displays.css';
import './ui/styles/layout.css';
import './ui/styles/panel.css';
import './ui/styles/map.css';
import './ui/styles/pins.css';
import './ui/styles/small-map.css';
import { effect } from '@preact/signals';
import { render } from 'preact';
import { openFirstPlan } from './features/plans/first-plan.ts';
import { App } from './shell/app.tsx';
import { closeToolsOnBack } from './shell/back-button.ts';
import { onShortcut } from './shell/shortcuts.ts';
import { keepLinksCurrent } from './state/links.ts';
import { probeNetwork } from './state/network.ts';
import { keepPageOffline } from './state/offline.ts';
import { plan } from './state/plan.ts';
import { keepProposalCurrent } from './state/proposal.ts';
import { keepResultCurrent } from './state/result.ts';
import { fetchServedInputs } from './state/served-terrain.ts';
import { servedInputs } from './state/terrain.ts';
import { preferences, t } from './ui/preferences.ts';

async function start(): Promise<void> {
  effect(() => {
    document.documentElement.lang = preferences.value.language;
    const untitled = t({ en: 'Shimakage: AIS coverage planner', ja: 'Shimakage: AIS 受信範囲プランナー' });
    document.title = plan.value.name ? `${plan.value.name} – Shimakage` : untitled;
  });
  addEventListener('keydown', onShortcut);
  closeToolsOnBack();
  addEventListener('online', probeNetwork);
  const probing = probeNetwork();
  render(<App />, document.getElementById('app') as HTMLElement);
  servedInputs.value = await fetchServedInputs();

  await openFirstPlan(probing);
  keepResultCurrent();
  keepLinksCurrent();
  keepProposalCurrent();
  void keepPageOffline();
}

void start();
