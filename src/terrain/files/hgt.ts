import { inputError } from '../../core/errors.ts';
import { baseName, groupName, type RandomAccessFile, viewOf } from '../../core/files.ts';
import type { Task } from '../../core/task.ts';
import { metresPerDegree } from '../../geo/geodesic.ts';
import { type Position, wrapLongitude } from '../../geo/position.ts';
import { type Region, regionBounds, touchesRegion } from '../../geo/region.ts';
import { ABSENT, type Gap, type SourceReading, type TerrainSource } from '../source.ts';
import { readExactly } from './errors.ts';
import { FILE_LIMITS, thinningWarnings, wantedSpacingM } from './limits.ts';

const VOID = -32768;
const BAND_BYTES = 2 ** 20;

interface Density {
  readonly columnsPerDegree: number;
  readonly rowsPerDegree: number;
}

/** 3″, 1″, 1″ with half the columns (north of 50°), and 0.5″. Only its size tells what a tile is. */
const DENSITIES: readonly Density[] = [
  { columnsPerDegree: 1200, rowsPerDegree: 1200 },
  { columnsPerDegree: 3600, rowsPerDegree: 3600 },
  { columnsPerDegree: 1800, rowsPerDegree: 3600 },
  { columnsPerDegree: 7200, rowsPerDegree: 7200 },
];

/** One degree square of big-endian heights, from the north-west. Neighbours share their rim samples. */
export interface HgtTile {
  readonly file: RandomAccessFile;
  readonly south: number;
  readonly west: number;
  readonly density: Density;
}

/** Every `stride`th sample of the world, counted east and south from 0°, 0°. */
interface HgtWindow extends Density {
  readonly stride: number;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

function tileName(south: number, anyWest: number): string {
  const west = wrapLongitude(anyWest);
  const digits = (degrees: number, count: number): string => String(Math.abs(degrees)).padStart(count, '0');
  return `${south < 0 ? 'S' : 'N'}${digits(south, 2)}${west < 0 ? 'W' : 'E'}${digits(west, 3)}.hgt`;
}

export function hgtTile(file: RandomAccessFile): HgtTile {
  // If a tile's own name does not place it, that of its zip may.
  const corner = file.name
    .split('/')
    .filter((part) => part === baseName(file.name) || /\.zip$/i.test(part))
    .map((part) => /([NS])(\d\d)_?([EW])(\d\d\d)(?!\d)/.exec(part.toUpperCase()))
    .findLast((match) => match !== null);
  const south = corner ? (corner[1] === 'S' ? 0 - Number(corner[2]) : Number(corner[2])) : Number.NaN;
  const west = corner ? (corner[3] === 'W' ? 0 - Number(corner[4]) : Number(corner[4])) : Number.NaN;
  if (!(south >= -90 && south < 90 && west >= -180 && west < 360)) {
    throw inputError('no-georeference', {
      en: `The name of ${file.name} does not say where it lies. Name it after its south-west corner, such as N34E132.hgt.`,
      ja: `${file.name} の名前からは位置が分かりません。N34E132.hgt のように、南西の角の緯度経度を名前にしてください。`,
    });
  }
  const density = DENSITIES.find(
    (each) => 2 * (each.columnsPerDegree + 1) * (each.rowsPerDegree + 1) === file.sizeBytes,
  );
  if (!density) {
    const size = file.sizeBytes.toLocaleString('en');
    throw inputError('damaged-file', {
      en: `${file.name} has ${size} bytes, but an .hgt tile has 2,884,802 (3″) or 25,934,402 (1″). It is cut short or is another kind of file. Download it again.`,
      ja: `${file.name} は ${size} バイトですが、.hgt タイルは 2,884,802 バイト（3″）か 25,934,402 バイト（1″）です。途中で切れているか、別の種類のファイルです。もう一度ダウンロードしてください。`,
    });
  }
  return { file, south, west: wrapLongitude(west), density };
}

function windowFor(region: Region, density: Density, spacingM: number, resolutionM: number): HgtWindow {
  const { west, south, east, north } = regionBounds(region);
  for (let stride = Math.min(600, Math.max(1, Math.floor(wantedSpacingM(resolutionM) / spacingM))); ; ) {
    // Only a stride that divides the degree keeps the rim that tiles share.
    while (600 % stride !== 0) stride--;
    const [columnsPerDegree, rowsPerDegree] = [density.columnsPerDegree / stride, density.rowsPerDegree / stride];
    const left = Math.floor(west * columnsPerDegree) - 2;
    const top = Math.floor(-north * rowsPerDegree) - 2;
    const width = Math.ceil(east * columnsPerDegree) + 3 - left;
    const height = Math.ceil(-south * rowsPerDegree) + 3 - top;
    if (width * height <= FILE_LIMITS.windowSamples) {
      return { columnsPerDegree, rowsPerDegree, stride, left, top, width, height };
    }
    do stride++;
    while (600 % stride !== 0);
  }
}

function copyRow(bytes: DataView, offset: number, stepBytes: number, row: Float32Array): void {
  for (let column = 0, at = offset; column < row.length; column++, at += stepBytes) {
    const heightM = bytes.getInt16(at);
    if (heightM !== VOID) row[column] = heightM;
    // On a shared rim, the neighbour's height stands.
    else if (row[column] === ABSENT) row[column] = Number.NaN;
  }
}

/** `west` is the tile's longitude on the window's copy of the world. */
async function copyTile(tile: HgtTile, west: number, window: HgtWindow, into: Float32Array, task: Task): Promise<void> {
  const { columnsPerDegree, rowsPerDegree, stride, width, height } = window;
  const tileLeft = west * columnsPerDegree - window.left;
  const tileTop = -(tile.south + 1) * rowsPerDegree - window.top;
  const [left, right] = [Math.max(0, tileLeft), Math.min(width, tileLeft + columnsPerDegree + 1)];
  const [top, bottom] = [Math.max(0, tileTop), Math.min(height, tileTop + rowsPerDegree + 1)];
  const rowBytes = 2 * (tile.density.columnsPerDegree + 1);
  const bandRows = Math.ceil(BAND_BYTES / (rowBytes * stride));
  const spare = new Uint8Array(bandRows * stride * rowBytes);
  for (let first = top; first < bottom; first += bandRows) {
    task.signal?.throwIfAborted();
    const rows = Math.min(bandRows, bottom - first);
    const [offset, length] = [(first - tileTop) * stride * rowBytes, ((rows - 1) * stride + 1) * rowBytes];
    const band = viewOf(await readExactly(tile.file, offset, length, task.signal, spare));
    for (let row = 0; row < rows; row++) {
      const start = (first + row) * width;
      const at = (row * rowBytes + 2 * (left - tileLeft)) * stride;
      copyRow(band, at, 2 * stride, into.subarray(start + left, start + right));
    }
  }
}

function hgtSource(tiles: readonly HgtTile[]): TerrainSource {
  const byName = new Map(tiles.toReversed().map((tile) => [tileName(tile.south, tile.west), tile]));
  const { density } = tiles[0];
  const name = groupName([...byName.keys()].sort());
  const spacingM = metresPerDegree(45).northM / density.rowsPerDegree;

  const read = async (region: Region, resolutionM: number, task: Task): Promise<SourceReading> => {
    const window = windowFor(region, density, spacingM, resolutionM);
    const { columnsPerDegree, rowsPerDegree, left, top, width, height } = window;
    const [firstLon, firstLat] = [left / columnsPerDegree, -top / rowsPerDegree];
    const touches = touchesRegion(region);
    const margin = 3 / columnsPerDegree;
    const needed: { tile: HgtTile; west: number }[] = [];
    const gaps: Gap[] = [];
    for (let south = Math.floor(firstLat); south + 1 >= -(top + height - 1) / rowsPerDegree; south--) {
      for (let west = Math.ceil(firstLon) - 1; west <= (left + width - 1) / columnsPerDegree; west++) {
        const tile = byName.get(tileName(south, west));
        const bounds = { west, south, east: west + 1, north: south + 1 };
        const near = { west: west - margin, south: south - margin, east: west + 1 + margin, north: south + 1 + margin };
        if (tile && touches(near)) needed.push({ tile, west });
        else if (!tile && touches(bounds)) gaps.push({ name: tileName(south, west), bounds });
      }
    }
    if (needed.length === 0) return { layers: [], gaps, warnings: [] };

    const heightsM = new Float32Array(width * height).fill(ABSENT);
    for (const [index, { tile, west }] of needed.entries()) {
      await copyTile(tile, west, window, heightsM, task);
      task.onProgress?.({ stage: 'terrain', fraction: (index + 1) / needed.length });
    }
    const placement = { kind: 'geographic', firstLon, firstLat, columnsPerDegree, rowsPerDegree } as const;
    const warnings = thinningWarnings(name, spacingM * window.stride, spacingM, resolutionM);
    return { layers: [{ placement, width, height, heightsM }], gaps, warnings };
  };

  const outlines = [...byName.values()].map(({ south, west }): Position[] => [
    { lat: south, lon: west },
    { lat: south, lon: west + 1 },
    { lat: south + 1, lon: west + 1 },
    { lat: south + 1, lon: west },
    { lat: south, lon: west },
  ]);
  // By the names that everyone knows them by: 30 m and 90 m.
  const resolutionM = 108_000 / density.rowsPerDegree;
  const covers = ({ lat, lon }: Position): boolean =>
    [Math.floor(lat), Math.ceil(lat) - 1].some((south) =>
      [Math.floor(lon), Math.ceil(lon) - 1].some((west) => byName.has(tileName(south, west))),
    );
  return {
    info: { name, kind: 'hgt', outlines, resolutionM },
    resolutionAt: (position) => (covers(position) ? resolutionM : undefined),
    read,
  };
}

/** One source for each density of tile. Of two tiles for one square, the first given is used. */
export function hgtSources(tiles: readonly HgtTile[]): TerrainSource[] {
  return DENSITIES.map((density) => tiles.filter((tile) => tile.density === density))
    .filter((group) => group.length > 0)
    .map(hgtSource);
}
