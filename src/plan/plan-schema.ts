import * as z from 'zod/mini';
import { LIMITS, READ_LIMITS } from '../core/limits.ts';
import { wrapLongitude } from '../geo/position.ts';
import { CLUTTER_LABELS } from '../propagation/clutter.ts';
import type { Thresholds } from '../propagation/zone.ts';
import { COVER_SERVICE_NAMES } from '../terrain/cover/input.ts';
import { ENCODINGS, SERVICE_NAMES } from '../terrain/input.ts';
import { BUDGET_FIELDS, PAPER_BUDGET } from './budget.ts';
import { calibrationSchema } from './calibration-schema.ts';
import type { NumberField } from './fields.ts';
import { DEFAULT_SPEED_KN, hostOf, PLAN_FORMAT, PLAN_LIMITS, PLAN_VERSION, SPEED_FIELD } from './plan.ts';
import {
  choiceSchema,
  listSchema,
  mustBe,
  nullableNumberSchema,
  numberOrChoiceSchema,
  numberSchema,
  objectSchema,
  oneOf,
  switchableNumberSchema,
  switchSchema,
  textSchema,
} from './schema-parts.ts';
import { CHOICE_SETTINGS, DEFAULT_SETTINGS, NUMBER_SETTINGS, THRESHOLD_FIELD } from './settings.ts';
import { NOISE_FIELD, NOISE_SITE_NAMES } from './ship-and-noise.ts';
import { DEFAULT_SITE_OPTIONS, SITE_NUMBERS, SITE_TARGET } from './site-options.ts';
import { ANTENNA_FIELDS } from './station.ts';
import { OBSTACLE_HEIGHT } from './surface-shapes.ts';

function schemasOf<Key extends string, Field, Schema>(
  fields: Readonly<Record<Key, Field>>,
  schemaOf: (field: Field) => Schema,
): Record<Key, Schema> {
  const entries = Object.entries<Field>(fields).map(([key, field]) => [key, schemaOf(field)]);
  return Object.fromEntries(entries);
}

/** An object in which each field that is left out takes its default. The fields keep the order of `defaults`. */
function defaulted<Value extends object>(
  defaults: Value,
  schemas: Record<keyof Value, z.ZodMiniType>,
): z.ZodMiniType<Value> {
  const entries = Object.entries(defaults).map(([key, value]) => [key, z._default(schemas[key as keyof Value], value)]);
  return objectSchema(Object.fromEntries(entries)) as z.ZodMiniType as z.ZodMiniType<Value>;
}

function optionalList<Item extends z.ZodMiniType>(item: Item, max: number): z.ZodMiniDefault<z.ZodMiniArray<Item>> {
  return z._default(listSchema(item, 0, max), []);
}

function degrees(min: number, max: number): z.ZodMiniNumber<number> {
  return numberSchema({ min, max, unit: 'degrees' });
}

const name = z._default(textSchema(0, READ_LIMITS.nameCharacters), '');
const heightM = z.optional(numberSchema(NUMBER_SETTINGS.heightM));
const position = {
  lat: degrees(-LIMITS.latitudeDeg, LIMITS.latitudeDeg),
  lon: degrees(-720, 720).check(z.overwrite(wrapLongitude)),
};

const thresholds = listSchema(numberSchema(THRESHOLD_FIELD), 2, 2).check(
  z.refine(
    ([lower, upper]) => lower < upper,
    mustBe({ en: 'two thresholds, the lower first', ja: '小さい方を先にした 2 つのしきい値' }),
  ),
) as z.ZodMiniType as z.ZodMiniType<Thresholds>;

const settings = defaulted(DEFAULT_SETTINGS, {
  ...schemasOf(NUMBER_SETTINGS, numberSchema),
  ...schemasOf<keyof typeof CHOICE_SETTINGS, { choices: readonly string[] }, z.ZodMiniType>(
    CHOICE_SETTINGS,
    ({ choices }) => choiceSchema(choices),
  ),
  resolutionM: nullableNumberSchema(NUMBER_SETTINGS.resolutionM),
  flatEarth: switchSchema(),
  clutterM: numberOrChoiceSchema(NUMBER_SETTINGS.clutterM, ['cover']),
  clutterHeightsM: objectSchema(schemasOf(CLUTTER_LABELS, () => z.optional(numberSchema(NUMBER_SETTINGS.clutterM)))),
  noise: numberOrChoiceSchema(NOISE_FIELD, NOISE_SITE_NAMES),
  thresholds,
});

const fittedThresholds = objectSchema({
  thresholds,
  model: choiceSchema(CHOICE_SETTINGS.model.choices),
  frequencyMhz: numberSchema(NUMBER_SETTINGS.frequencyMhz),
});

const siteOptions = defaulted(DEFAULT_SITE_OPTIONS, {
  ...schemasOf(SITE_NUMBERS, numberSchema),
  goalPercent: nullableNumberSchema(SITE_NUMBERS.goalPercent),
  serveDb: nullableNumberSchema(SITE_NUMBERS.serveDb),
  backhaulDb: switchableNumberSchema(SITE_NUMBERS.backhaulDb),
  maxElevationM: nullableNumberSchema(SITE_NUMBERS.maxElevationM),
  target: choiceSchema(SITE_TARGET.choices),
});

const angle = ({ min, max }: NumberField): z.ZodMiniNumber<number> => degrees(min, max);
const antenna = z.discriminatedUnion(
  'kind',
  [
    objectSchema({
      kind: z.literal('beam'),
      bearingDeg: angle(ANTENNA_FIELDS.bearingDeg),
      beamwidthDeg: angle(ANTENNA_FIELDS.beamwidthDeg),
      frontToBackDb: numberSchema(ANTENNA_FIELDS.frontToBackDb),
    }),
    objectSchema({
      kind: z.literal('pattern'),
      bearingDeg: angle(ANTENNA_FIELDS.bearingDeg),
      name,
      attenuationDb: listSchema(numberSchema(ANTENNA_FIELDS.attenuationDb), 360, 360),
    }),
  ],
  kindFault(['beam', 'pattern']),
);

function kindFault(kinds: readonly string[]): { error: (issue: { code: string }) => string } {
  const choice = oneOf(kinds);
  const whole = { en: `an object whose kind is ${choice.en}`, ja: `kind が ${choice.ja}のオブジェクト` };
  return { error: ({ code }) => mustBe(code === 'invalid_type' ? whole : choice).error };
}

const station = objectSchema({
  id: z.optional(textSchema(1, PLAN_LIMITS.idCharacters)),
  name,
  ...position,
  heightM,
  role: z._default(choiceSchema(['station', 'repeater']), 'station'),
  enabled: z._default(switchSchema(), true),
  antenna: z.optional(antenna),
  calibration: z.optional(calibrationSchema(antenna)),
});

const encoding = z.optional(choiceSchema(ENCODINGS));
const addressFault = mustBe({
  en: 'an address that starts with http:// or https://',
  ja: 'http:// か https:// で始まるアドレス',
});
// An address passed off as a file would keep its key, and its host would be contacted unasked.
const fileName = textSchema(1, PLAN_LIMITS.addressCharacters).check(
  z.regex(
    /^(?!\s*[A-Za-z]{2,}:[/\\]{2})/,
    mustBe({ en: 'the name of a file (an address has the kind "url")', ja: 'ファイル名（アドレスの kind は "url"）' }),
  ),
);
const address = textSchema(1, PLAN_LIMITS.addressCharacters).check(
  z.regex(/^(?:pmtiles:\/\/)?[hH][tT][tT][pP][sS]?:\/\//, addressFault),
  z.refine((url) => hostOf(url) !== undefined, addressFault),
);
const terrain = z.discriminatedUnion(
  'kind',
  [
    objectSchema({ kind: z.literal('bundled') }),
    objectSchema({ kind: z.literal('service'), name: choiceSchema(SERVICE_NAMES) }),
    objectSchema({
      kind: z.literal('url'),
      url: address,
      encoding,
    }),
    objectSchema({ kind: z.literal('file'), name: fileName, encoding }),
  ],
  kindFault(['bundled', 'service', 'url', 'file']),
);

const cover = z.discriminatedUnion(
  'kind',
  [
    objectSchema({
      kind: z.literal('service'),
      name: choiceSchema(COVER_SERVICE_NAMES),
      onlyWithServiceHeights: z.optional(switchSchema()),
    }),
    objectSchema({ kind: z.literal('url'), url: address }),
    objectSchema({ kind: z.literal('file'), name: fileName }),
  ],
  kindFault(['service', 'url', 'file']),
);

const corner = objectSchema({ lat: degrees(-90, 90), lon: degrees(-720, 720) });
const rings = listSchema(listSchema(corner, 3, READ_LIMITS.points), 1, READ_LIMITS.points);
const area = objectSchema({ name, rings });
const obstacle = objectSchema({ name, rings, heightM: numberSchema(OBSTACLE_HEIGHT) });
const route = objectSchema({
  name,
  speedKn: z._default(numberSchema(SPEED_FIELD), DEFAULT_SPEED_KN),
  points: listSchema(objectSchema(position), 2, READ_LIMITS.points),
});

/** A plan of the current version as it may be written. public/plan.schema.json is made from it. */
export const PLAN_SCHEMA = objectSchema({
  $schema: z.optional(textSchema(0, PLAN_LIMITS.addressCharacters)),
  format: z.literal(PLAN_FORMAT),
  version: z.literal(PLAN_VERSION),
  name,
  settings: z.prefault(settings, {}),
  budget: z._default(z.nullable(defaulted(PAPER_BUDGET, schemasOf(BUDGET_FIELDS, numberSchema))), null),
  fittedThresholds: z._default(z.nullable(fittedThresholds), null),
  terrain: optionalList(terrain, PLAN_LIMITS.terrainSources),
  cover: z._default(z.nullable(listSchema(cover, 0, PLAN_LIMITS.terrainSources)), null),
  waterAreas: optionalList(area, READ_LIMITS.surfaceShapes),
  landAreas: optionalList(area, READ_LIMITS.surfaceShapes),
  obstacles: optionalList(obstacle, READ_LIMITS.surfaceShapes),
  stations: optionalList(station, LIMITS.stations),
  siteOptions: z.prefault(siteOptions, {}),
  targetAreas: optionalList(area, READ_LIMITS.shapes),
  excludedAreas: optionalList(area, READ_LIMITS.shapes),
  candidates: optionalList(objectSchema({ name, ...position, heightM }), READ_LIMITS.candidates),
  routes: optionalList(route, READ_LIMITS.shapes),
});
