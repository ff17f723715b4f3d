/** A station antenna that hears better in one direction. Its gain that way belongs to the link budget. */
export type Antenna =
  | {
      readonly kind: 'beam';
      readonly bearingDeg: number;
      /** Between the points 3 dB down. */
      readonly beamwidthDeg: number;
      readonly frontToBackDb: number;
    }
  | {
      readonly kind: 'pattern';
      readonly bearingDeg: number;
      readonly name: string;
      /** Below the best direction, at each whole degree clockwise from `bearingDeg`: 360 values. */
      readonly attenuationDb: readonly number[];
    };

/** How much worse the antenna hears from a bearing than from its best one. No antenna means no preference. */
export function antennaLossDb(antenna: Antenna | undefined, bearingDeg: number): number {
  if (antenna === undefined) return 0;
  const clockwiseDeg = (((bearingDeg - antenna.bearingDeg) % 360) + 360) % 360;
  if (antenna.kind === 'pattern') {
    const whole = Math.floor(clockwiseDeg);
    const share = clockwiseDeg - whole;
    return antenna.attenuationDb[whole] * (1 - share) + antenna.attenuationDb[(whole + 1) % 360] * share;
  }
  // The usual sector model: a parabola in decibels, 3 dB down at half the beamwidth, with a floor.
  const { beamwidthDeg, frontToBackDb } = antenna;
  const parabolaDb = (angleDeg: number): number => 12 * (angleDeg / beamwidthDeg) ** 2;
  const offAxisDeg = Math.min(clockwiseDeg, 360 - clockwiseDeg);
  // A wide beam's parabola falls short of the front-to-back ratio, so the rest is added outside the beam.
  const shortfallDb = Math.max(0, frontToBackDb - parabolaDb(180));
  const behind = offAxisDeg > beamwidthDeg / 2 ? (2 * offAxisDeg - beamwidthDeg) / (360 - beamwidthDeg) : 0;
  return Math.min(parabolaDb(offAxisDeg) + shortfallDb * behind * behind, frontToBackDb);
}
