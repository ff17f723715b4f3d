// Vectors of four lanes, for what WebAssembly has no single instruction. Each lane of an address vector is an address.

/** 0, 1, 2, 3. */
export function laneNumbers(): v128 {
  return f32x4(0, 1, 2, 3);
}

export function lerp(from: v128, to: v128, share: v128): v128 {
  return f32x4.add(from, f32x4.mul(f32x4.sub(to, from), share));
}

export function clampLanes(values: v128, least: i32, most: i32): v128 {
  return i32x4.min_s(i32x4.max_s(values, i32x4.splat(least)), i32x4.splat(most));
}

/** The nearest whole numbers, of floats under 2²²: adding 1.5 × 2²³ leaves them in the low bits. */
export function toIntegers(values: v128): v128 {
  const shift = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(values, shift), shift);
}

/** Where element `index` of each lane is, in an array of four-byte elements. */
export function addressesOf(array: v128, index: v128): v128 {
  return i32x4.add(array, i32x4.shl(index, 2));
}

/** The four bytes at each address. */
export function loadLanes(at: v128): v128 {
  let lanes = v128.load32_zero(i32x4.extract_lane(at, 0));
  lanes = v128.load32_lane(i32x4.extract_lane(at, 1), lanes, 1);
  lanes = v128.load32_lane(i32x4.extract_lane(at, 2), lanes, 2);
  return v128.load32_lane(i32x4.extract_lane(at, 3), lanes, 3);
}

/** The eight bytes at each of two addresses. */
export function loadPairs(one: usize, other: usize): v128 {
  return v128.load64_lane(other, v128.load64_zero(one), 1);
}

/** The first of each of four pairs. */
export function firsts(pairs: v128, morePairs: v128): v128 {
  return v128.shuffle<i32>(pairs, morePairs, 0, 2, 4, 6);
}

export function seconds(pairs: v128, morePairs: v128): v128 {
  return v128.shuffle<i32>(pairs, morePairs, 1, 3, 5, 7);
}

/** Stores the low byte of each lane. */
export function storeBytes(at: usize, lanes: v128): void {
  v128.store32_lane(at, v128.shuffle<u8>(lanes, lanes, 0, 4, 8, 12, 0, 4, 8, 12, 0, 4, 8, 12, 0, 4, 8, 12), 0);
}

/** Four bytes, one in each lane. */
export function loadBytes(at: usize): v128 {
  return i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(at)));
}
