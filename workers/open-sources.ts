import type { CoverInput } from '../src/terrain/cover/input.ts';
import { openCover } from '../src/terrain/cover/open.ts';
import type { CoverSource } from '../src/terrain/cover/source.ts';
import type { TerrainInput } from '../src/terrain/input.ts';
import { openSources } from '../src/terrain/open.ts';
import type { TerrainPlatform } from '../src/terrain/platform.ts';
import type { SurfaceShapes, Terrain, TerrainSource } from '../src/terrain/source.ts';
import { createTerrain } from '../src/terrain/stack.ts';
import { withShapes } from '../src/terrain/surface/shapes.ts';

/** One input for a worker to open. */
export interface SourceRequest<Input = TerrainInput> {
  /** Equal for orders that give the same sources. */
  readonly key: string;
  readonly input: Input;
  /** Its host is known to be out of reach, so only what was downloaded before is used, with no waiting. */
  readonly offline?: boolean;
}

export type CoverRequest = SourceRequest<CoverInput>;

/** All that decides the ground. */
export interface GroundSources {
  readonly terrain: readonly SourceRequest[];
  readonly covers: readonly CoverRequest[];
  readonly shapes: SurfaceShapes;
}

function keptOpen<Source>(
  opened: Map<string, Promise<Source>>,
  key: string,
  open: () => Promise<Source>,
): Promise<Source> {
  const opening = opened.get(key) ?? open();
  opened.set(key, opening);
  opening.catch(() => opened.delete(key));
  return opening;
}

function closeOthers(opened: Map<string, unknown>, requests: readonly SourceRequest<unknown>[]): void {
  for (const key of opened.keys()) if (!requests.some((request) => request.key === key)) opened.delete(key);
}

/** Keeps the sources in use open, so that a change to the list does not read the others again. */
export class OpenSources {
  readonly #platform: TerrainPlatform;
  readonly #opened = new Map<string, Promise<TerrainSource[]>>();
  readonly #covers = new Map<string, Promise<CoverSource[]>>();

  constructor(platform: TerrainPlatform) {
    this.#platform = platform;
  }

  #platformFor({ offline }: SourceRequest<unknown>): TerrainPlatform {
    const cutOff = offline && {
      timeoutScale: 0,
      transfer: undefined,
      fetch: (): Promise<Response> => Promise.reject(new TypeError('offline')),
    };
    return { ...this.#platform, ...cutOff };
  }

  open(request: SourceRequest): Promise<TerrainSource[]> {
    return keptOpen(this.#opened, request.key, () => openSources([request.input], this.#platformFor(request)));
  }

  openCover(request: CoverRequest): Promise<CoverSource[]> {
    return keptOpen(this.#covers, request.key, () => openCover(request.input, this.#platformFor(request)));
  }

  async terrainOf({ terrain, covers, shapes }: GroundSources): Promise<Terrain> {
    closeOthers(this.#opened, terrain);
    closeOthers(this.#covers, covers);
    const [sources, maps] = await Promise.all([
      Promise.all(terrain.map((request) => this.open(request))),
      Promise.all(covers.map((request) => this.openCover(request))),
    ]);
    return withShapes(createTerrain(sources.flat(), maps.flat()), shapes);
  }
}
