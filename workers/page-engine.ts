import './errors.ts';
import { expose } from 'comlink';
import { EngineHost } from '../src/app/engine/host.ts';
import { TerrainShelf } from '../src/app/terrain/shelf.ts';
import { browserPool } from './pool.browser.ts';
import { browserPlatform } from './terrain-platform.browser.ts';

/** More would cost memory and start-up time for little gain. */
const MOST_SWEEPERS = 8;

const pool = browserPool(Math.min(navigator.hardwareConcurrency || 2, MOST_SWEEPERS));
expose(new EngineHost(new TerrainShelf(browserPlatform()), pool));
