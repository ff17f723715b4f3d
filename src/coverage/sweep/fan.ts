import { SURFACE_CLASS } from '../../core/surface.ts';
import { geodesicFrom } from '../../geo/geodesic.ts';
import { type Position, RADIANS_PER_DEGREE } from '../../geo/position.ts';
import { ObstacleHits } from '../../terrain/surface/obstacles.ts';
import type { SweepDisc } from './disc.ts';
import type { SegmentSampler } from './sampler.ts';

type FanDisc = Pick<SweepDisc, 'centre' | 'stepM' | 'maxSample' | 'sectorCount' | 'segmentSteps'>;
/**
 * The rays of one sector. Three geodesics are solved, at its sides and its middle. At one range a coordinate goes as
 * a + b sin θ + c cos θ, to a few hundredths of a step, which places every ray between them.
 */
export class Fan {
  readonly sector: number;
  readonly rayCount: number;
  /** Of the bearing of the sector's middle. */
  readonly middleSin: number;
  readonly middleCos: number;
  /** Rays are even in the tangent of their angle from the middle, so a cell finds its ray without an arc tangent. */
  readonly raysPerTangent: number;
  private readonly disc: FanDisc;
  private readonly middleRad: number;
  private readonly halfRad: number;
  /** The samples at which geodesics are solved, and the positions there. */
  private readonly nodes: number[] = [];
  private readonly left: Position[];
  private readonly middle: Position[];
  private readonly right: Position[];

  constructor(disc: FanDisc, sector: number, stepsBetweenRays = 1) {
    this.disc = disc;
    this.sector = sector;
    this.halfRad = Math.PI / disc.sectorCount;
    this.middleRad = (2 * sector + 1) * this.halfRad;
    this.middleSin = Math.sin(this.middleRad);
    this.middleCos = Math.cos(this.middleRad);
    this.rayCount = Math.ceil((2 * Math.tan(this.halfRad) * disc.maxSample) / stepsBetweenRays);
    this.raysPerTangent = this.rayCount / (2 * Math.tan(this.halfRad));
    for (let sample = 0; sample < disc.maxSample; sample += disc.segmentSteps) this.nodes.push(sample);
    this.nodes.push(disc.maxSample);
    [this.left, this.middle, this.right] = [-1, 0, 1].map((side) => {
      const along = geodesicFrom(disc.centre, (this.middleRad + side * this.halfRad) / RADIANS_PER_DEGREE);
      return this.nodes.map((sample) => (sample === 0 ? disc.centre : along(sample * disc.stepM)));
    });
  }

  private offsetRad(ray: number): number {
    return Math.atan((ray + 0.5 - this.rayCount / 2) / this.raysPerTangent);
  }

  bearingDeg(ray: number): number {
    return (this.middleRad + this.offsetRad(ray)) / RADIANS_PER_DEGREE;
  }

  /** The position at each node of the geodesic that leaves `offsetRad` from the middle. */
  private nodesAt(offsetRad: number): (node: number) => Position {
    const odd = Math.sin(offsetRad) / Math.sin(this.halfRad) / 2;
    const even = (1 - Math.cos(offsetRad)) / (1 - Math.cos(this.halfRad)) / 2;
    return (node: number): Position => {
      const [left, middle, right] = [this.left[node], this.middle[node], this.right[node]];
      return {
        lat: middle.lat + odd * (right.lat - left.lat) + even * (right.lat + left.lat - 2 * middle.lat),
        lon: middle.lon + odd * (right.lon - left.lon) + even * (right.lon + left.lon - 2 * middle.lon),
      };
    };
  }

  /** A ring around the sector, from the station. */
  outline(): Position[] {
    // With this many chords the rim bulges past them by under a twentieth of a step.
    const chords = Math.ceil(this.halfRad * Math.sqrt(10 * this.disc.maxSample));
    const rim = Array.from({ length: chords - 1 }, (_, chord) =>
      this.nodesAt(this.halfRad * ((2 * (chord + 1)) / chords - 1))(this.nodes.length - 1),
    );
    return [...this.left, ...rim, ...this.right.slice(1).reverse()];
  }

  /** Fills the sampler's `samples` along a ray to `lastSample` at least. It returns the last sample before any unknown ground. */
  sampleRay(sampler: SegmentSampler, ray: number, lastSample: number): number {
    const { ground, samples } = sampler;
    const positionAt = this.nodesAt(this.offsetRad(ray));
    const hits = ground.obstacles.length > 0 ? new ObstacleHits() : undefined;
    let from = this.disc.centre;
    let lastKnown = lastSample;
    for (let node = 0; this.nodes[node] < lastKnown; node++) {
      const first = this.nodes[node];
      const segment = { from, to: positionAt(node + 1), first, steps: this.nodes[node + 1] - first };
      if (!sampler.sampleSegment(segment)) {
        lastKnown = Math.min(samples.surface.indexOf(SURFACE_CLASS.unknown, first) - 1, lastSample);
      }
      hits?.add(ground.obstacles, segment);
      from = segment.to;
    }
    hits?.raise(samples, lastKnown);
    return lastKnown;
  }
}
