import { computed, effect, type Signal, signal } from '@preact/signals';
import { wrap } from 'comlink';
import { addProtocol, type MapLibreMap, type RasterTileSource } from 'maplibre-gl';
import type { ReliefHost } from '../../../workers/relief/host.ts';
import type { ReliefPart } from '../../../workers/relief/tile.ts';
import { type Bounds, longitudeNear } from '../../geo/position.ts';
import { shareDownloadsWith } from '../engine/connection.ts';
import { zonesOnLand } from '../state/map-options.ts';
import { settings } from '../state/plan.ts';
import { isDownloadSlow } from '../state/slow-download.ts';
import { groundSources, shoreKey } from '../state/terrain.ts';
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

const tilesAwaitingCover = new Set<string>();
const coverArrivals = signal(0);

/** The heights' shore is drawn first, and the cover map's takes its place once all that was asked for has come. */
async function redrawWithCover(tile: Parameters<ReliefHost['awaitCover']>[0]): Promise<void> {
  const key = JSON.stringify(tile);
  if (tilesAwaitingCover.has(key)) return;
  tilesAwaitingCover.add(key);
  await host.awaitCover(tile).catch(() => undefined);
  tilesAwaitingCover.delete(key);
  if (tilesAwaitingCover.size === 0) coverArrivals.value++;
}

addProtocol('relief', async ({ url }, { signal: cancelled }) => {
  const [part, detail, ...numbers] = url.slice('relief://'.length).split('/');
  const [z, x, y] = numbers.map(Number);
  const tile = { z, x, y, density: devicePixelRatio > 1.25 ? 2 : 1, isDraft: detail === 'draft' };
  const job = ++lastJob;
  cancelled.addEventListener('abort', () => host.cancel(job));
  const { image, lacksCover, ...drawn } = await host.draw(job, tile, part as ReliefPart);
  if (part === 'ground') drawnTiles = [...drawnTiles.slice(1 - TILES_REMEMBERED), drawn];
  if (lacksCover) void redrawWithCover(tile);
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

const tileAddress = (part: ReliefPart, isDraft: boolean): string =>
  `relief://${part}/${isDraft ? 'draft' : 'full'}/{z}/{x}/{y}`;

/** Replaces a layer together with its source, so that no tile of the old terrain lingers. */
function setTiles(map: MapLibreMap, id: string, part: ReliefPart, under: string, isDraft: boolean): void {
  if (map.getLayer(id)) map.removeLayer(id).removeSource(id);
  map.addSource(id, { type: 'raster', tiles: [tileAddress(part, isDraft)], tileSize: 256, minzoom: LEAST_ZOOM });
  map.addLayer({ id, type: 'raster', source: id, paint: { 'raster-fade-duration': 0 } }, under);
}

/** Keeps water, land and coast on the map, until the function that it gives is called. */
export function drawRelief(map: MapLibreMap): () => void {
  const scene = computed(() => JSON.stringify([shoreKey.value, settings.value.waterLevelM, settings.value.missing]));
  map.on('idle', () => creditWhatIsInSight(map));
  const coast = computed<ReliefPart>(() => (zonesOnLand.value ? 'faint-land' : 'land'));
  let isDraft = false;
  const setGround = (): void => setTiles(map, 'relief-ground', 'ground', 'coverage', isDraft);
  const setCoast = (): void => setTiles(map, 'relief-coast', coast.peek(), LEVELS.coverage, isDraft);
  // The old tiles stay until the new ones are drawn.
  const redraw = (): void => {
    map.getSource<RasterTileSource>('relief-ground')?.setTiles([tileAddress('ground', isDraft)]);
    map.getSource<RasterTileSource>('relief-coast')?.setTiles([tileAddress(coast.peek(), isDraft)]);
  };
  const stops = [
    effect(() => {
      if (coverArrivals.value > 0) redraw();
    }),
    effect(() => {
      void scene.value;
      const { waterLevelM, missing } = settings.peek();
      const ground = groundSources.peek();
      // Obstacles are drawn as shapes, so that a change to one need not draw every tile again.
      host.setScene({ ...ground, shapes: { ...ground.shapes, obstacles: [] } }, { waterLevelM, missing });
      drawnTiles = [];
      setGround();
    }),
    effect(() => {
      void [scene.value, coast.value];
      setCoast();
    }),
    // The relief's downloads wait for the coverage's. On a slow link a rough shore stands in until its turn has come.
    effect(() => {
      if (isDownloadSlow.value && !map.isSourceLoaded('relief-ground')) {
        isDraft = true;
        setGround();
        setCoast();
      } else if (isDraft && !isDownloadSlow.value) {
        isDraft = false;
        redraw();
      }
    }),
  ];
  return (): void => {
    for (const stop of stops) stop();
  };
}
