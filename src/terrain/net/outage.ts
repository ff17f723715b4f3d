import { wait } from '../../core/async.ts';

/** While a server is down it is asked again at most this often. */
const PROBE_EVERY_MS = 5000;
/** A job waits this long for the probe; a slower one goes on behind it. */
const PROBE_WAIT_MS = 400;

/** Remembers that a server is down, so that jobs which can do without it do not each wait to find out. */
export class Outage {
  readonly #timeoutScale: number;
  #cause: { readonly error: unknown } | undefined;
  #probedAtMs = 0;
  #probe: Promise<unknown> | undefined;

  constructor(timeoutScale: number = 1) {
    this.#timeoutScale = timeoutScale;
  }

  begin(error: unknown): void {
    if (!this.#cause) this.#probedAtMs = Date.now();
    this.#cause = { error };
  }

  end(): void {
    this.#cause = undefined;
  }

  /** Throws the cause if the server is still down. Now and then `probe` is run to see whether it is. */
  async check(probe: () => Promise<unknown>, signal?: AbortSignal): Promise<void> {
    if (!this.#cause) return;
    if (Date.now() - this.#probedAtMs >= PROBE_EVERY_MS * this.#timeoutScale) {
      this.#probedAtMs = Date.now();
      const probed = probe().then(
        () => this.end(),
        (error: unknown) => this.begin(error),
      );
      this.#probe = Promise.race([probed, wait(PROBE_WAIT_MS)]);
    }
    await this.#probe;
    signal?.throwIfAborted();
    if (this.#cause) throw this.#cause.error;
  }
}
