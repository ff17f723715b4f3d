declare module 'lerc' {
  interface Decoded {
    readonly pixels: readonly ArrayBufferView[];
    /** 0 for each sample that has no value; absent if all have one. */
    readonly mask?: Uint8Array | null;
  }
  const Lerc: { decode(blob: ArrayBuffer, options: { returnPixelInterleavedDims: boolean }): Decoded };
  export default Lerc;
}
