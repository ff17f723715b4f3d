// The MSI/Planet format: lines of "KEY value", then HORIZONTAL and VERTICAL sections of "angle attenuation" lines.

import { inputError } from '../../core/errors.ts';
import type { NamedBytes } from '../../core/files.ts';
import { READ_LIMITS } from '../../core/limits.ts';
import { rounded } from '../../core/numbers.ts';
import { normalizeCharacters, quoted, type Text } from '../../core/text.ts';
import type { Warning } from '../../core/warnings.ts';
import { ANTENNA_FIELDS } from '../../plan/station.ts';
import { fileText } from './file-text.ts';
import { errorAt, lineLocation } from './location.ts';

export interface AntennaPattern {
  readonly name: string;
  /** As in `Antenna`: 360 values, clockwise, of which the least is 0. */
  readonly attenuationDb: number[];
  /** In the best horizontal direction, for the link budget. */
  readonly gainDbi?: number;
  readonly frequencyMhz?: number;
  readonly warnings: Warning[];
}

const MAX_BYTES = 1_000_000;
/** A whole lobe could hide in a wider gap between two angles. */
const MAX_GAP_DEG = 30;
/** Less than this is rounding: in a value's sign, between two values for one angle, or in a tilt. */
const ROUNDING_DB = 0.5;
const DIPOLE_DBI = 2.15;

const NUMBER = String.raw`[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?`;
/** A lone comma parts two numbers only where it cannot be a decimal mark. */
const POINT = new RegExp(`^(${NUMBER})°?(?: ?; ?|,? )(${NUMBER})(?: ?dB)?$|^([-+]?[\\d.]+),([-+]?[\\d.]+)$`, 'i');
const QUANTITY = new RegExp(`^(${NUMBER}) ?\\(?([a-z]*)\\)?$`, 'i');

interface PatternPoint {
  readonly angleDeg: number;
  readonly valueDb: number;
  readonly location: Text;
}

interface Section {
  readonly location: Text;
  readonly declared: number | undefined;
  readonly points: PatternPoint[];
}

interface Parts {
  readonly header: Map<string, string>;
  readonly sections: Map<string, Section>;
}

const toNumber = (digits: string): number => Number(digits.replace(',', '.'));
const toHundredth = (value: number): number => rounded(value, 2);

function pointOf(line: string, location: Text): PatternPoint {
  const [angleDeg, valueDb] = (POINT.exec(line)?.slice(1).filter(Boolean) ?? []).map(toNumber);
  if (Math.abs(angleDeg) <= 360 && Math.abs(valueDb) <= 1000)
    return { angleDeg: (angleDeg + 360) % 360, valueDb, location };
  throw errorAt(location, 'bad-pattern', {
    en: `Expected an angle up to 360° and an attenuation in dB, such as "90 12.5", not ${quoted(line).en}.`,
    ja: `「90 12.5」のように、360° までの角度と減衰量（dB）が必要です（値: ${quoted(line).ja}）。`,
  });
}

function partsOf(fileName: string, text: string): Parts {
  const { header, sections }: Parts = { header: new Map(), sections: new Map() };
  let section: Section | undefined;
  for (const [index, written] of text.split(/\r\n?|\n/).entries()) {
    // A spreadsheet quotes cells and pads rows with empty ones.
    const line = normalizeCharacters(written.slice(0, 500))
      .replaceAll('"', '')
      .replace(/[ ,;]+$/, '');
    if (line === '' || /^(?:#|\/\/)/.test(line)) continue;
    const location = lineLocation(fileName, index + 1);
    const [, word = '', value = ''] = /^([a-z_]+)(?:[ :=,;]+(.*))?$/i.exec(line) ?? [];
    const key = word.toUpperCase();
    if (/^(?:HORIZONTAL|VERTICAL)$/.test(key) && /^\d*$/.test(value)) {
      if (sections.has(key)) {
        throw errorAt(location, 'bad-pattern', {
          en: `This is a second ${key} section. Keep one antenna in each file.`,
          ja: `${key} の節が 2 つあります。1 つのファイルには 1 つのアンテナだけを入れてください。`,
        });
      }
      section = { location, declared: value === '' ? undefined : Number(value), points: [] };
      sections.set(key, section);
    } else if (key !== '' && !header.has(key)) header.set(key, value);
    else if (key === '' && section !== undefined) section.points.push(pointOf(line, location));
  }
  return { header, sections };
}

/** The format asks for attenuations with no sign, but some makers write them as negative gains. */
function asAttenuations({ location, points }: Section): PatternPoint[] {
  if (points.every((point) => point.valueDb >= -ROUNDING_DB)) return points;
  if (points.every((point) => point.valueDb <= ROUNDING_DB))
    return points.map((point) => ({ ...point, valueDb: -point.valueDb }));
  throw errorAt(location, 'bad-pattern', {
    en: 'The values are both positive and negative, so they may be gains. Give each in dB below the best direction.',
    ja: '正と負の値が混在しており、利得の値と思われます。最大方向からの減衰量（dB）で記入してください。',
  });
}

/** The points in order, and the first again a turn later. */
function fullCircle(section: Section): PatternPoint[] {
  const { location, declared } = section;
  const points = asAttenuations(section).toSorted((one, other) => one.angleDeg - other.angleDeg);
  if (points.length < (declared ?? 1)) {
    throw errorAt(location, 'bad-pattern', {
      en: `The section has ${points.length} of its ${declared ?? 360} angles. The file may be cut short; get it again.`,
      ja: `この節には ${declared ?? 360} 個の角度のうち ${points.length} 個しかありません。ファイルが途中で切れている可能性があります。入手し直してください。`,
    });
  }
  points.push({ ...points[0], angleDeg: points[0].angleDeg + 360 });
  points.slice(1).forEach((point, index) => {
    const before = points[index];
    if (point.angleDeg - before.angleDeg > MAX_GAP_DEG) {
      throw errorAt(before.location, 'bad-pattern', {
        en: `Nothing is given between ${before.angleDeg}° and ${point.angleDeg}°. Give the whole circle, in steps of ${MAX_GAP_DEG}° or less.`,
        ja: `${before.angleDeg}° から ${point.angleDeg}° の間に値がありません。全周を ${MAX_GAP_DEG}° 以下の間隔で記入してください。`,
      });
    }
    if (point.angleDeg === before.angleDeg && Math.abs(point.valueDb - before.valueDb) > ROUNDING_DB) {
      throw errorAt(point.location, 'bad-pattern', {
        en: `${point.angleDeg}° is given twice, with different values. Remove one.`,
        ja: `${point.angleDeg}° に異なる値が 2 つあります。どちらかを削除してください。`,
      });
    }
  });
  return points;
}

function atWholeDegrees(circle: PatternPoint[]): number[] {
  return Array.from({ length: 360 }, (_, degree) => {
    const angleDeg = degree < circle[0].angleDeg ? degree + 360 : degree;
    const next = circle.findIndex((point) => point.angleDeg > angleDeg);
    const [from, to] = [circle[next - 1], circle[next]];
    return from.valueDb + ((to.valueDb - from.valueDb) * (angleDeg - from.angleDeg)) / (to.angleDeg - from.angleDeg);
  });
}

/** A header's number, converted by the unit after it. */
function quantityOf(written: string | undefined, convert: (value: number, unit: string) => number): number | undefined {
  const [, digits, unit] = QUANTITY.exec(written ?? '') ?? [];
  const value = digits === undefined ? Number.NaN : toHundredth(convert(toNumber(digits), unit.toLowerCase()));
  return Number.isFinite(value) ? value : undefined;
}

/** A gain with no unit is in dBd. */
function toDbi(gain: number, unit: string): number {
  if (unit === 'dbi') return gain;
  return unit === '' || unit === 'dbd' ? gain + DIPOLE_DBI : Number.NaN;
}

function toMhz(frequency: number, unit: string): number {
  if (unit === 'ghz') return frequency * 1000;
  return unit === '' || unit === 'mhz' ? frequency : Number.NaN;
}

function tiltWarnings(fileName: string, vertical: Section | undefined, countedDb: number): Warning[] {
  const levelDb = Math.abs(vertical?.points.find((point) => point.angleDeg === 0)?.valueDb ?? 0) - countedDb;
  if (levelDb <= ROUNDING_DB) return [];
  const text = {
    en: `The beam in ${fileName} is tilted: it is ${levelDb.toFixed(1)} dB weaker at the horizon. Only the horizontal pattern is used, so take that off the antenna's gain for distant ships.`,
    ja: `${fileName} のビームはチルトしており、水平方向では ${levelDb.toFixed(1)} dB 弱くなります。計算には水平面パターンだけを使うため、遠方の船についてはアンテナ利得からこの分を差し引いてください。`,
  };
  return [{ code: 'tilted-antenna', text }];
}

/** The horizontal pattern of an MSI/Planet file (.msi, .pln). Its angles are taken to run clockwise, seen from above. */
export function readAntennaPattern(file: NamedBytes): AntennaPattern {
  if (file.bytes.length > MAX_BYTES) {
    throw inputError('too-large', {
      en: `${file.name} holds more than ${MAX_BYTES / 1e6} MB, the limit for an antenna pattern. Choose one .msi or .pln file.`,
      ja: `${file.name} はアンテナパターンの上限 ${MAX_BYTES / 1e6} MB を超えています。.msi か .pln のファイルを 1 つ選んでください。`,
    });
  }
  const { header, sections } = partsOf(file.name, fileText(file));
  const horizontal = sections.get('HORIZONTAL');
  if (horizontal === undefined) {
    throw inputError('wrong-kind', {
      en: `${file.name} has no line "HORIZONTAL 360", so it is not an MSI/Planet antenna pattern. Ask the maker for the .msi or .pln file, or give a beamwidth instead.`,
      ja: `${file.name} には「HORIZONTAL 360」の行がなく、MSI/Planet 形式のアンテナパターンではありません。メーカーの .msi か .pln のファイルを使うか、ビーム幅を指定してください。`,
    });
  }
  const givenDb = atWholeDegrees(fullCircle(horizontal));
  const bestDb = Math.min(...givenDb);
  return {
    name: (header.get('NAME') || file.name.replace(/^.*\/|\.\w+$/g, '')).slice(0, READ_LIMITS.nameCharacters),
    attenuationDb: givenDb.map((valueDb) => Math.min(toHundredth(valueDb - bestDb), ANTENNA_FIELDS.attenuationDb.max)),
    gainDbi: quantityOf(header.get('GAIN'), (gain, unit) => toDbi(gain, unit) - bestDb),
    frequencyMhz: quantityOf(header.get('FREQUENCY'), toMhz),
    warnings: tiltWarnings(file.name, sections.get('VERTICAL'), bestDb),
  };
}
