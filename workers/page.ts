// The page starts this twice, as `engine` and as `relief`. One script means that the terrain code is downloaded once.
import './errors.ts';
import { expose } from 'comlink';
import { EngineHost } from '../src/app/engine/host.ts';
import { ReliefHost } from '../src/app/relief/relief-host.ts';
import { TerrainShelf } from '../src/app/terrain/shelf.ts';
import { browserPool } from './pool.browser.ts';
import { browserPlatform } from './terrain-platform.browser.ts';

/** More would cost memory and start-up time for little gain. */
const MOST_SWEEPERS = 8;

const shelf = new TerrainShelf(browserPlatform());
if (self.name === 'relief') expose(new ReliefHost(shelf));
else expose(new EngineHost(shelf, browserPool(Math.min(navigator.hardwareConcurrency || 2, MOST_SWEEPERS))));
