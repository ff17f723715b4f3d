import { wait } from '../../core/async.ts';
import { inputError, ShimakageError } from '../../core/errors.ts';
import { blobFile, type RandomAccessFile } from '../../core/files.ts';
import type { Task } from '../../core/task.ts';
import { isSidecar } from '../files/archives.ts';
import { sidecarFinder } from '../files/sidecars.ts';
import { zippedFiles } from '../files/zip.ts';
import { withoutKeys } from '../net/keys.ts';
import { Outage } from '../net/outage.ts';
import { openRangeFile, remoteFile } from '../net/range-file.ts';
import { sharedWork } from '../net/shared-work.ts';
import type { TerrainPlatform } from '../platform.ts';
import type { TileFile } from '../tiles/folder.ts';
import { tileOfPath } from '../tiles/grid.ts';
import {
  COVER_SERVICE_TITLES,
  type CoverInput,
  type CoverServiceName,
  isCoverFile,
  VECTOR_TILE_EXTENSION,
} from './input.ts';
import type { CoverRaster } from './raster-source.ts';
import { type CoverInfo, type CoverReading, type CoverSource, WORLDCOVER_CREDIT } from './source.ts';
import { OPENMAPTILES_CREDIT, vectorSource } from './vector-source.ts';
import { pendingWarning, unavailableWarning } from './warnings.ts';

const SERVICES: Readonly<Record<CoverServiceName, { readonly url: string; readonly credit: string }>> = {
  // The style names the TileJSON, and that names the week's tiles.
  openfreemap: { url: 'https://tiles.openfreemap.org/styles/positron', credit: `OpenFreeMap ${OPENMAPTILES_CREDIT}` },
  worldcover: {
    url: 'https://esa-worldcover.s3.eu-central-1.amazonaws.com/v200/2021/map/ESA_WorldCover_10m_2021_v200_{tile}_Map.tif',
    credit: WORLDCOVER_CREDIT,
  },
};

/** Enough for tiles that were downloaded before. */
const URGENT_WAIT_MS = 150;

function notCover(name: string): ShimakageError {
  if (VECTOR_TILE_EXTENSION.test(name)) {
    return inputError('not-cover', {
      en: `${name} does not say where it lies. If it is a vector tile, give the whole folder of z/x/y tiles.`,
      ja: `${name} には位置情報がありません。ベクトルタイルであれば、z/x/y のタイルのフォルダー全体を指定してください。`,
    });
  }
  const convert = /\.mbtiles$/i.test(name) ? ' pmtiles convert in.mbtiles out.pmtiles' : '';
  return inputError('not-cover', {
    en: `${name} is not a cover map. Use a GeoTIFF with WorldCover's classes, or OpenMapTiles vector tiles in a folder or a PMTiles archive. Give polygons as water or land (--water, --land).${convert && ` To convert it:${convert}`}`,
    ja: `${name} は土地被覆図ではありません。WorldCover の分類の GeoTIFF か、OpenMapTiles のベクトルタイル（フォルダーまたは PMTiles）を使ってください。ポリゴンは水域か陸地として指定します（--water、--land）。${convert && `変換:${convert}`}`,
  });
}

async function signatureOf(file: RandomAccessFile, signal?: AbortSignal): Promise<string> {
  return String.fromCharCode(...(await file.read(0, Math.min(7, file.sizeBytes), signal)));
}

async function unzipped(files: readonly RandomAccessFile[], signal?: AbortSignal): Promise<RandomAccessFile[]> {
  const found: RandomAccessFile[][] = [];
  for (const file of files) {
    const isZip = /\.zip$/i.test(file.name) && (await signatureOf(file, signal)).startsWith('PK');
    const inside = isZip ? await zippedFiles(file, isCoverFile, signal) : [];
    found.push(inside.length > 0 ? inside : [file]);
  }
  return found.flat();
}

/** Opens any mix of GeoTIFFs, PMTiles archives and folders of vector tiles, zipped or not. */
export async function openCoverFiles(
  given: readonly RandomAccessFile[],
  { signal }: Task = {},
): Promise<CoverSource[]> {
  // A folder may hold notes too; a file that was given by itself must be a map.
  const wanted = given.filter(({ name }) => !name.includes('/') || isCoverFile(name));
  const files = await unzipped(wanted, signal);
  const sidecarsOf = sidecarFinder(files);
  const folders = new Map<string, TileFile[]>();
  const rasters: CoverRaster[] = [];
  const sources: CoverSource[] = [];
  for (const file of files.filter(({ name }) => !isSidecar(name))) {
    const place = tileOfPath(file.name, VECTOR_TILE_EXTENSION);
    if (place) {
      const folder = folders.get(place.folder) ?? [];
      folders.set(place.folder, folder);
      folder.push({ tile: place.tile, file });
      continue;
    }
    const signature = await signatureOf(file, signal);
    if (signature === 'PMTiles') {
      sources.push(vectorSource(await (await import('./vector-files.ts')).pmtilesVectorTiles(file)));
    } else if (/^(II[*+]\0|MM\0[*+])/.test(signature)) {
      const { openCoverRaster, checkSampleClasses } = await import('./raster-source.ts');
      rasters.push(await openCoverRaster(file, sidecarsOf(file.name), signal));
      if (rasters.length === 1) await checkSampleClasses(rasters[0], signal);
    } else throw notCover(file.name);
  }
  for (const [folder, tiles] of folders) {
    sources.push(vectorSource(await (await import('./vector-files.ts')).folderVectorTiles(folder, tiles, signal)));
  }
  if (rasters.length > 0) sources.push((await import('./raster-source.ts')).rasterSource(rasters));
  if (sources.length === 0) throw notCover(given[0].name);
  return sources;
}

type Opener = (signal: AbortSignal) => Promise<Pick<CoverSource, 'read'> & Partial<CoverSource>>;

/** A map on the web, opened when it is first read. What fails becomes a warning, as does anything wrong with a service. */
function remoteSource(
  platform: TerrainPlatform,
  info: CoverInfo,
  open: Opener,
  isService: boolean = false,
): CoverSource {
  const outage = new Outage(platform.timeoutScale);
  const shared = sharedWork<Awaited<ReturnType<Opener>>>();
  let opened: Awaited<ReturnType<Opener>> | undefined;
  const readOpened: CoverSource['read'] = async (region, resolutionM, task) => {
    opened ??= await shared('', open, task.signal);
    return opened.read(region, resolutionM, task);
  };
  const readOrWarn: CoverSource['read'] = async (region, resolutionM, task) => {
    try {
      await outage.check(() => readOpened(region, resolutionM, {}), task.signal);
      return await readOpened(region, resolutionM, task);
    } catch (error) {
      task.signal?.throwIfAborted();
      if (!(error instanceof ShimakageError) || (error.kind === 'input' && !isService)) throw error;
      outage.begin(error);
      return { layers: [], warnings: [unavailableWarning(info.name, error.text)], transient: true };
    }
  };
  return {
    get info(): CoverInfo {
      return { ...info, credit: info.credit ?? opened?.info?.credit };
    },
    read(region, resolutionM, task): Promise<CoverReading> {
      const reading = readOrWarn(region, resolutionM, task);
      if (!task.isUrgent) return reading;
      // The download goes on behind, for the job that follows.
      const pending = { layers: [], warnings: [pendingWarning(info.name)], transient: true };
      return Promise.race([reading, wait(URGENT_WAIT_MS).then(() => pending)]);
    },
  };
}

async function openAddress(
  platform: TerrainPlatform,
  url: string,
  signal: AbortSignal,
  serviceTitle?: string,
): Promise<CoverSource> {
  const name = serviceTitle ?? withoutKeys(url);
  if (!url.includes('{z}') && /\.(pmtiles|tiff?|zip)$/i.test(new URL(url).pathname)) {
    const { file, keep } = await openRangeFile(platform, url, signal);
    const [source] = await openCoverFiles([file], { signal });
    await keep();
    return source;
  }
  const { describedServer, serverTiles } = await import('./vector-server.ts');
  const server = url.includes('{z}') ? { template: url } : await describedServer(platform, url, signal);
  return vectorSource(serverTiles(platform, { ...server, name, serviceKey: serviceTitle && url }));
}

function serviceSource(
  platform: TerrainPlatform,
  name: CoverServiceName,
  onlyWithServiceHeights?: boolean,
): CoverSource {
  const url = platform.serviceUrls?.[name] ?? SERVICES[name].url;
  const info = { name: COVER_SERVICE_TITLES[name], credit: SERVICES[name].credit, onlyWithServiceHeights };
  const open: Opener = async (signal) =>
    name === 'worldcover'
      ? { read: (await import('./worldcover.ts')).worldCoverReader(platform, url) }
      : openAddress(platform, url, signal, info.name);
  return remoteSource(platform, info, open, true);
}

/** The sources of one input. Nothing on the web is contacted until it is read. */
export async function openCover(input: CoverInput, platform: TerrainPlatform, task: Task = {}): Promise<CoverSource[]> {
  switch (input.kind) {
    case 'files':
      return openCoverFiles(
        input.files.map(({ name, blob }) => blobFile(name, blob)),
        task,
      );
    case 'remote-files':
      return openCoverFiles(
        input.files.map((file) => remoteFile(platform, file)),
        task,
      );
    case 'url':
      return [
        remoteSource(platform, { name: withoutKeys(input.url) }, (signal) => openAddress(platform, input.url, signal)),
      ];
    case 'service':
      return [serviceSource(platform, input.name, input.onlyWithServiceHeights)];
  }
}
