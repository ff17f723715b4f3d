import { expose } from 'comlink';
import { ReliefHost } from '../src/app/relief/relief-host.ts';
import { TerrainShelf } from '../src/app/terrain/shelf.ts';
import { browserPlatform } from './terrain-platform.browser.ts';

expose(new ReliefHost(new TerrainShelf(browserPlatform())));
