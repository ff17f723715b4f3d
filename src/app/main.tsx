import './styles/tokens.css';
import './styles/controls.css';
import './styles/displays.css';
import './styles/layout.css';
import './styles/panel.css';
import './styles/map.css';
import './styles/pins.css';
import './styles/small-map.css';
import { effect } from '@preact/signals';
import { render } from 'preact';
import { App } from './app.tsx';
import { keepPageOffline } from './offline/updates.ts';
import { openFirstPlan } from './plans/first-plan.ts';
import { onShortcut } from './shortcuts.ts';
import { keepLinksCurrent } from './state/links.ts';
import { plan } from './state/plan.ts';
import { preferences, t } from './state/preferences.ts';
import { keepResultCurrent } from './state/result.ts';
import { probeNetwork } from './terrain/reach.ts';
import { fetchServedInputs } from './terrain/served.ts';
import { servedInputs } from './terrain/sources.ts';

async function start(): Promise<void> {
  effect(() => {
    document.documentElement.lang = preferences.value.language;
    const untitled = t({ en: 'Shimakage: AIS coverage planner', ja: 'Shimakage: AIS 受信範囲プランナー' });
    document.title = plan.value.name ? `${plan.value.name} – Shimakage` : untitled;
  });
  addEventListener('keydown', onShortcut);
  addEventListener('online', probeNetwork);
  const probing = probeNetwork();
  render(<App />, document.getElementById('app') as HTMLElement);
  servedInputs.value = await fetchServedInputs();

  await openFirstPlan(probing);
  keepResultCurrent();
  keepLinksCurrent();
  keepPageOffline();
}

start();
