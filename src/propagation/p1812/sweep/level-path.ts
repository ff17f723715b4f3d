import { edgeScore } from '../../knife-edge/edge.ts';
import { OctaveTable } from '../../octave-table.ts';
import { trisectedCosine } from '../../spherical-earth.ts';

const TRISECTED = new OctaveTable(trisectedCosine);
/** The function has a vertical tangent at 1, which no table can follow. */
const TRISECTED_UP_TO = 0.9;

/**
 * Two antennas over level ground: the sea, or the smooth surface of §4.3.4. The samples that matter are found from
 * formulas, with no walk. Distances count samples, and heights are in metres.
 */
export class LevelPath {
  ship = 0;
  stationM: number = Number.NaN;
  shipM: number = Number.NaN;
  /** Set by `findClosest`: where the ray is nearest to the ground, the sample of largest ν, and its `edgeScore`. */
  closestX: number = Number.NaN;
  sample = 0;
  score: number = Number.NaN;
  /** The ground at x lies this × x² below the level of its start. */
  readonly bendM: number = Number.NaN;

  constructor(stepKm: number, radiusKm: number) {
    this.bendM = (500 * stepKm * stepKm) / radiusKm;
  }

  /** How much more steeply than the direct line the horizon ray of the antenna at `fromM` climbs: eq. 13, 14 and 17. */
  climb(fromM: number, toM: number): number {
    const { ship, bendM } = this;
    // Sample x + 1 is seen above sample x while x (x + 1) < height / bend.
    const horizon = Math.min(Math.floor(0.5 + Math.sqrt(0.25 + fromM / bendM)), ship - 1);
    return bendM * (ship - horizon) - fromM / horizon - (toM - fromM) / ship;
  }

  /** On a clear path ν has one peak, at the point of eq. 24, so the largest is at a sample beside that. */
  findClosest(): void {
    const { ship, stationM, shipM, bendM } = this;
    const c = (stationM - shipM) / (stationM + shipM); // Eq. 24d.
    const m = (bendM * ship * ship) / (2 * (stationM + shipM)); // Eq. 24e.
    const root = Math.sqrt((m + 1) / (3 * m));
    const cosine = Math.abs((1.5 * c) / (root * (m + 1)));
    const b = 2 * root * (cosine < TRISECTED_UP_TO ? TRISECTED.at(cosine) : trisectedCosine(cosine)); // Eq. 24c.
    this.closestX = (ship / 2) * (c < 0 ? 1 - b : 1 + b); // Eq. 24a.

    const before = Math.max(1, Math.min(this.closestX | 0, ship - 1));
    const after = Math.min(before + 1, ship - 1);
    const lineSlope = (shipM - stationM) / ship - bendM * ship;
    const beforeScore = edgeScore(before, -stationM - bendM * before * before, lineSlope, ship);
    const afterScore = edgeScore(after, -stationM - bendM * after * after, lineSlope, ship);
    this.sample = afterScore > beforeScore ? after : before;
    this.score = Math.max(beforeScore, afterScore);
  }
}
