import type { TerrainInput } from '../src/terrain/input.ts';
import { openSources } from '../src/terrain/open.ts';
import type { TerrainPlatform } from '../src/terrain/platform.ts';
import type { Terrain, TerrainSource } from '../src/terrain/source.ts';
import { createTerrain } from '../src/terrain/stack.ts';

/** One input for a worker to open. */
export interface SourceRequest {
  /** Equal for orders that give the same sources. */
  readonly key: string;
  readonly input: TerrainInput;
  /** Its host is known to be out of reach, so only what was downloaded before is used, with no waiting. */
  readonly offline?: boolean;
}

/** Keeps the sources in use open, so that a change to the list does not read the others again. */
export class OpenSources {
  readonly #platform: TerrainPlatform;
  readonly #opened = new Map<string, Promise<TerrainSource[]>>();

  constructor(platform: TerrainPlatform) {
    this.#platform = platform;
  }

  open({ key, input, offline }: SourceRequest): Promise<TerrainSource[]> {
    const held = this.#opened.get(key);
    if (held) return held;
    const cutOff = offline && {
      timeoutScale: 0,
      transfer: undefined,
      fetch: (): Promise<Response> => Promise.reject(new TypeError('offline')),
    };
    const opening = openSources([input], { ...this.#platform, ...cutOff });
    this.#opened.set(key, opening);
    opening.catch(() => this.#opened.delete(key));
    return opening;
  }

  async terrainOf(requests: readonly SourceRequest[]): Promise<Terrain> {
    for (const key of this.#opened.keys())
      if (!requests.some((request) => request.key === key)) this.#opened.delete(key);
    return createTerrain((await Promise.all(requests.map((request) => this.open(request)))).flat());
  }
}
