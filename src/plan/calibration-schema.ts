import * as z from 'zod/mini';
import type { Antenna } from '../propagation/antenna.ts';
import { type Calibration, ringValues } from '../propagation/calibration.ts';
import {
  choiceSchema,
  listSchema,
  mustBe,
  numberSchema,
  objectSchema,
  switchSchema,
  textSchema,
} from './schema-parts.ts';

const MOST_RINGS = 100;

const number = (min: number, max: number): z.ZodMiniNumber<number> => numberSchema({ min, max, unit: '' });

function rings(value: string, en: string, ja: string): z.ZodMiniType<string[]> {
  const fault = mustBe({
    en: `4 to 720 whole numbers ${en}, with spaces between`,
    ja: `空白で区切った 4〜720 個の整数（${ja}）`,
  });
  const ring = z.string(fault).check(z.regex(new RegExp(`^${value}(?: ${value}){3,719}$`), fault));
  const areEven = (all: string[]): boolean => new Set(all.map((each) => ringValues(String(each)).length)).size === 1;
  return listSchema(ring, 1, MOST_RINGS).check(
    z.refine(areEven, mustBe({ en: 'rings with equally many values', ja: '値の個数がそろったリスト' })),
  );
}

export function calibrationSchema(antenna: z.ZodMiniType<Antenna>): z.ZodMiniType<Calibration> {
  const time = z.nullable(
    textSchema(20, 20).check(
      z.regex(
        /^\d{4}-\d\d-\d\dT[\d:]{8}Z$/,
        mustBe({ en: 'a time such as 2024-06-01T06:00:00Z', ja: '2024-06-01T06:00:00Z のような時刻' }),
      ),
    ),
  );
  const settingsFault = mustBe({ en: 'the names and values of settings', ja: '設定の名前と値' });
  return objectSchema({
    enabled: z._default(switchSchema(), true),
    source: choiceSchema(['levels', 'missed-reports']),
    log: objectSchema({ from: time, to: time, reports: number(0, 1e9), ships: number(0, 1e9) }),
    spreadBeforeDb: number(0, 100),
    spreadAfterDb: number(0, 100),
    shipSpreadDb: number(0, 100),
    installation: objectSchema({
      lat: number(-90, 90),
      lon: number(-180, 180),
      heightM: number(0, 1e4),
      antenna: z.optional(antenna),
      frequencyMhz: number(0, 1e5),
      model: textSchema(1, 100),
      settings: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()], settingsFault), settingsFault),
      summitsM: listSchema(number(-1e4, 1e5), 16, 16),
    }),
    firstRangeM: number(1, 1e5),
    rangeRatio: number(1.01, 10),
    correctionDb: rings('-?\\d\\d?', 'from -99 to 99', '-99〜99'),
    uncertaintyDb: rings('\\d\\d?', 'from 0 to 99', '0〜99'),
  });
}
