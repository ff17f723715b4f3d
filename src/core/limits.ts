/** The limits of a job. Each reader states the limits of its own files. */
export const LIMITS = {
  radiusKm: 300,
  pathKm: 600,
  cells: 50_000_000,
  stations: 200,
  latitudeDeg: 84,
  minFrequencyMhz: 30,
  maxFrequencyMhz: 6000,
  antennaHeightM: 3000,
} as const;
