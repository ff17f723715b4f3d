// The page starts this twice, as `engine` and as `relief`. One script means that the terrain code is downloaded once.
import '../src/core/worker-errors.ts';
import { expose } from 'comlink';
import { EngineHost } from './engine-host.ts';
import { OpenSources } from './open-sources.ts';
import { browserPool } from './pool.browser.ts';
import { ReliefHost } from './relief/host.ts';
import { borrowDownloads, hostDownloads } from './shared-downloads.ts';
import { browserPlatform } from './terrain-platform.browser.ts';

/** More would cost memory and start-up time for little gain. */
const MOST_SWEEP_WORKERS = 8;

const platform = browserPlatform();
const sources = new OpenSources({
  ...platform,
  transfer: self.name === 'relief' ? borrowDownloads() : hostDownloads(platform),
});
if (self.name === 'relief') expose(new ReliefHost(sources));
else expose(new EngineHost(sources, browserPool(Math.min(navigator.hardwareConcurrency || 2, MOST_SWEEP_WORKERS))));
