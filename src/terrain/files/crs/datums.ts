import { type CoordinateSystem, isListed } from './system.ts';

export interface Datum {
  /** Helmert's transformation as position vectors: metres, then arc seconds, then parts per million. */
  readonly toWgs84: string;
  /** Given where the old survey is so uneven that one transformation is off by more than 5 m in places. */
  readonly accuracyM?: number;
}

type Row = readonly [geographic: string, projected: string, names: RegExp, toWgs84: string, accuracyM?: number];

/**
 * From the EPSG dataset (IOGP). The libraries' own shifts are often those of the wrong country, or missing.
 * Names are ESRI's and OGC's, in small letters and without `D_` or punctuation.
 */
// biome-ignore format: one datum a line
const DATUMS: readonly Row[] = [
  ['4277', '27700', /^(osgb(19)?36|ordnancesurveyofgreatbritain1936)$/, '446.448,-125.157,542.06,0.15,0.247,0.842,-20.489'],
  ['4299-4300', '29900 29902-29903', /^(tm[67]5|geodeticdatumof1965)$/, '482.5,-130.6,564.6,-1.042,-0.214,-0.631,8.15'],
  ['4289', '28991-28992', /^amersfoort$/, '565.4171,50.3319,465.5524,-0.398957,0.343988,-1.8774,4.0725'],
  ['4149-4150', '2056 21781-21782', /^ch1903$/, '674.374,15.056,405.346'],
  ['4314', '3068 5520 5676-5680 31461-31469', /^deutscheshauptdreiecksnetz$/, '598.1,73.7,418.2,0.202,0.045,-2.455,6.7'],
  ['4312', '9271-9273 31254-31259 31284-31287 31294-31297', /^(mgi|militargeographischeinstitute?)$/, '577.326,90.129,463.919,5.137,1.474,5.297,2.4232'],
  ['4313', '31370', /^(belge|reseaunationalbelge)1972$/, '-106.8686,52.2978,-103.7239,0.3366,-0.457,1.8422,-1.2747'],
  ['4275 4807', '27561-27564 27571-27574 27581-27584 27591-27594', /^(ntf|nouvelletriangulationfrancaise)(paris)?$/, '-168,-60,320'],
  ['4265 4806', '3003-3004 5659 26591-26592', /^montemario(rome)?$/, '-104.1,-49.1,-9.9,0.971,-2.917,0.714,-11.68', 10],
  ['4121', '2100', /^(ggrs|greekgeodeticreferencesystem)1987$/, '-199.87,74.79,246.62'],
  ['4124', '2400 3019-3024', /^(rt|riketskoordinatsystem)1990$/, '414.1,41.3,603.1,-0.855,2.141,-7.023,0'],
  ['4123', '2391-2394 3386-3387', /^(kkj|kartastokoordinaattijarjestelma1966)$/, '-96.062,-82.428,-121.753,4.801,0.345,-1.376,1.496'],
  ['4156', '5513-5514', /^(sjtsk|systemoftheunifiedtrigonometricalcadastralnetwork)$/, '570.8,85.7,462.8,4.998,1.587,5.261,3.56', 10],
  ['4237', '23700', /^hungarian(datum)?1972$/, '52.17,-71.82,-14.9'],
  ['4274', '27429 27492-27493', /^datum73$/, '-239.749,88.181,30.488,0.263,0.082,1.211,2.229'],
  ['4230', '23028-23038 23090 23095', /^european(datum)?1950$/, '-87,-98,-121', 15],
  ['4284', '2492-2549 2551-2599 2601-2640 28402-28432 28462-28492', /^pulkovo1942$/, '23.57,-140.95,-79.8,0,0.35,0.79,-0.22', 15],
  ['4141', '2039 6984 6991', /^(israel(1993)?|ig05(12|2012)?intermediate(datum)?)$/, '23.772,17.49,17.859,-0.3132,-1.85274,1.67299,-5.4262', 10],
  ['4301', '3092-3096 30161-30179', /^tokyo$/, '-146.414,507.337,680.507', 9],
  ['4611', '2326', /^hongkong1980$/, '-162.619,-276.959,-161.764,0.067753,-2.243648,-1.158828,-1.094246'],
  ['4756', '3405-3406 5896-5899 6956-6959 9205-9218', /^vietnam2000$/, '-191.90441,-39.30318,-111.45033,0.00928836,-0.01975479,0.00427372,0.252906'],
  ['4319', '31900-31901', /^kuwaitutility$/, '-20.8,11.3,2.4', 30],
  ['4318', '31838-31839', /^(ngn|nationalgeodeticnetwork)$/, '-3.2,-5.7,2.8'],
  ['4750', '3164', /^st87ouvea$/, '-56.263,16.136,-22.856'],
  ['4202', '20248-20258', /^australian(geodeticdatum)?1966$/, '-117.808,-51.536,137.784,0.303,0.446,0.234,-0.29'],
  ['4203', '20348-20358', /^australian(geodeticdatum)?1984$/, '-117.763,-51.51,139.061,0.292,0.443,0.277,-0.191'],
  ['4272', '27200 27205-27232 27258-27260 27291-27292', /^newzealand(geodeticdatum)?1949$/, '59.47,-5.04,187.44,0.47,-0.1,1.024,-4.5993'],
  ['4267', '3309 5069 26710-26719 26729-26730 26741-26760 26766-26787 26791-26799 32001-32058', /^(northamerican(datum)?19|nad)27$/, '-8,160,176', 20],
  ['4618', '29101 29168-29172 29187-29195', /^southamerican(datum)?1969$/, '-66.87,4.37,-38.52', 20],
  ['4322', '32201-32260 32301-32360', /^(wgs|worldgeodeticsystem)(19)?72$/, '0,0,4.5,0,0,0.554,0.2263'],
];

/** The shift to WGS 84, if the system's datum is one of those that elevation data commonly has. */
export function knownDatum({
  projected,
  code,
  geographicCode,
  datumCode,
  datumName,
}: CoordinateSystem): Datum | undefined {
  // For all of these, a datum's code is that of its geographic system plus 2000.
  const base = (projected ? undefined : code) ?? geographicCode ?? (datumCode && datumCode - 2000);
  const name = (datumName ?? '').toLowerCase().replace(/^d_|[^a-z0-9]/g, '');
  const row = DATUMS.find(
    ([geographic, systems, names]) =>
      isListed(base, geographic) || (projected && isListed(code, systems)) || names.test(name),
  );
  return row && { toWgs84: row[3], accuracyM: row[4] };
}
