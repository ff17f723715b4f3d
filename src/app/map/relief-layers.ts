import { computed, effect, type Signal, signal } from '@preact/signals';
import { wrap } from 'comlink';
import { addProtocol, type MapLibreMap } from 'maplibre-gl';
import type { ReliefHost } from '../../../workers/relief/host.ts';
import type { ReliefPart } from '../../../workers/relief/tile.ts';
import { type Bounds, longitudeNear } from '../../geo/position.ts';
import { shareDownloadsWith } from '../engine/connection.ts';
import { zonesOnLand } from '../state/map-options.ts';
import { settings } from '../state/plan.ts';
import { sourceRequests, terrainKey } from '../state/terrain.ts';
import { LEVELS } from './live-map.ts';

/** Further out, a tile would need a continent's worth of files. */
const LEAST_ZOOM = 5;
/** More than MapLibre keeps. */
const TILES_REMEMBERED = 1000;

/** The credit of each source that is in sight. */
export const reliefCredits: Signal<readonly string[]> = signal([]);

const worker = new Worker(new URL('../../../workers/page.ts', import.meta.url), { type: 'module', name: 'relief' });
shareDownloadsWith(worker);
const host = wrap<ReliefHost>(worker);
let lastJob = 0;
let drawnTiles: readonly { readonly bounds: Bounds; readonly credits: readonly string[] }[] = [];

addProtocol('relief', async ({ url }, { signal: cancelled }) => {
  const [part, ...numbers] = url.slice('relief://'.length).split('/');
  const [z, x, y] = numbers.map(Number);
  const tile = { z, x, y, density: devicePixelRatio > 1.25 ? 2 : 1 };
  const job = ++lastJob;
  cancelled.addEventListener('abort', () => host.cancel(job));
  const { image, ...drawn } = await host.draw(job, tile, part as ReliefPart);
  if (part === 'ground') drawnTiles = [...drawnTiles.slice(1 - TILES_REMEMBERED), drawn];
  return { data: image };
});

function creditWhatIsInSight(map: MapLibreMap): void {
  const seen = map.getBounds();
  const inSight = drawnTiles.filter(({ bounds: { west, south, east, north } }) => {
    const shift = longitudeNear(west, seen.getCenter().lng) - west;
    return (
      west + shift < seen.getEast() &&
      east + shift > seen.getWest() &&
      south < seen.getNorth() &&
      north > seen.getSouth()
    );
  });
  reliefCredits.value = [...new Set(inSight.flatMap(({ credits }) => credits))];
}

/** Replaces a layer together with its source, so that no tile of the old terrain lingers. */
function setTiles(map: MapLibreMap, id: string, part: ReliefPart, under: string): void {
  if (map.getLayer(id)) map.removeLayer(id).removeSource(id);
  map.addSource(id, { type: 'raster', tiles: [`relief://${part}/{z}/{x}/{y}`], tileSize: 256, minzoom: LEAST_ZOOM });
  map.addLayer({ id, type: 'raster', source: id, paint: { 'raster-fade-duration': 0 } }, under);
}

/** Keeps water, land and coast on the map, until the function that it gives is called. */
export function drawRelief(map: MapLibreMap): () => void {
  const scene = computed(() => JSON.stringify([terrainKey.value, settings.value.waterLevelM, settings.value.missing]));
  map.on('idle', () => creditWhatIsInSight(map));
  const stopGround = effect(() => {
    void scene.value;
    const { waterLevelM, missing } = settings.peek();
    host.setScene(sourceRequests.peek(), { waterLevelM, missing });
    drawnTiles = [];
    setTiles(map, 'relief-ground', 'ground', 'coverage');
  });
  const stopCoast = effect(() => {
    void scene.value;
    setTiles(map, 'relief-coast', zonesOnLand.value ? 'faint-land' : 'land', LEVELS.coverage);
  });
  return (): void => {
    stopGround();
    stopCoast();
  };
}
