import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { DEFAULT_SETTINGS, linkOf } from '../../src/plan/settings.ts';
import { centreLatitudeDeg } from '../../src/propagation/p1812/atmosphere.ts';
import { climateOf } from '../../src/propagation/p1812/climate.ts';
import { deltaBullington } from '../../src/propagation/p1812/diffraction.ts';
import { p1812Method } from '../../src/propagation/p1812/method.ts';
import { p1812Path } from '../../src/propagation/p1812/path.ts';
import { diffractionSurface, fittedSurface } from '../../src/propagation/p1812/smooth-surface.ts';
import { surfaceOf } from '../../src/propagation/profile.ts';
import { describeWith, reference } from '../support/needs.ts';

const load = (name) => JSON.parse(readFileSync(reference('data/propagation', name), 'utf8'));

/** The bearing on a sphere, which is what the cases' path centres were found with. */
function headingOf({ phi_t, lam_t, phi_r, lam_r }) {
  const [from, to, east] = [phi_t, phi_r, lam_r - lam_t].map((degrees) => (degrees * Math.PI) / 180);
  const north = Math.cos(from) * Math.sin(to) - Math.sin(from) * Math.cos(to) * Math.cos(east);
  const bearingDeg = (Math.atan2(Math.sin(east) * Math.cos(to), north) * 180) / Math.PI;
  return { from: { lat: phi_t, lon: lam_t }, bearingDeg };
}

/** The largest error that each tolerance has seen. */
const worst = {};
afterAll(() => process.env.SHIMAKAGE_FIGURES && console.log(worst));

function expectAllWithin(tolerance, actual, expected) {
  const errors = Object.entries(expected).map(([symbol, value]) => Math.abs(actual[symbol] - value));
  worst[tolerance] = Math.max(worst[tolerance] ?? 0, ...errors);
  const misses = Object.entries(expected)
    .filter(([symbol, value]) => !(Math.abs(actual[symbol] - value) <= tolerance))
    .map(([symbol, value]) => `${symbol}: ${actual[symbol]}, not ${value}`);
  expect(misses).toEqual([]);
}

/** Our values under the symbols of the reference logs. */
function bySymbol({ path, mechanisms, blend }) {
  const { station, ship } = path.horizons;
  const { median, anomalous } = mechanisms;
  return {
    d: path.pathKm,
    dlt: station.distanceKm,
    dlr: ship.distanceKm,
    theta_t: station.elevationMrad,
    theta_r: ship.elevationMrad,
    theta: path.horizons.angularDistanceMrad,
    hts: path.stationM,
    hrs: path.shipM,
    htc: path.stationM,
    hrc: path.shipM,
    omega: path.seaFraction,
    dtm: path.longestLandKm,
    dlm: path.longestInlandKm,
    phi_centre: path.centreLatitudeDeg,
    b0: path.anomalyPercent,
    ae: path.radiusKm,
    hst_fit: path.fittedSurface.stationM,
    hsr_fit: path.fittedSurface.shipM,
    hst_duct: path.ductingSurface.stationM,
    hsr_duct: path.ductingSurface.shipM,
    hstd: path.diffractionSurface.stationM,
    hsrd: path.diffractionSurface.shipM,
    htc_prime: path.stationM - path.diffractionSurface.stationM,
    hrc_prime: path.shipM - path.diffractionSurface.shipM,
    hte: path.stationM - path.ductingSurface.stationM,
    hre: path.shipM - path.ductingSurface.shipM,
    hm: path.roughnessM,
    Fi: mechanisms.anomalyWeight,
    Fj: blend.clearWeight,
    Fk: blend.shortWeight,
    Lbfs: mechanisms.freeSpaceDb,
    Lb0p: mechanisms.lineOfSightDb,
    Lb0b: mechanisms.anomalousLineOfSightDb,
    Lbulla_50: median.actual.lossDb,
    Lbulls_50: median.smooth.lossDb,
    Ldsph_50: median.sphericalDb,
    Lbulla_beta: anomalous.actual.lossDb,
    Lbulls_beta: anomalous.smooth.lossDb,
    Ldsph_beta: anomalous.sphericalDb,
    Ld50: median.lossDb,
    Ldb: anomalous.lossDb,
    Ldp: mechanisms.diffractionDb,
    Lbd50: mechanisms.medianDiffractedDb,
    Lbd: mechanisms.diffractedDb,
    Lbd_eq43: mechanisms.diffractedDb,
    Lminb0p: blend.clearFloorDb,
    Lba: mechanisms.ductingDb,
    Lminbap: blend.ductingFloorDb,
    Lbda: blend.withDuctingDb,
    Lbam: blend.withClearDb,
    Lbs: mechanisms.troposcatterDb,
    Lbc: blend.withScatterDb,
    Lb: blend.totalDb,
    Ep: blend.fieldStrengthDb,
  };
}

describeWith(['reference'], "P.1812 against ITU's validation cases, to 0.001", () => {
  const { profiles, cases } = load('p1812-itu.json');
  test('there are 63', () => expect(cases).toHaveLength(63));

  test.each(cases)('$id', ({ profile, input, log, rerun }) => {
    const { d_km, h_m, clutter_m, zone } = profiles[profile];
    const steps = p1812Method({
      frequencyGhz: input.f_GHz,
      polarization: input.pol === 1 ? 'horizontal' : 'vertical',
      timePercent: input.p,
      locationPercent: input.pL,
      stationHeightM: input.htg_m,
      shipHeightM: input.hrg_m,
      deltaN: input.DN,
      n0: input.N0,
      distanceKm: Float64Array.from(d_km),
      heightM: Float64Array.from(h_m),
      clutterM: Float64Array.from(clutter_m),
      climate: Uint8Array.from(zone),
      centreLatitudeDeg: centreLatitudeDeg(headingOf(input), d_km.at(-1)),
      stationCoastKm: input.dct_km,
      shipCoastKm: input.dcr_km,
      locationSigmaDb: input.sigmaL,
    });
    const actual = bySymbol(steps);
    actual.Ep_Ptx = actual.Ep + 10 * Math.log10(input.Ptx_kW);
    // The file's notes say that the logged Lbd is really Lbda, and that the rerun has eq. 43.
    expectAllWithin(0.001, actual, { ...log, ...rerun, Lb: log.Lb, Lbd: rerun.Lbd_eq43 });
  });
});

describeWith(['reference'], "delta-Bullington against ITU's examples, to 0.1 dB", () => {
  const { profiles, cases, ae_km, pol, sea_fraction } = load('delta-bullington-itu.json');
  test('there are 20', () => expect(cases).toHaveLength(20));

  test.each(cases)('profile $profile, $htg_m m and $hrg_m m, $f_MHz MHz', (example) => {
    const { d_km, h_m } = profiles[example.profile];
    const ground = {
      distanceKm: Float64Array.from(d_km),
      heightM: Float64Array.from(h_m),
      stationM: h_m[0] + example.htg_m,
      shipM: h_m.at(-1) + example.hrg_m,
    };
    const surface = diffractionSurface(ground, fittedSurface(ground));
    const earth = { radiusKm: ae_km, frequencyGhz: example.f_MHz / 1000, polarization: pol, seaFraction: sea_fraction };
    const { actual, smooth, sphericalDb, lossDb } = deltaBullington(ground, surface, earth);
    const ours = {
      htc_prime: ground.stationM - surface.stationM,
      hrc_prime: ground.shipM - surface.shipM,
      Lbulla: actual.lossDb,
      Lbulls: smooth.lossDb,
      Ldsph: sphericalDb,
      Ld: lossDb,
    };
    expectAllWithin(0.1, ours, example.expected);
  });
});

describeWith(['reference'], 'P.1812 from heights alone against the marine cases, to 0.01 dB', () => {
  const { profiles, cases } = load('p1812-marine.json');
  test('there are 50', () => expect(cases).toHaveLength(50));

  test.each(cases)('$profile at $input.p %', ({ profile, input, Lb, median }) => {
    const { d_km, h_m, zone } = profiles[profile];
    const heightM = Float64Array.from(h_m);
    const link = linkOf(
      {
        ...DEFAULT_SETTINGS,
        frequencyMhz: input.f_GHz * 1000,
        polarization: input.pol === 1 ? 'horizontal' : 'vertical',
        shipHeightM: input.hrg_m,
        timePercent: input.p,
        deltaN: input.DN,
        n0: input.N0,
      },
      input.htg_m,
    );
    const loss = p1812Path({ distanceM: Float64Array.from(d_km, (km) => km * 1000), heightM }, link, headingOf(input));

    expect([...climateOf(Float64Array.from(d_km), heightM, surfaceOf({ heightM }))]).toEqual(zone);
    expect(loss.steps.path.stationCoastKm).toBeCloseTo(input.dct_km, 3);
    expect(loss.steps.path.shipCoastKm).toBeCloseTo(input.dcr_km, 3);
    expectAllWithin(0.01, { ...bySymbol(loss.steps), totalDb: loss.totalDb }, { ...median, totalDb: Lb });
    expect(loss.warnings).toEqual([]);
  });
});
