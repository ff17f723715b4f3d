import { LRUCache } from 'lru-cache';

/** Keeps the values used most recently, up to a number of bytes. The newest always stays, however large. */
export class ByteCache<Key extends NonNullable<unknown>, Value extends NonNullable<unknown>> {
  readonly #entries: LRUCache<Key, Value>;

  constructor(limitBytes: number) {
    this.#entries = new LRUCache({ maxSize: limitBytes });
  }

  get(key: Key): Value | undefined {
    return this.#entries.get(key);
  }

  set(key: Key, value: Value, sizeBytes: number): void {
    // lru-cache takes only whole, positive sizes, and would drop a value that is larger than the limit.
    this.#entries.set(key, value, { size: Math.min(Math.ceil(sizeBytes) || 1, this.#entries.maxSize) });
  }
}
