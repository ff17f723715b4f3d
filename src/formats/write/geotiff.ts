import { inputError } from '../../core/errors.ts';
import { joinBytes } from '../../core/files.ts';
import type { Coverage } from '../../coverage/raster.ts';
import { type Grid, gridBounds, type MapGrid, partsOf } from '../../geo/grid.ts';
import { coarsened, frameOf, resample, windowOf, windowOver } from '../../geo/sparse-grid.ts';
import { gdalMetadata } from './provenance.ts';
import { TIFF_HEADER, type TiffField, tiffDirectory } from './tiff-directory.ts';
import { escapeXml } from './xml.ts';

/** A number, since many programs cannot match NaN. */
const NO_DATA = -9999;
const NO_DATA_BITS = new Int32Array(Float32Array.of(NO_DATA).buffer)[0];
const TILE_SIDES = [256, 512, 1024, 2048];
/** A tile that holds nothing still takes 8 bytes of the file's index. Larger tiles are used to stay under the first. */
const USUAL_TILES = 250_000;
const MOST_TILES = 4_000_000;
/** As many as Node has threads for zlib. Only these tiles are held uncompressed. */
const TILES_AT_ONCE = 4;

/** Without its sign, a NaN's bits are greater than these. */
const INFINITY_BITS = 0x7f800000;
const orNoData = (bits: number): number => ((bits & 0x7fffffff) > INFINITY_BITS ? NO_DATA_BITS : bits);

/**
 * TIFF's floating-point predictor (Technical Note 3): a row becomes four planes of bytes, the most significant first,
 * and each byte its difference from the one before.
 */
function predictRow(bits: Int32Array, planes: Uint8Array): void {
  const width = bits.length;
  // Before a plane's first byte stands the last byte of the plane above it.
  let before = orNoData(bits[width - 1]) >>> 8;
  for (let cell = 0; cell < width; cell++) {
    const value = orNoData(bits[cell]);
    if (value === before) continue;
    planes[cell] = (value >> 24) - (before >> 24);
    planes[cell + width] = (value >> 16) - (before >> 16);
    planes[cell + 2 * width] = (value >> 8) - (before >> 8);
    planes[cell + 3 * width] = value - before;
    before = value;
  }
}

/** The full raster, or one overview of it. */
interface Level {
  readonly grid: Grid;
  readonly tileSide: number;
  /** Compressed, by their index in reading order. A tile with no loss in it is left out. */
  readonly tiles: Map<number, Uint8Array>;
}

const tilesAcross = ({ grid, tileSide }: Omit<Level, 'tiles'>): number => Math.ceil(grid.width / tileSide);
const tileCount = (level: Omit<Level, 'tiles'>): number =>
  tilesAcross(level) * Math.ceil(level.grid.height / level.tileSide);

/** The full raster and, for a network, overviews that halve it until one tile holds it. */
function levelsOf({ grid: map, stations }: Coverage): Level[] {
  const grid = frameOf(map);
  const tileSide =
    TILE_SIDES.find((side) => tileCount({ grid, tileSide: side }) <= USUAL_TILES) ?? Math.max(...TILE_SIDES);
  if (tileCount({ grid, tileSide }) > MOST_TILES) {
    throw inputError('too-large', {
      en: `One GeoTIFF of these stations would be ${grid.width} by ${grid.height} cells, more than its index can hold. Choose a coarser resolution, or export distant stations apart.`,
      ja: `これらの局を 1 つの GeoTIFF にすると ${grid.width} × ${grid.height} セルになり、大きすぎます。解像度を粗くするか、離れた局を別々に書き出してください。`,
    });
  }
  const halvings =
    stations.length > 1 ? Math.max(0, Math.ceil(Math.log2(Math.max(grid.width, grid.height) / tileSide))) : 0;
  return Array.from({ length: halvings + 1 }, (_, level) => ({
    grid: coarsened(grid, 2 ** level),
    tileSide,
    tiles: new Map(),
  }));
}

/** The tiles of a level that touch the map. */
function tilesOver(map: MapGrid, level: Level): Set<number> {
  const { grid, tileSide } = level;
  const tiles = new Set<number>();
  for (const part of partsOf(map)) {
    const { firstRow, endRow, firstColumn, endColumn } = windowOver(grid, gridBounds(part));
    for (let down = Math.floor(firstRow / tileSide); down * tileSide < endRow; down++) {
      for (let across = Math.floor(firstColumn / tileSide); across * tileSide < endColumn; across++) {
        tiles.add(down * tilesAcross(level) + across);
      }
    }
  }
  return tiles;
}

/** A tile's bytes, ready to compress; undefined if it has no loss. An overview takes the nearest cell, so its values are real ones. */
function predictedTile(
  coverage: Coverage,
  level: Level,
  tile: number,
  [lossDb, bytes]: [Float32Array, Uint8Array],
): Uint8Array | undefined {
  const { grid, tileSide } = level;
  const [firstRow, firstColumn] = [
    tileSide * Math.floor(tile / tilesAcross(level)),
    tileSide * (tile % tilesAcross(level)),
  ];
  const window = windowOf(grid, {
    firstRow,
    firstColumn,
    endRow: firstRow + tileSide,
    endColumn: firstColumn + tileSide,
  });
  resample(coverage.grid, coverage.lossDb, window, lossDb.fill(Number.NaN));
  if ('parts' in coverage.grid && lossDb.every(Number.isNaN)) return undefined;
  const bits = new Int32Array(lossDb.buffer);
  bytes.fill(0);
  for (let at = 0; at < bits.length; at += tileSide)
    predictRow(bits.subarray(at, at + tileSide), bytes.subarray(4 * at));
  return bytes;
}

function metadataXml(coverage: Coverage): string {
  // GDAL unescapes an item once more after it has parsed the XML.
  const items = gdalMetadata(coverage).map(
    ([name, value]) => `<Item name="${name}">${escapeXml(escapeXml(value))}</Item>`,
  );
  items.push(
    '<Item name="DESCRIPTION" sample="0" role="description">Basic transmission loss</Item>',
    '<Item name="UNITTYPE" sample="0" role="unittype">dB</Item>',
  );
  return `<GDALMetadata>${items.join('')}</GDALMetadata>`;
}

/** A level's tags, with its tiles written one after another from `dataAt`. */
function fieldsOf(coverage: Coverage, level: Level, isOverview: boolean, dataAt: number): TiffField[] {
  const { west, north, cellWidthDeg, cellHeightDeg, width, height } = level.grid;
  // An offset and a length of 0 mark a tile that is left out, which GDAL reads as no-data.
  const [offsets, byteCounts] = [new Uint32Array(tileCount(level)), new Uint32Array(tileCount(level))];
  let at = dataAt;
  for (const [tile, { length }] of level.tiles) {
    [offsets[tile], byteCounts[tile]] = [at, length];
    at += length;
  }
  const geoKeys = [
    [1, 1, 0, 3], // version 1.0, three keys
    [1024, 0, 1, 2], // GTModelType: geographic
    [1025, 0, 1, 1], // GTRasterType: a pixel is an area
    [2048, 0, 1, 4326], // GeographicType
  ];
  const description: TiffField[] = [
    [33550, 'double', [cellWidthDeg, cellHeightDeg, 0]], // ModelPixelScale
    [33922, 'double', [0, 0, 0, west, north, 0]], // ModelTiepoint
    [34735, 'short', geoKeys.flat()],
    [42112, 'ascii', metadataXml(coverage)], // GDAL_METADATA
  ];
  return [
    [254, 'long', [isOverview ? 1 : 0]], // NewSubfileType
    [256, 'long', [width]],
    [257, 'long', [height]],
    [258, 'short', [32]], // BitsPerSample
    [259, 'short', [8]], // Compression: deflate
    [262, 'short', [1]], // PhotometricInterpretation: black is zero
    [277, 'short', [1]], // SamplesPerPixel
    [284, 'short', [1]], // PlanarConfiguration: chunky
    [305, 'ascii', 'Shimakage'], // Software
    [317, 'short', [3]], // Predictor: floating point
    [322, 'long', [level.tileSide]], // TileWidth
    [323, 'long', [level.tileSide]], // TileLength
    [324, 'long', offsets],
    [325, 'long', byteCounts],
    [339, 'short', [3]], // SampleFormat: IEEE floating point
    ...(isOverview ? [] : description),
    [42113, 'ascii', String(NO_DATA)], // GDAL_NODATA
  ];
}

/** The header, every level's directory, and then the tiles. */
function tiffBytes(coverage: Coverage, levels: readonly Level[]): Uint8Array {
  // A directory's size does not depend on where its tiles are said to be.
  const sizes = levels.map((level, index) => tiffDirectory(fieldsOf(coverage, level, index > 0, 0), 0, false).length);
  let directoryAt = TIFF_HEADER.length;
  let dataAt = sizes.reduce((sum, size) => sum + size, directoryAt);
  const directories = levels.map((level, index) => {
    const directory = tiffDirectory(
      fieldsOf(coverage, level, index > 0, dataAt),
      directoryAt,
      index < levels.length - 1,
    );
    directoryAt += directory.length;
    for (const { length } of level.tiles.values()) dataAt += length;
    return directory;
  });
  return joinBytes([TIFF_HEADER, ...directories, ...levels.flatMap(({ tiles }) => [...tiles.values()])]);
}

/**
 * The loss as one tiled Float32 band in EPSG:4326. The geotiff package's own writer cannot compress or leave tiles
 * out, and takes seconds.
 */
export async function lossGeoTiff(
  coverage: Coverage,
  deflate: Deflate = portableDeflate,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  const levels = levelsOf(coverage);
  const wanted = levels.flatMap((level) =>
    [...tilesOver(coverage.grid, level)].sort((a, b) => a - b).map((tile) => ({ level, tile })),
  );
  const compressed = new Array<Uint8Array | undefined>(wanted.length);
  let taken = 0;
  const compressTiles = async (): Promise<void> => {
    const cells = levels[0].tileSide ** 2;
    const space: [Float32Array, Uint8Array] = [new Float32Array(cells), new Uint8Array(4 * cells)];
    while (taken < wanted.length) {
      signal?.throwIfAborted();
      const index = taken++;
      const bytes = predictedTile(coverage, wanted[index].level, wanted[index].tile, space);
      compressed[index] = bytes && (await deflate(bytes));
    }
  };
  await Promise.all(Array.from({ length: TILES_AT_ONCE }, compressTiles));
  // In a fixed order, so that the same map always gives the same file.
  for (const [index, bytes] of compressed.entries())
    if (bytes) wanted[index].level.tiles.set(wanted[index].tile, bytes);
  return tiffBytes(coverage, levels);
}

/** Compresses a strip of a raster to a zlib stream (RFC 1950). Several calls may be under way at once. */
export type Deflate = (bytes: Uint8Array) => Promise<Uint8Array>;

/** Runs anywhere, on the calling thread. */
export const portableDeflate: Deflate = async (bytes): Promise<Uint8Array> => {
  const { zlibSync } = await import('fflate');
  return zlibSync(bytes, { level: 1 });
};
