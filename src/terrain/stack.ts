import type { Task } from '../core/task.ts';
import { distinctWarnings, type Warning } from '../core/warnings.ts';
import type { Bounds, Position } from '../geo/position.ts';
import { unionOfBounds } from '../geo/region.ts';
import type { TerrainWindow } from './layer.ts';
import type { SourceInfo, Terrain, TerrainRequest, TerrainSource } from './source.ts';
import type { Footprint } from './stack/footprint.ts';
import { filledWarning, inlandSeaWarning, missingWarning, unreachableWarning, waterWarning } from './stack/notices.ts';
import type { PreparedLayer } from './stack/prepare.ts';
import { cachedReader, type PreparedReading } from './stack/readings.ts';
import { covers, type Survey, surveyOf } from './stack/survey.ts';

/** The unknown area is described to this fraction of the region. */
const AREA_STEPS = 8;

interface Contribution extends PreparedLayer {
  readonly info: SourceInfo;
}

const surveyedPart = (layer: PreparedLayer): Footprint => layer.surveyed?.() ?? layer.footprint;

/** Water that was inferred from no-data gives way to real heights from any of the user's other sources. */
function inOrder(used: readonly Contribution[]): Footprint[] {
  const last = used.findLastIndex(({ info }) => !info.fallback);
  const yielding = used.filter((each, index) => each.surveyed && index < last);
  const ordered = used.map((each, index) => (index < last ? surveyedPart(each) : each.footprint));
  return ordered.toSpliced(last + 1, 0, ...yielding.map(({ footprint }) => footprint));
}

function layerWarnings(used: readonly Contribution[], survey: Survey, missingIsSea: boolean): Warning[] {
  const all = used.map(({ footprint }) => footprint);
  return used.flatMap(({ info, warnings, footprint, filled, unknown, surveyed }, index) => {
    const earlier = all.slice(0, index);
    const count = filled.filter((position) => survey.contains(position) && !covers(earlier, position)).length;
    const showsWater = surveyed && survey.finds({ lacking: used.map(surveyedPart), having: footprint });
    const floods = missingIsSea && unknown.some((position) => !covers(all, position)) && survey.finds({ lacking: all });
    return [
      ...warnings,
      ...(count > 0 ? [filledWarning(info.name, count)] : []),
      ...(showsWater ? [waterWarning(info.name)] : []),
      ...(floods ? [inlandSeaWarning(info.name)] : []),
    ];
  });
}

function gapWarning(lacking: readonly Footprint[], readings: readonly PreparedReading[], survey: Survey): Warning {
  const names = readings
    .flatMap((reading) => reading.gaps)
    .filter((gap) => survey.finds({ lacking, within: gap.bounds }))
    .map((gap) => gap.name);
  const { west, south, east, north } = survey.bounds;
  const [wideDeg, tallDeg] = [(east - west) / AREA_STEPS, (north - south) / AREA_STEPS];
  const boxes = Array.from({ length: AREA_STEPS ** 2 }, (_, index): Bounds => {
    const [left, bottom] = [west + (index % AREA_STEPS) * wideDeg, south + Math.floor(index / AREA_STEPS) * tallDeg];
    return { west: left, south: bottom, east: left + wideDeg, north: bottom + tallDeg };
  }).filter((within) => survey.finds({ lacking, within }));
  return missingWarning([...new Set(names)], boxes.length > 0 ? unionOfBounds(boxes) : survey.bounds);
}

/** A list of sources as one terrain. A source is read only if those before it leave part of the region open. */
export function createTerrain(sources: readonly TerrainSource[]): Terrain {
  const read = cachedReader(sources);

  const load = async (request: TerrainRequest, task: Task = {}): Promise<TerrainWindow> => {
    const survey = surveyOf(request.region, request.resolutionM);
    const readings: PreparedReading[] = [];
    const used: Contribution[] = [];
    const failures: Warning[] = [];
    for (const source of sources) {
      task.signal?.throwIfAborted();
      const { info } = source;
      const known = (): Footprint[] => used.map((each) => (info.fallback ? each.footprint : surveyedPart(each)));
      if (!survey.finds({ lacking: known() })) continue;
      const reading = await read(source, request, task);
      readings.push(reading);
      if (reading.failure) failures.push(unreachableWarning(info.name, reading.failure));
      for (const layer of reading.layers) {
        if (!survey.finds({ lacking: known(), having: layer.footprint })) continue;
        used.push({ ...layer, info, warnings: [...reading.warnings, ...layer.warnings] });
      }
    }

    const footprints = inOrder(used);
    const isOpen = survey.finds({ lacking: footprints });
    const missingIsSea = request.missing === 'sea' && !(isOpen && failures.length > 0);
    return {
      layers: footprints.map(({ layer }) => layer),
      missingIsSea,
      waterLevelM: request.waterLevelM,
      warnings: distinctWarnings([
        ...(isOpen ? failures : []),
        ...(isOpen && request.missing === 'unknown' ? [gapWarning(footprints, readings, survey)] : []),
        ...layerWarnings(used, survey, missingIsSea),
      ]),
      credits: [...new Set(used.flatMap(({ info }) => info.credit ?? []))],
      transient: isOpen && readings.some((reading) => reading.transient),
    };
  };

  return {
    sources: sources.map(({ info }) => info),
    resolutionAt: (position: Position) =>
      sources.map((source) => source.resolutionAt(position)).find((resolutionM) => resolutionM !== undefined),
    load,
  };
}
