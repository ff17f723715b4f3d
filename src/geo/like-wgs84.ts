/** EPSG's codes for WGS 84 in degrees, and for the national frames within about 2 m of it: ETRS89, NAD83, GDA, JGD and others. */
const CODES: readonly number[] = [
  4326, 4979, 4258, 4171, 4619, 4269, 4617, 6318, 4283, 7844, 4167, 4674, 4490, 4612, 6668, 6697,
];

export function isLikeWgs84(epsgCode: number | undefined): boolean {
  return epsgCode !== undefined && CODES.includes(epsgCode);
}
