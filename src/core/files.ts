/** A file that can be read in parts: dropped on the page, on disk, or on a server that honours ranges. */
export interface RandomAccessFile {
  /** As the user knows it, with forward slashes between folders. */
  readonly name: string;
  readonly sizeBytes: number;
  /** Fewer bytes come back only at the end of the file. They may come in `spare`, which saves taking fresh memory. */
  read(offset: number, length: number, signal?: AbortSignal, spare?: Uint8Array): Promise<Uint8Array>;
}

/** A small file that is already in memory. */
export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export function blobFile(name: string, blob: Blob): RandomAccessFile {
  return {
    name,
    sizeBytes: blob.size,
    read: async (offset, length) => new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer()),
  };
}
