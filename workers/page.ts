// One script in three roles, by the worker's name, so that the terrain code and the models are downloaded once.
import '../src/core/worker-errors.ts';
import { expose } from 'comlink';
import { EngineHost } from './engine-host.ts';
import { OpenSources } from './open-sources.ts';
import { browserPool } from './pool.browser.ts';
import { ReliefHost } from './relief/host.ts';
import { borrowDownloads, hostDownloads } from './shared-downloads.ts';
import { sweepApi } from './sweep.ts';
import { browserPlatform } from './terrain-platform.browser.ts';

/** More would cost memory and start-up time for little gain. */
const MOST_SWEEP_WORKERS = 8;

if (self.name === 'sweep') expose(sweepApi);
else if (self.name === 'relief') {
  expose(new ReliefHost(new OpenSources({ ...browserPlatform(), transfer: borrowDownloads() })));
} else {
  const platform = browserPlatform();
  const pool = browserPool(Math.min(navigator.hardwareConcurrency || 2, MOST_SWEEP_WORKERS));
  expose(new EngineHost(new OpenSources({ ...platform, transfer: hostDownloads(platform) }), pool));
}
