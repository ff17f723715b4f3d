/** Compresses a strip of a raster to a zlib stream (RFC 1950). Several calls may be under way at once. */
export type Deflate = (bytes: Uint8Array) => Promise<Uint8Array>;

/** Runs anywhere, on the calling thread. */
export const portableDeflate: Deflate = async (bytes): Promise<Uint8Array> => {
  const { zlibSync } = await import('fflate');
  return zlibSync(bytes, { level: 1 });
};
