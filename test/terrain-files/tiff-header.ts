const [SHORT, LONG, DOUBLE] = [3, 4, 12];

/**
 * The header of a GeoTIFF of Int16 in one strip, whose north-west corner is 34° N, 132° E. The strip follows it.
 * `tags` replaces or adds whole numbers, so that a test can make the header claim anything.
 */
export function tiffHeader({ width, height, cellDeg = 0.001, tags = {} }) {
  const bytes = Buffer.alloc(512);
  const numbers = {
    256: width,
    257: height,
    258: 16,
    259: 1,
    262: 1,
    273: bytes.length,
    279: (2 * width * height) % 2 ** 32,
    339: 2,
    ...tags,
  };
  const entries = [
    ...Object.entries(numbers).map(([tag, value]) => [Number(tag), LONG, 1, value]),
    [33550, DOUBLE, 3, 300],
    [33922, DOUBLE, 6, 324],
    [34735, SHORT, 12, 372],
  ];
  bytes.write('II*\0\x08\0\0\0', 'latin1');
  bytes.writeUInt16LE(entries.length, 8);
  entries.forEach(([tag, type, count, value], index) => {
    bytes.set(new Uint8Array(Uint32Array.of(tag + type * 2 ** 16, count, value).buffer), 10 + 12 * index);
  });
  bytes.set(new Uint8Array(Float64Array.of(cellDeg, cellDeg, 0, 0, 0, 0, 132, 34, 0).buffer), 300);
  bytes.set(new Uint8Array(Uint16Array.of(1, 1, 0, 2, 1024, 0, 1, 2, 2048, 0, 1, 4326).buffer), 372);
  return bytes;
}
