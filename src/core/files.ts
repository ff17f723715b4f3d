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

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** One name for the files of a source, such as `N47W123.hgt +3`. */
export function groupName(paths: readonly string[]): string {
  return paths.length === 1 ? baseName(paths[0]) : `${baseName(paths[0])} +${paths.length - 1}`;
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}
