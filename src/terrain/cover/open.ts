import { wait } from '../../core/async.ts';
import { ShimakageError } from '../../core/errors.ts';
import { blobFile, type RandomAccessFile } from '../../core/files.ts';
import type { Task } from '../../core/task.ts';
import { withoutKeys } from '../net/keys.ts';
import { Outage } from '../net/outage.ts';
import { openRangeFile, remoteFile } from '../net/range-file.ts';
import { sharedWork } from '../net/shared-work.ts';
import type { TerrainPlatform } from '../platform.ts';
import { COVER_SERVICE_TITLES, type CoverInput, type CoverServiceName } from './input.ts';
import {
  type CoverInfo,
  type CoverReading,
  type CoverSource,
  OPENMAPTILES_CREDIT,
  WORLDCOVER_CREDIT,
} from './source.ts';
import { pendingWarning, unavailableWarning } from './warnings.ts';

const SERVICES: Readonly<Record<CoverServiceName, { readonly url: string; readonly credit: string }>> = {
  // The style names the TileJSON, and that names the week's tiles.
  openfreemap: { url: 'https://tiles.openfreemap.org/styles/positron', credit: `OpenFreeMap ${OPENMAPTILES_CREDIT}` },
  worldcover: {
    url: 'https://esa-worldcover.s3.eu-central-1.amazonaws.com/v200/2021/map/ESA_WorldCover_10m_2021_v200_{tile}_Map.tif',
    credit: WORLDCOVER_CREDIT,
  },
};

const openCoverFiles = async (files: readonly RandomAccessFile[], task: Task): Promise<CoverSource[]> =>
  (await import('./open-files.ts')).openCoverFiles(files, task);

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
    async read(region, resolutionM, task): Promise<CoverReading> {
      const reading = readOrWarn(region, resolutionM, task);
      if (task.coverWaitMs === undefined) return reading;
      // The download goes on behind, for the job that follows.
      const inTime = await Promise.race([reading, wait(task.coverWaitMs)]);
      if (inTime) return inTime;
      const warning = pendingWarning(info.name);
      task.onCoverLeftOut?.(warning);
      return { layers: [], warnings: [warning], transient: true };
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
  const { describedServer, serverSource } = await import('./vector-server.ts');
  const server = url.includes('{z}') ? { template: url } : await describedServer(platform, url, signal);
  return serverSource(platform, { ...server, name, serviceKey: serviceTitle && url });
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
