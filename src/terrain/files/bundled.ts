/** The credit line of the sample in tiles/, whose README says where it came from. */
export const BUNDLED_CREDIT: string = 'Sample terrain: SRTM-format tile N57E011, from srtm-elevation (ISC)';
