import type { Text } from '../core/text.ts';
import type { CoverServiceName } from './cover/input.ts';
import type { ServiceName } from './input.ts';

/** Keeps downloads between runs. It never rejects: what it cannot keep is downloaded again. */
export interface DownloadCache {
  get(key: string): Promise<Uint8Array | undefined>;
  put(key: string, bytes: Uint8Array): Promise<void>;
}

/** One HTTP request. */
export interface Transfer {
  readonly url: string;
  readonly method?: 'HEAD';
  /** The first and last byte. */
  readonly range?: readonly [number, number];
  readonly maxBytes: number;
}

/** Plain data, so it can be sent to a worker. Only a success has a body. */
export type TransferOutcome =
  | { readonly status: number; readonly headers: [string, string][]; readonly bytes: Uint8Array }
  | { readonly failure: 'never-connected' | 'no-answer' | 'cut-short' | 'too-large'; readonly cause: Text };

/** What terrain needs from Node or from the browser. */
export interface TerrainPlatform {
  /** If it knows why a connection failed, it rejects with a `ShimakageError` whose text is the cause. */
  readonly fetch: (url: string, init: RequestInit) => Promise<Response>;
  /** Takes the place of this thread's own queue of downloads, where threads share one. */
  readonly transfer?: (transfer: Transfer, signal?: AbortSignal) => Promise<TransferOutcome>;
  readonly cache?: DownloadCache;
  /** The WebAssembly module of the WebP decoder. */
  readonly webpWasm: () => Promise<Uint8Array>;
  /** `tiles/N57E011.hgt.zip`. */
  readonly bundled: () => Promise<Uint8Array>;
  /** Addresses to use in place of the services' own, for a mirror or a test. */
  readonly serviceUrls?: Partial<Record<ServiceName | CoverServiceName, string>>;
  /** Scales every time-out and every pause between tries; 1 if absent. */
  readonly timeoutScale?: number;
}
