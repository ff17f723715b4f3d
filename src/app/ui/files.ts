import type { NamedBytes } from '../../core/files.ts';
import { checkFileSize } from '../../core/limits.ts';
import type { DroppedFile } from '../../terrain/input.ts';

/** A file from a picker, under its path within the folder that was picked. */
export function droppedFile(file: File): DroppedFile {
  return { name: file.webkitRelativePath || file.name, blob: file };
}

/** The whole of a small file, such as a station list or a route. A large one is refused before it is read. */
export async function bytesOf({ name, blob }: DroppedFile): Promise<NamedBytes> {
  checkFileSize(name, blob.size);
  return { name, bytes: new Uint8Array(await blob.arrayBuffer()) };
}

async function filesUnder(entry: FileSystemEntry): Promise<DroppedFile[]> {
  if (entry.isFile) {
    const blob = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ name: entry.fullPath.slice(1), blob }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: DroppedFile[][] = [];
  // A folder comes a hundred entries at a time, until none is left.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return found.flat();
    found.push(...(await Promise.all(entries.filter(({ name }) => !name.startsWith('.')).map(filesUnder))));
  }
}

/** Call it during the drop event, after which the browser empties the list. */
export async function filesDropped({ items }: DataTransfer): Promise<DroppedFile[]> {
  const found = [...items].map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) return filesUnder(entry);
    return file ? [droppedFile(file)] : [];
  });
  return (await Promise.all(found)).flat();
}

/** Long enough for the browser to have taken the file, even behind a "Save as" dialog. */
const KEEP_MS = 60_000;

export function download({ name, bytes }: NamedBytes): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}
