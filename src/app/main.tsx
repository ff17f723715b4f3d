import './styles/tokens.css';
import './styles/controls.css';
import './styles/layout.css';
import './styles/panel.css';
import './styles/map.css';
import { effect } from '@preact/signals';
import { render } from 'preact';
import { App } from './app.tsx';
import { examplePlan } from './example.ts';
import { showPositions } from './map/live-map.ts';
import { onShortcut } from './shortcuts.ts';
import { keepLinksCurrent } from './state/links.ts';
import { startPlan } from './state/plan.ts';
import { preferences, t } from './state/preferences.ts';
import { keepResultCurrent } from './state/result.ts';
import { exampleStation } from './state/stations.ts';
import { probeNetwork } from './terrain/reach.ts';
import { fetchServedInputs } from './terrain/served.ts';
import { servedInputs } from './terrain/sources.ts';

async function start(): Promise<void> {
  effect(() => {
    document.documentElement.lang = preferences.value.language;
    document.title = t({ en: 'Shimakage: AIS coverage planner', ja: 'Shimakage: AIS 受信範囲プランナー' });
  });
  addEventListener('keydown', onShortcut);
  addEventListener('online', probeNetwork);
  const probing = probeNetwork();
  render(<App />, document.getElementById('app') as HTMLElement);
  servedInputs.value = await fetchServedInputs();

  const first = await examplePlan(probing);
  exampleStation.value = first.stations[0];
  startPlan(first);
  showPositions(first.stations, 1000 * first.settings.radiusKm);
  keepResultCurrent();
  keepLinksCurrent();
}

start();
