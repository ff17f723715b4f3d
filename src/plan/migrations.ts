import { NOISE_FIELD, noiseOf, shipOf } from './ship-and-noise.ts';

/** A plan that is not yet checked. A step passes on what it does not understand, for the schema to refuse. */
export type PlanJson = Readonly<Record<string, unknown>>;

const isObject = (value: unknown): value is PlanJson =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Version 1 has the ship's power and the noise only in its link budget. */
function settingsFromVersion1({ settings, budget }: PlanJson): unknown {
  if (!isObject(budget) || (settings !== undefined && !isObject(settings))) return settings;
  const { powerW, noiseDbm } = budget;
  const isNoise = typeof noiseDbm === 'number' && noiseDbm >= NOISE_FIELD.min && noiseDbm <= NOISE_FIELD.max;
  return { ship: shipOf(Number(powerW)), noise: isNoise ? noiseOf(noiseDbm) : undefined, ...settings };
}

/** The other fields that version 2 adds take their defaults. */
function fromVersion1(plan: PlanJson): PlanJson {
  return { ...plan, settings: settingsFromVersion1(plan) };
}

/** Step n turns a plan of version n + 1 into one of version n + 2. Steps are never removed. */
export const MIGRATIONS: readonly ((plan: PlanJson) => PlanJson)[] = [fromVersion1];
