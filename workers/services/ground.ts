import { isWater, type WaterSource } from '../../src/core/surface.ts';
import { highestGround } from '../../src/coverage/high-ground.ts';
import { suitedResolutionM } from '../../src/coverage/resolution.ts';
import { checkedPosition, type Position } from '../../src/geo/position.ts';
import { disc } from '../../src/geo/region.ts';
import type { Settings } from '../../src/plan/settings.ts';
import type { TerrainWindow } from '../../src/terrain/layer.ts';
import { surfaceAt } from '../../src/terrain/sample.ts';
import type { ServiceContext } from './context.ts';

export interface GroundRequest {
  readonly at: Position;
  readonly settings: Settings;
}

export interface GroundReading {
  /** Of the ground or the water's surface, above sea level. */
  readonly elevationM: number;
  readonly isWater: boolean;
  /** A `SURFACE_CLASS`. */
  readonly surface: number;
  /** What decided it. */
  readonly sources: readonly WaterSource[];
}

/** The map has usually fetched these tiles already. */
const COVER_WAIT_MS = 1500;

/** At the map's own resolution, so that a height here is the one that the map was computed from. */
function groundAround(
  { engine, task }: ServiceContext,
  request: GroundRequest,
  radiusM: number,
): Promise<TerrainWindow> {
  const { at, settings } = request;
  const { waterLevelM, missing } = settings;
  const resolutionM = settings.resolutionM ?? suitedResolutionM(engine.terrain, [at], 1000 * settings.radiusKm);
  return engine.terrain.load(
    { region: disc(at, radiusM + resolutionM), resolutionM, waterLevelM, missing },
    { ...task, coverWaitMs: COVER_WAIT_MS },
  );
}

function readingAt(window: TerrainWindow, at: Position): GroundReading | undefined {
  const { heightM, surface, origin } = surfaceAt(window, at);
  if (Number.isNaN(heightM)) return undefined;
  const named = window.waterSources.filter((source) => source.origin === origin);
  return {
    elevationM: heightM + window.waterLevelM,
    isWater: isWater(surface),
    surface,
    sources: named.length > 0 ? named : [{ origin }],
  };
}

/** Undefined where the terrain is unknown. */
export async function groundAt(context: ServiceContext, request: GroundRequest): Promise<GroundReading | undefined> {
  return readingAt(await groundAround(context, request, 0), request.at);
}

/** The highest land within `radiusM`, or undefined if there is none higher than `at`. */
export async function highGround(
  context: ServiceContext,
  request: GroundRequest & { readonly radiusM: number },
): Promise<(Position & { readonly elevationM: number }) | undefined> {
  const window = await groundAround(context, request, request.radiusM);
  const landM = (at: Position): number => {
    const reading = readingAt(window, at);
    return reading && !reading.isWater ? reading.elevationM : Number.NaN;
  };
  const top = highestGround(landM, request.at, request.radiusM);
  return top && { ...checkedPosition(top), elevationM: landM(top) };
}
