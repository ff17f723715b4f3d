import { isWater } from '../../core/surface.ts';
import type { Warning } from '../../core/warnings.ts';
import { clutterAlong } from '../clutter.ts';
import type { Heading, Link } from '../link.ts';
import { CLIMATE, type Profile, surfaceOf } from '../profile.ts';
import { centreLatitudeDeg } from './atmosphere.ts';
import { climateOf, coastDistances } from './climate.ts';
import type { MethodInput } from './input.ts';
import { landSigmaDb } from './location.ts';
import { type MethodSteps, p1812Method } from './method.ts';
import { ASSUMED_LATITUDE_DEG, NO_POSITION, p1812Warnings, radioOf, TWO_SAMPLES } from './validity.ts';

export interface P1812Loss {
  readonly model: 'p1812';
  readonly freeSpaceDb: number;
  /** Delta-Bullington, for the link's time percentage. */
  readonly diffractionDb: number;
  /** What focusing, ducting and troposcatter change. It is seldom above 0. */
  readonly atmosphereDb: number;
  /** What the location percentage adds: 0 at 50 %, and at sea. */
  readonly locationDb: number;
  /** The sum of the four terms above. */
  readonly totalDb: number;
  /** The whole loss if the wave came by troposcatter alone, and by ducting alone. */
  readonly troposcatterDb: number;
  readonly ductingDb: number;
  /** Whether the antennas see each other over the bare ground, in the median atmosphere. */
  readonly lineOfSight: boolean;
  /** Every intermediate value of the Recommendation. */
  readonly steps: MethodSteps;
  readonly warnings: readonly Warning[];
}

/** The latitude that is assumed is worth a warning if another would move the loss by more than this. */
const NOTICEABLE_DB = 0.1;

/** §3.2 needs a sample between the two ends. */
function withMidpoint({ distanceM, heightM, surface, clutterM, climate }: Profile): Profile {
  const halved = ([first, last]: Float64Array): Float64Array => Float64Array.of(first, (first + last) / 2, last);
  return {
    distanceM: halved(distanceM),
    heightM: halved(heightM),
    surface: surface && Uint8Array.of(surface[0], isWater(surface[0]) ? surface[1] : surface[0], surface[1]),
    clutterM: clutterM && halved(clutterM),
    climate: climate && Uint8Array.of(climate[0], climate[0] === CLIMATE.sea ? climate[1] : climate[0], climate[1]),
  };
}

/** The Recommendation's inputs, with those that the profile does not give derived from its heights and surfaces. */
function methodInput(profile: Profile, link: Link, heading: Heading | undefined): MethodInput {
  const surface = surfaceOf(profile);
  const { heightM } = profile;
  const ship = heightM.length - 1;
  const radio = radioOf(link);
  const distanceKm = profile.distanceM.map((distanceM) => distanceM / 1000);
  const climate = profile.climate ?? climateOf(distanceKm, heightM, surface);
  const isAfloat = (sample: number): boolean =>
    profile.climate ? climate[sample] === CLIMATE.sea : isWater(surface[sample]);
  const clutterM = clutterAlong(profile, link);
  const coasts = profile.climate ? [] : [climate.indexOf(CLIMATE.sea), climate.lastIndexOf(CLIMATE.sea)];
  return {
    ...radio,
    ...coastDistances(distanceKm, climate),
    distanceKm,
    heightM,
    clutterM,
    climate,
    coastLevelsM: [heightM[coasts[0]] ?? 0, heightM[coasts[1]] ?? 0],
    centreLatitudeDeg: heading === undefined ? ASSUMED_LATITUDE_DEG : centreLatitudeDeg(heading, distanceKm[ship]),
    locationSigmaDb: isAfloat(ship) ? 0 : landSigmaDb(radio.frequencyGhz, radio.shipHeightM, clutterM[ship]),
  };
}

/** Latitude enters only through β0, whose formula has its extremes at the equator and at 70°. */
function latitudeMatters(input: MethodInput, totalDb: number): boolean {
  return [0, 70].some(
    (latitudeDeg) =>
      Math.abs(p1812Method({ ...input, centreLatitudeDeg: latitudeDeg }).blend.totalDb - totalDb) > NOTICEABLE_DB,
  );
}

/** Recommendation ITU-R P.1812-8 on one profile. The sweep form is tested against this. */
export function p1812Path(profile: Profile, link: Link, heading: Heading | undefined): P1812Loss {
  const ship = profile.heightM.length - 1;
  const input = methodInput(ship === 1 ? withMidpoint(profile) : profile, link, heading);
  const steps = p1812Method(input);
  const { mechanisms, blend } = steps;

  const distanceM = profile.distanceM[ship];
  // The far end is as much further on as the centre was, to well within what a warning needs.
  const startDeg = heading?.from.lat ?? ASSUMED_LATITUDE_DEG;
  const latitudeDeg = Math.max(Math.abs(startDeg), Math.abs(2 * input.centreLatitudeDeg - startDeg));
  const warnings = p1812Warnings(link, { latitudeDeg, distanceM, stepM: distanceM / ship });
  if (ship === 1) warnings.push(TWO_SAMPLES);
  if (heading === undefined && latitudeMatters(input, blend.totalDb)) warnings.push(NO_POSITION);

  // Eq. 69 never lets the loss fall below line of sight, whatever the location percentage.
  const medianLocationDb = Math.max(mechanisms.lineOfSightDb, blend.withScatterDb);
  return {
    model: 'p1812',
    freeSpaceDb: mechanisms.freeSpaceDb,
    diffractionDb: mechanisms.diffractionDb,
    atmosphereDb: medianLocationDb - mechanisms.freeSpaceDb - mechanisms.diffractionDb,
    locationDb: blend.totalDb - medianLocationDb,
    totalDb: blend.totalDb,
    troposcatterDb: mechanisms.troposcatterDb,
    ductingDb: mechanisms.ductingDb,
    lineOfSight: steps.path.horizons.lineOfSight,
    steps,
    warnings,
  };
}
