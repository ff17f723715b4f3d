import { viewOf } from '../../core/files.ts';
import { cutShort, damaged } from '../files/errors.ts';
import type { TerrainPlatform } from '../platform.ts';
import { checkTileSize, lossyError } from './errors.ts';
import { colourOf, type TileColours } from './tile-set.ts';

type Decode = (bytes: ArrayBuffer) => Promise<ImageData>;

let decoder: Promise<Decode> | undefined;

async function loadDecoder(platform: TerrainPlatform): Promise<Decode> {
  const [codec, wasm] = await Promise.all([import('@jsquash/webp/decode.js'), platform.webpWasm()]);
  // Its types leave out that it takes a compiled module.
  await codec.init((await WebAssembly.compile(wasm as Uint8Array<ArrayBuffer>)) as object);
  return codec.default;
}

/** Finds the lossless image in the RIFF container and checks its size, before the decoder sets memory aside for it. */
function checkContainer(name: string, bytes: Uint8Array): void {
  const view = viewOf(bytes);
  if (view.getUint32(4, true) + 8 > bytes.length) throw cutShort(name);
  for (let at = 12; at + 13 <= bytes.length; at += 8 + 2 * Math.ceil(view.getUint32(at + 4, true) / 2)) {
    const type = String.fromCharCode(...bytes.subarray(at, at + 4));
    if (type === 'VP8 ') throw lossyError(name);
    if (type !== 'VP8L') continue;
    const size = view.getUint32(at + 9, true);
    checkTileSize(name, (size & 0x3fff) + 1, ((size >> 14) & 0x3fff) + 1);
    return;
  }
  throw damaged(name, { en: 'it holds no still image', ja: '静止画が入っていません' });
}

export async function decodeWebp(name: string, bytes: Uint8Array, platform: TerrainPlatform): Promise<TileColours> {
  checkContainer(name, bytes);
  decoder ??= loadDecoder(platform).catch((error: unknown) => {
    decoder = undefined;
    throw error;
  });
  const image = await (await decoder)(new Uint8Array(bytes).buffer).catch(() => undefined);
  if (!image) throw damaged(name, { en: 'its WebP data is unsound', ja: 'WebP のデータが正しくありません' });
  const { width, data } = image;
  const colours = new Int32Array(width * width);
  for (let pixel = 0, at = 0; pixel < colours.length; pixel++, at += 4) {
    colours[pixel] = colourOf(data[at], data[at + 1], data[at + 2], data[at + 3]);
  }
  return { sizePx: width, colours };
}
