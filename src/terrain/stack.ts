import type { Task } from '../core/task.ts';
import { distinctWarnings, type Warning } from '../core/warnings.ts';
import type { Bounds, Position } from '../geo/position.ts';
import { unionOfBounds } from '../geo/region.ts';
import type { CoverSource } from './cover/source.ts';
import type { TerrainWindow } from './layer.ts';
import type { SourceInfo, Terrain, TerrainRequest, TerrainSource } from './source.ts';
import { cachedReader, type PreparedReading } from './stack/cached-reader.ts';
import { coarseWarnings, farFiner, isCoarse, reorderedWarning } from './stack/coarse.ts';
import type { IndexedLayer } from './stack/indexed-layer.ts';
import type { PreparedLayer } from './stack/prepare.ts';
import { covers, type RegionSearch, regionSearch } from './stack/region-search.ts';
import { filledWarning, inlandSeaWarning, missingWarning, unreachableWarning, waterWarning } from './stack/warnings.ts';
import { type HeightsLayer, SurfaceDecider } from './surface/decide.ts';
import { spikesWarning } from './surface/warnings.ts';

/** The unknown area is described to this fraction of the region. */
const AREA_STEPS = 8;

interface UsedLayer extends HeightsLayer {
  readonly info: SourceInfo;
}

const measuredPart = (layer: PreparedLayer): IndexedLayer => layer.measured?.() ?? layer.indexed;

/** Water that was inferred from no-data gives way to real heights from any of the user's other sources. */
function inOrder(used: readonly UsedLayer[]): UsedLayer[] {
  const last = used.findLastIndex(({ info }) => !info.fallback);
  const deferred = used.filter((each, index) => each.measured && index < last);
  const ordered = used.map((each, index) => (index < last ? { ...each, indexed: measuredPart(each) } : each));
  return ordered.toSpliced(last + 1, 0, ...deferred);
}

function layerWarnings(used: readonly UsedLayer[], search: RegionSearch, missingIsSea: boolean): Warning[] {
  const all = used.map(({ indexed }) => indexed);
  return used.flatMap(({ info, warnings, indexed, spikes, filled, unknown, measured }, index) => {
    const earlier = all.slice(0, index);
    const isInUse = (position: Position): boolean => search.contains(position) && !covers(earlier, position);
    const count = filled.filter(isInUse).length;
    const showsWater = measured && search.hasPlace({ outside: used.map(measuredPart), inside: indexed });
    const hasVoidAsSea =
      missingIsSea && unknown.some((position) => !covers(all, position)) && search.hasPlace({ outside: all });
    return [
      ...warnings,
      ...(spikes.some(isInUse) ? [spikesWarning(info.name, spikes.filter(isInUse))] : []),
      ...(count > 0 ? [filledWarning(info.name, count)] : []),
      ...(showsWater ? [waterWarning(info.name)] : []),
      ...(hasVoidAsSea ? [inlandSeaWarning(info.name)] : []),
    ];
  });
}

function gapWarning(
  outside: readonly IndexedLayer[],
  readings: readonly PreparedReading[],
  search: RegionSearch,
): Warning {
  const names = readings
    .flatMap((reading) => reading.gaps)
    .filter((gap) => search.hasPlace({ outside, within: gap.bounds }))
    .map((gap) => gap.name);
  const { west, south, east, north } = search.bounds;
  const [wideDeg, tallDeg] = [(east - west) / AREA_STEPS, (north - south) / AREA_STEPS];
  const boxes = Array.from({ length: AREA_STEPS ** 2 }, (_, index): Bounds => {
    const [left, bottom] = [west + (index % AREA_STEPS) * wideDeg, south + Math.floor(index / AREA_STEPS) * tallDeg];
    return { west: left, south: bottom, east: left + wideDeg, north: bottom + tallDeg };
  }).filter((within) => search.hasPlace({ outside, within }));
  return missingWarning([...new Set(names)], boxes.length > 0 ? unionOfBounds(boxes) : search.bounds);
}

function resolutionOf(sources: readonly TerrainSource[], position: Position): number | undefined {
  for (const [index, source] of sources.entries()) {
    const resolutionM = source.resolutionAt(position);
    if (resolutionM === undefined) continue;
    // Cells as fine as the later source would make this one coarse, and postpone it.
    if (!farFiner(sources.slice(index + 1), position, resolutionM)) return resolutionM;
  }
  return undefined;
}

/** A list of sources as one terrain. A source is read only if those before it leave a gap in the region. */
export function createTerrain(sources: readonly TerrainSource[], coverMaps: readonly CoverSource[] = []): Terrain {
  const read = cachedReader(sources);
  const decider = new SurfaceDecider(coverMaps);

  const load = async (request: TerrainRequest, task: Task = {}): Promise<TerrainWindow> => {
    const search = regionSearch(request.region, request.resolutionM);
    const readings: PreparedReading[] = [];
    const used: UsedLayer[] = [];
    const failures: Warning[] = [];
    const known = ({ fallback }: SourceInfo): IndexedLayer[] =>
      used.map((each) => (fallback ? each.indexed : measuredPart(each)));
    const useIfNeeded = (layer: UsedLayer): void => {
      if (search.hasPlace({ outside: known(layer.info), inside: layer.indexed })) used.push(layer);
    };
    const postponed: { readonly layer: UsedLayer; readonly finer: SourceInfo }[] = [];
    for (const [index, source] of sources.entries()) {
      task.signal?.throwIfAborted();
      const { info } = source;
      if (!search.hasPlace({ outside: known(info) })) continue;
      const reading = await read(source, request, task);
      readings.push(reading);
      if (reading.failure) failures.push(unreachableWarning(info.name, reading.failure));
      for (const own of reading.layers) {
        const warnings = [...reading.warnings, ...own.warnings];
        warnings.push(...coarseWarnings(info.name, { ...own, warnings }, request.resolutionM));
        const layer = { ...own, info, isFromService: info.kind === 'service', warnings };
        const rivals = isCoarse(own.spacingM, request.resolutionM) ? sources.slice(index + 1) : [];
        const finer = farFiner(rivals, request.region.from, own.spacingM)?.info;
        if (!finer) useIfNeeded(layer);
        else if (search.hasPlace({ outside: known(info), inside: own.indexed })) postponed.push({ layer, finer });
      }
    }
    const reordered = postponed
      .filter(({ finer }) => used.some(({ info }) => info === finer))
      .map(({ layer, finer }) => reorderedWarning(layer.info.name, layer.spacingM, finer.name));
    for (const { layer } of postponed) useIfNeeded(layer);

    const heights = inOrder(used);
    const lacksHeights = search.hasPlace({ outside: heights.map(({ indexed }) => indexed) });
    const { layers, ...surface } = await decider.decide(heights, lacksHeights, request, task);
    const hasGap = lacksHeights && search.hasPlace({ outside: layers });
    const missingIsSea = request.missing === 'sea' && !(hasGap && failures.length > 0);
    return {
      ...surface,
      layers: layers.map(({ layer }) => layer),
      missingIsSea,
      waterLevelM: request.waterLevelM,
      warnings: distinctWarnings([
        ...(hasGap ? failures : []),
        ...(hasGap && request.missing === 'unknown' ? [gapWarning(layers, readings, search)] : []),
        ...reordered,
        ...layerWarnings(used, search, missingIsSea),
        ...surface.warnings,
      ]),
      credits: [...new Set(used.flatMap(({ info }) => info.credit ?? []).concat(surface.credits))],
      transient: surface.transient || (lacksHeights && readings.some((reading) => reading.transient)),
    };
  };

  return {
    sources: sources.map(({ info }) => info),
    resolutionAt: (position: Position) => resolutionOf(sources, position),
    load,
  };
}
