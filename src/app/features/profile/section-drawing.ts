import { isWater, SURFACE_CLASS } from '../../../core/surface.ts';
import type { ExactPath } from '../../../coverage/path.ts';
import { CHART_COLOURS, hexColour } from '../../../formats/write/palette.ts';
import { clutterAlong } from '../../../propagation/clutter.ts';
import { fresnelRadiusM } from '../../../propagation/knife-edge/formulas.ts';
import { wavelengthM } from '../../../propagation/link.ts';
import { earthDropM, modelOf } from '../../../propagation/models.ts';
import { surfaceOf } from '../../../propagation/profile.ts';
import { obstaclesOf } from '../../state/path.ts';
import type { ChartProps } from '../../ui/chart/chart.tsx';
import type { Series } from '../../ui/chart/series.ts';
import { distanceUnit, heightUnit } from '../../ui/units.ts';

const ZONE_STEPS = 64;
const CLUTTER = { en: 'Trees and buildings', ja: '樹木・建物' };
const OBSTACLE = { en: 'Obstacle', ja: '障害物' };
const WATER = { en: 'Water', ja: '水面' };
const CURVE = { en: "Earth's curve", ja: '地球の丸み' };
const INK = hexColour(CHART_COLOURS.ink);
const RAY = hexColour(CHART_COLOURS.station);

/** The first Fresnel zone around the ray between two levels, in units of `unitM`. Points crowd at its round ends. */
function fresnelZone(
  { distanceM, link }: ExactPath,
  [start, end]: readonly number[],
  unitM: number,
): Record<'shares' | 'top' | 'bottom', Float64Array> {
  const shares = Float64Array.from(
    { length: ZONE_STEPS + 1 },
    (_, step) => (1 - Math.cos((Math.PI * step) / ZONE_STEPS)) / 2,
  );
  const rim = (side: number): Float64Array =>
    shares.map((share) => {
      const radiusM = fresnelRadiusM(share * distanceM, (1 - share) * distanceM, wavelengthM(link.frequencyMhz));
      return start + (end - start) * share + (side * radiusM) / unitM;
    });
  return { shares, top: rim(1), bottom: rim(-1) };
}

/** The path as engineers draw it: the Earth bulges between the ends, so that rays are straight. */
export function sectionChart(path: ExactPath): ChartProps {
  const { profile, link, waterLevelM, distanceM: lengthM } = path;
  const [along, up] = [distanceUnit(), heightUnit()];
  const shown = (heightM: number): number => (heightM + waterLevelM) / up.metres;
  const x = profile.distanceM.map((rangeM) => rangeM / along.metres);
  const last = x.length - 1;
  const bulgeM = profile.distanceM.map(
    (rangeM) => (earthDropM(lengthM, link) * rangeM) / lengthM - earthDropM(rangeM, link),
  );
  const surface = surfaceOf(profile);
  const lowestM = profile.heightM.reduce((a, b) => Math.min(a, b));
  const curve = bulgeM.map((riseM) => shown(riseM + lowestM));
  const ground = bulgeM.map((riseM, sample) => shown(riseM + profile.heightM[sample]));
  /** The ground's level at the chosen samples, and `spread` samples to each side. */
  const groundWhere = (isChosen: (sample: number) => boolean, spread: number): Float64Array =>
    ground.map((level, sample) =>
      [-spread, 0, spread].some((step) => sample + step >= 0 && sample + step <= last && isChosen(sample + step))
        ? level
        : Number.NaN,
    );
  const water = groundWhere((sample) => isWater(surface[sample]), 0);
  const built = groundWhere((sample) => surface[sample] === SURFACE_CLASS.obstacle, 1);
  const ends = [ground[0] + link.stationHeightM / up.metres, ground[last] + link.shipHeightM / up.metres];
  const clutterM = modelOf(link).settings.includes('clutterM') ? clutterAlong(profile, link) : undefined;
  const clutter = ground.map((level, sample) => level + (clutterM?.[sample] ?? 0) / up.metres);
  const hasClutter = clutterM?.some((heightM) => heightM > 0);
  const zone = fresnelZone(path, ends, up.metres);
  const obstacles = obstaclesOf(path);
  const bends = obstacles.filter(({ kind, nu }) => kind !== 'blocker' && nu > 0).map(({ sample }) => sample);
  const top = [clutter, zone.top].reduce((most, levels) => levels.reduce((a, b) => Math.max(a, b), most), curve[0]);
  const mast = (sample: number, level: number): Series => ({
    x: [x[sample], x[sample]],
    y: [ground[sample], level],
    colour: INK,
  });

  const series: Series[] = [
    {
      label: { en: 'Fresnel zone', ja: 'フレネル帯' },
      silent: true,
      kind: 'area',
      x: zone.shares.map((share) => share * x[last]),
      y: zone.top,
      base: zone.bottom,
      colour: `${RAY}1c`,
    },
    ...(hasClutter
      ? [{ label: CLUTTER, silent: true, kind: 'area', x, y: clutter, base: ground, colour: '#7f9c6b' } as const]
      : []),
    { label: { en: 'Ground', ja: '地形' }, silent: true, kind: 'area', x, y: ground, colour: '#dcd6c8' },
    ...(built.some(Number.isFinite)
      ? [{ label: OBSTACLE, silent: true, kind: 'area', x, y: built, colour: '#9a958a' } as const]
      : []),
    ...(water.some(Number.isFinite)
      ? [{ label: WATER, silent: true, kind: 'area', x, y: water, colour: hexColour(CHART_COLOURS.water) } as const]
      : []),
    ...(earthDropM(lengthM, link) > 0
      ? [{ label: CURVE, silent: true, kind: 'dashes', x, y: curve, colour: '#a9b4bb' } as const]
      : []),
    { x, y: groundWhere((sample) => !isWater(surface[sample]), 1), colour: '#7a7568' },
    {
      label: { en: 'Direct ray', ja: '見通し線' },
      silent: true,
      kind: bends.length > 0 ? 'dashes' : 'line',
      x: [0, x[last]],
      y: ends,
      colour: RAY,
    },
    {
      x: [0, ...bends.map((sample) => x[sample]), x[last]],
      y: bends.length > 0 ? [ends[0], ...bends.map((sample) => ground[sample]), ends[1]] : [],
      colour: RAY,
    },
    mast(0, ends[0]),
    mast(last, ends[1]),
    // Drawn in no colour: it is the true elevation, without the bulge, that the cursor should read.
    { label: { en: 'Elevation', ja: '標高' }, x, y: profile.heightM.map(shown), colour: 'transparent' },
  ];
  return {
    label: { en: 'The ground along the path', ja: '経路の地形断面' },
    x: {
      title: { en: 'Distance', ja: '距離' },
      unit: along.symbol,
      decimals: 2,
      min: -0.004 * x[last],
      max: 1.004 * x[last],
    },
    y: {
      title: { en: 'Height', ja: '高さ' },
      unit: up.symbol,
      decimals: 0,
      min: curve[0] - 0.1 * (top - curve[0]),
      max: top + 0.14 * (top - curve[0]),
    },
    series,
    marks: obstacles.map(({ name, sample }) => ({ x: x[sample], y: ground[sample], label: name })),
  };
}
