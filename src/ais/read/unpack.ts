import { Gunzip } from 'fflate';
import { inputError } from '../../core/errors.ts';
import type { Warning } from '../../core/warnings.ts';
import { LOG_LIMITS } from '../log.ts';

/** Unpacks to at most 16 MB at a time, so that limits are checked before memory is spent. */
const PACKED_SLICE_BYTES = 16_384;
const PLAIN_SLICE_BYTES = 65_536;
const SIGNATURE_BYTES = 6;
/** Below this, a high packing ratio does no harm. */
const HARMLESS_BYTES = 32e6;

const OTHER_ARCHIVES: Readonly<Record<string, string>> = {
  'PK\x03\x04': 'zip',
  BZh: 'bzip2',
  '\xfd7zXZ': 'xz',
  '\x28\xb5\x2f\xfd': 'Zstandard',
  '7z\xbc\xaf': '7z',
};

export interface Unpacker {
  push(bytes: Uint8Array): void;
  end(): Warning[];
}

function plainFile(onBytes: (bytes: Uint8Array) => void): Unpacker {
  return { push: (bytes) => eachSlice(bytes, PLAIN_SLICE_BYTES, onBytes), end: () => [] };
}

function eachSlice(bytes: Uint8Array, sliceBytes: number, take: (slice: Uint8Array) => void): void {
  for (let first = 0; first < bytes.length; first += sliceBytes) take(bytes.subarray(first, first + sliceBytes));
}

/** A log is often copied while it is still being written, so what comes before a cut is kept. */
function gzipFile(name: string, onBytes: (bytes: Uint8Array) => void): Unpacker {
  const ready: Uint8Array[] = [];
  const gunzip = new Gunzip((bytes) => ready.push(bytes));
  let [packedBytes, unpackedBytes, damaged] = [0, 0, false];

  const feed = (slice: Uint8Array, final: boolean): void => {
    try {
      if (!damaged) gunzip.push(slice, final);
    } catch {
      damaged = true;
    }
    packedBytes += slice.length;
    for (const bytes of ready.splice(0)) {
      unpackedBytes += bytes.length;
      if (unpackedBytes > Math.max(HARMLESS_BYTES, packedBytes * LOG_LIMITS.packingRatio)) {
        throw inputError('too-large', {
          en: `${name} unpacks to more than ${LOG_LIMITS.packingRatio} times its size, which no AIS log does. Check that it is the right file.`,
          ja: `${name} は展開すると ${LOG_LIMITS.packingRatio} 倍を超える大きさになり、AIS ログとは考えられません。ファイルを確認してください。`,
        });
      }
      eachSlice(bytes, PLAIN_SLICE_BYTES, onBytes);
    }
  };

  return {
    push: (bytes) => eachSlice(bytes, PACKED_SLICE_BYTES, (slice) => feed(slice, false)),
    end(): Warning[] {
      feed(new Uint8Array(0), true);
      const text = {
        en: `${name} is cut short or damaged, so only its beginning was read. Copy it again to use all of it.`,
        ja: `${name} は途中で切れているか壊れているため、先頭部分だけを読みました。すべて使うにはコピーし直してください。`,
      };
      if (damaged && unpackedBytes === 0) {
        throw inputError('damaged-file', {
          en: `${name} is a gzip file that is cut short or damaged. Copy it again.`,
          ja: `${name} は途中で切れているか壊れた gzip ファイルです。コピーし直してください。`,
        });
      }
      return damaged ? [{ code: 'log-cut-short', text }] : [];
    },
  };
}

/** Passes on a file's bytes in small slices, unpacked if its first bytes, whatever its name, say that it is gzip. */
export function unpacker(name: string, onBytes: (bytes: Uint8Array) => void): Unpacker {
  let file: Unpacker | undefined;
  const held: Uint8Array[] = [];

  const open = (): Unpacker => {
    const signature = held.map((bytes) => String.fromCharCode(...bytes.subarray(0, SIGNATURE_BYTES))).join('');
    const archive = Object.entries(OTHER_ARCHIVES).find(([start]) => signature.startsWith(start))?.[1];
    if (archive !== undefined) {
      throw inputError('not-a-log', {
        en: `${name} is packed as ${archive}, and only gzip is read. Unpack it first; from a spreadsheet, save it as CSV.`,
        ja: `${name} は ${archive} 形式で圧縮されています。読める圧縮形式は gzip だけです。先に展開してください（表計算ソフトのファイルは CSV で保存）。`,
      });
    }
    const opened = signature.startsWith('\x1f\x8b') ? gzipFile(name, onBytes) : plainFile(onBytes);
    for (const bytes of held.splice(0)) opened.push(bytes);
    return opened;
  };

  return {
    push(bytes: Uint8Array): void {
      if (file !== undefined) file.push(bytes);
      else if (held.push(bytes) && held.reduce((sum, { length }) => sum + length, 0) >= SIGNATURE_BYTES) file = open();
    },
    end: () => (file ?? open()).end(),
  };
}
