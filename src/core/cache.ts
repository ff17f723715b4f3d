/** Keeps the values used most recently, up to a number of bytes. The newest always stays, however large. */
export class ByteCache<Key, Value> {
  readonly #entries = new Map<Key, { readonly value: Value; readonly sizeBytes: number }>();
  readonly #limitBytes: number;
  #heldBytes = 0;

  constructor(limitBytes: number) {
    this.#limitBytes = limitBytes;
  }

  get(key: Key): Value | undefined {
    const entry = this.#entries.get(key);
    if (!entry) return undefined;
    // A Map keeps the order of insertion, so this makes the entry the newest.
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    return entry.value;
  }

  set(key: Key, value: Value, sizeBytes: number): void {
    this.#delete(key);
    for (const oldest of this.#entries.keys()) {
      if (this.#heldBytes + sizeBytes <= this.#limitBytes) break;
      this.#delete(oldest);
    }
    this.#entries.set(key, { value, sizeBytes });
    this.#heldBytes += sizeBytes;
  }

  #delete(key: Key): void {
    this.#heldBytes -= this.#entries.get(key)?.sizeBytes ?? 0;
    this.#entries.delete(key);
  }
}
