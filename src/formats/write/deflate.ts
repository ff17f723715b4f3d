/** Compresses to a zlib stream (RFC 1950) at a level from 1 to 9. Several calls may be under way at once. */
export type Deflate = (bytes: Uint8Array, level: 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9) => Promise<Uint8Array>;

/** Runs anywhere, on the calling thread. */
export const portableDeflate: Deflate = async (bytes, level): Promise<Uint8Array> => {
  const { zlibSync } = await import('fflate');
  return zlibSync(bytes, { level });
};
