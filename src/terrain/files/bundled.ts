/** The credit line of the sample in tiles/, whose README says where it came from. */
export const BUNDLED_CREDIT: string = 'SRTM-format sample tile N57E011, from srtm-elevation (ISC)';
