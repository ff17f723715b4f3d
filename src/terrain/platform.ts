import type { ServiceName } from './input.ts';

/** Keeps downloads between runs. It never rejects: what it cannot keep is downloaded again. */
export interface DownloadCache {
  get(key: string): Promise<Uint8Array | undefined>;
  put(key: string, bytes: Uint8Array): Promise<void>;
}

/** What terrain needs from Node or from the browser. */
export interface TerrainPlatform {
  readonly fetch: (url: string, init: RequestInit) => Promise<Response>;
  readonly cache?: DownloadCache;
  /** The WebAssembly module of the WebP decoder. */
  readonly webpWasm: () => Promise<Uint8Array>;
  /** `tiles/N57E011.hgt.zip`. */
  readonly bundled: () => Promise<Uint8Array>;
  /** Tile templates to use in place of the services' own, for a mirror or a test. */
  readonly serviceUrls?: Partial<Record<ServiceName, string>>;
  /** Scales every time-out and every pause between tries; 1 if absent. */
  readonly timeoutScale?: number;
}
