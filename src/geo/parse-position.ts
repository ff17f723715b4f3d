import { inputError, type ShimakageError } from '../core/errors.ts';
import { LIMITS } from '../core/limits.ts';
import { METRES_PER_FOOT, rounded } from '../core/numbers.ts';
import { quoted, type Text } from '../core/text.ts';
import { type Axis, coordinateTokens, normalizeCoordinates, type Token } from './coordinate-tokens.ts';
import { checkedPosition, type Position } from './position.ts';

export interface StationText {
  readonly position: Position;
  /** Above the ground or water, if the text gives it. */
  readonly heightM?: number;
}

interface Coordinate {
  readonly degrees: number;
  /** Where a letter or a label says which it is. */
  readonly axis?: Axis;
  readonly parts: number;
  /** What is wrong with a coordinate whose form is right. */
  readonly fault?: Text;
}

interface Interpretation extends StationText {
  readonly fault?: Text;
}

const MAX_CHARACTERS = 200;
/** Twice round the Earth allows for repeated copies of the world; anything more is metres or packed minutes. */
const MAX_DEGREES = 720;

const FAULTS = {
  sixty: { en: 'minutes and seconds must be under 60.', ja: '分と秒は 60 未満にしてください。' },
  signAndLetter: {
    en: 'it has both a minus sign and a hemisphere letter. Keep one of them.',
    ja: 'マイナス記号と N・S・E・W の両方があります。どちらか一方にしてください。',
  },
  sameAxis: {
    en: 'it needs one latitude (N or S) and one longitude (E or W).',
    ja: '緯度（N か S）と経度（E か W）が 1 つずつ必要です。',
  },
  notDegrees: {
    en: 'the number is too large for degrees. Convert projected coordinates to latitude and longitude (WGS 84), and put a space between degrees and minutes.',
    ja: '度としては大きすぎる数値です。平面座標は緯度・経度（WGS 84）に変換し、度と分の間には空白を入れてください。',
  },
  form: {
    en: 'write the latitude, then the longitude, such as 34.2425, 132.5283 or 34-14.55N 132-31.70E. With decimal commas, put a semicolon between the two.',
    ja: '34.2425, 132.5283 や 34-14.55N 132-31.70E のように、緯度、経度の順に書いてください。小数点がコンマの場合は、間をセミコロンで区切ってください。',
  },
} as const satisfies Record<string, Text>;

const NOUNS = {
  position: { en: 'a position', ja: '位置' },
  lat: { en: 'a latitude', ja: '緯度' },
  lon: { en: 'a longitude', ja: '経度' },
} as const satisfies Record<string, Text>;

function badPosition(text: string, noun: Text, fault: Text): ShimakageError {
  return inputError('bad-position', {
    en: `Cannot read ${quoted(text).en} as ${noun.en}: ${fault.en}`,
    ja: `${quoted(text).ja}を${noun.ja}として読み取れません。${fault.ja}`,
  });
}

/** NMEA's ddmm.mm and the ddmmss of notices, recognised by their fixed width and their hemisphere letter. */
function splitPackedDigits(digits: string, axis: Axis): string[] {
  const packed = (axis === 'lat' ? /^(\d\d)(\d\d)?(\d\d(?:\.\d+)?)$/ : /^(\d{3})(\d\d)?(\d\d(?:\.\d+)?)$/).exec(digits);
  return packed === null ? [digits] : packed.slice(1).filter((part) => part !== undefined);
}

function coordinateOf(tokens: readonly Token[]): Coordinate | undefined {
  // Label, sign, numbers and a hemisphere at either end, by their initials.
  const shape = tokens.map(({ kind }) => (kind === 'separator' ? ',' : kind[0])).join('');
  if (!/^l?(?:h?s?n{1,3}|s?n{1,3}h)$/.test(shape)) return undefined;
  const numbers = tokens.filter((token) => token.kind === 'number');
  if (numbers.some(({ place }, index) => place !== undefined && place !== index)) return undefined;
  if (numbers.slice(0, -1).some(({ digits }) => /\D/.test(digits))) return undefined;

  const label = tokens.find((token) => token.kind === 'label');
  const letter = tokens.find((token) => token.kind === 'hemisphere');
  const sign = tokens.find((token) => token.kind === 'sign')?.sign ?? 1;
  const mayBePacked = letter !== undefined && numbers.length === 1 && numbers[0].place === undefined;
  const parts = mayBePacked ? splitPackedDigits(numbers[0].digits, letter.axis) : numbers.map(({ digits }) => digits);
  const [whole, minutes = 0, seconds = 0] = parts.map(Number);
  // Adding 0 turns −0 into 0.
  const degrees = sign * (letter?.sign ?? 1) * (whole + minutes / 60 + seconds / 3600) + 0;
  const coordinate = { degrees, axis: (letter ?? label)?.axis, parts: parts.length };

  if (letter !== undefined && sign < 0) return { ...coordinate, fault: FAULTS.signAndLetter };
  if (letter !== undefined && (label ?? letter).axis !== letter.axis) return { ...coordinate, fault: FAULTS.sameAxis };
  if (minutes >= 60 || seconds >= 60) return { ...coordinate, fault: FAULTS.sixty };
  return whole > MAX_DEGREES ? { ...coordinate, fault: FAULTS.notDegrees } : coordinate;
}

function pairOf(first?: Coordinate, second?: Coordinate, separated = false): Interpretation[] {
  if (first === undefined || second === undefined) return [];
  const named = first.axis !== undefined && second.axis !== undefined;
  // With nothing to show where one ends, both must be written alike: 34 14 12 30 is two and two.
  if (!separated && !named && first.parts !== second.parts) return [];
  if (!named && (first.axis === 'lon' || second.axis === 'lat')) return [];
  const [lat, lon] = first.axis === 'lon' ? [second, first] : [first, second];
  const fault = first.fault ?? second.fault ?? (named && first.axis === second.axis ? FAULTS.sameAxis : undefined);
  return [{ position: { lat: lat.degrees, lon: lon.degrees }, fault }];
}

/** Every way to cut the text into a latitude and a longitude. */
function positionInterpretations(normalized: string, decimalComma: boolean): Interpretation[] {
  const tokens = coordinateTokens(normalized, decimalComma) ?? [];
  return tokens.flatMap((token, index) => {
    const separated = token.kind === 'separator';
    const second = tokens.slice(separated ? index + 1 : index);
    return pairOf(coordinateOf(tokens.slice(0, index)), coordinateOf(second), separated);
  });
}

function heightInterpretations(normalized: string, decimalComma: boolean): Interpretation[] {
  const pattern = decimalComma
    ? /^(.*)(?:;|, |(?<=\D|[.,]\d+),) ?([-+]?\d+(?:[.,]\d+)?) ?(m|ft)?$/
    : /^(.*)[,;] ?([-+]?\d+(?:\.\d+)?) ?(m|ft)?$/;
  // A semicolon comes first, so that the comma of ";12,5" is not taken for the one before a height.
  const found = /^(.*;.*); ?([-+]?\d+(?:[.,]\d+)?) ?(m|ft)?$/.exec(normalized) ?? pattern.exec(normalized);
  if (found === null) return [];
  const heightM = Number(found[2].replace(',', '.')) * (found[3] === 'ft' ? METRES_PER_FOOT : 1);
  return positionInterpretations(normalizeCoordinates(found[1]), decimalComma).map((candidate) => ({
    ...candidate,
    heightM,
  }));
}

/** PowerShell turns the commas of `--station 57.827,11.768,20` into spaces. */
function spacedInterpretations(normalized: string): Interpretation[] {
  const found = /^(\S+ \S+) ([-+]?\d+(?:\.\d+)? ?(?:m|ft)?)$/.exec(normalized);
  return found === null ? [] : heightInterpretations(`${found[1].replace(' ', ', ')}, ${found[2]}`, false);
}

function describe({ position, heightM }: Interpretation): string {
  const numbers = heightM === undefined ? [position.lat, position.lon] : [position.lat, position.lon, heightM];
  return numbers.map((value) => rounded(value, 6)).join(', ');
}

/** Whether a comma between digits is decimal: yes, no, or either. */
function commaRoles(normalized: string): boolean[] {
  if (normalized.includes(';')) return [true];
  // It cannot be decimal beside a decimal point, or where nothing else stands between the values.
  return normalized.includes('.') || /^[-+\d,]+$/.test(normalized) ? [false] : [false, true];
}

/** Tries every interpretation, and accepts the text only if exactly one makes sense. */
function parseUnambiguous(text: string, withHeight: boolean): StationText {
  const normalized = text.length > MAX_CHARACTERS ? '' : normalizeCoordinates(text);
  const candidates = commaRoles(normalized).flatMap((decimalComma) => [
    ...positionInterpretations(normalized, decimalComma),
    ...(withHeight ? heightInterpretations(normalized, decimalComma) : []),
  ]);
  if (withHeight && candidates.length === 0) candidates.push(...spacedInterpretations(normalized));
  const valid = candidates.filter(({ fault }) => fault === undefined);
  const meanings = [...new Set(valid.map(describe))];
  if (meanings.length === 0) throw badPosition(text, NOUNS.position, candidates[0]?.fault ?? FAULTS.form);
  if (meanings.length > 1) {
    throw inputError('ambiguous-position', {
      en: `${quoted(text).en} could mean (${meanings[0]}) or (${meanings[1]}). Use decimal points, with a comma between the values.`,
      ja: `${quoted(text).ja}は（${meanings[0]}）とも（${meanings[1]}）とも読めます。小数点にはピリオドを使い、値の間をコンマで区切ってください。`,
    });
  }
  return { position: checkedPosition(valid[0].position), heightM: valid[0].heightM };
}

/** A position as people write it: decimal degrees, degrees and minutes, or degrees, minutes and seconds. */
export function parsePosition(text: string): Position {
  return parseUnambiguous(text, false).position;
}

/** `POS[,HEIGHT]`, the height in metres unless it ends in `ft`. */
export function parseStationText(text: string): StationText {
  const { position, heightM } = parseUnambiguous(text, true);
  if (heightM === undefined) return { position };
  if (heightM >= 0 && heightM <= LIMITS.antennaHeightM) return { position, heightM };
  throw inputError('out-of-range', {
    en: `The antenna height in ${quoted(text).en} must be from 0 to ${LIMITS.antennaHeightM} m above the ground.`,
    ja: `${quoted(text).ja}のアンテナ高は、地上高 0〜${LIMITS.antennaHeightM} m で指定してください。`,
  });
}

/** One coordinate on its own, as in a table's cell. The caller checks the pair with `checkedPosition`. */
export function parseCoordinate(text: string, axis: Axis): number {
  // Spreadsheets can show a negative number in brackets, so here they may not be dropped.
  const normalized = text.length > MAX_CHARACTERS || /[(（]/.test(text) ? '' : normalizeCoordinates(text);
  const coordinate = coordinateOf(coordinateTokens(normalized, true) ?? []);
  if (coordinate === undefined) {
    const examples = axis === 'lat' ? ['34.2425', '34-14.55N'] : ['132.5283', '132-31.70E'];
    throw badPosition(text, NOUNS[axis], {
      en: `write it like ${examples.join(' or ')}.`,
      ja: `${examples.join(' や ')} のように書いてください。`,
    });
  }
  if (coordinate.fault !== undefined) throw badPosition(text, NOUNS[axis], coordinate.fault);
  if ((coordinate.axis ?? axis) === axis) return coordinate.degrees;
  throw badPosition(text, NOUNS[axis], {
    en: 'its letter belongs to the other coordinate. Are latitude and longitude swapped?',
    ja: 'N・S・E・W が合いません。緯度と経度が逆ではありませんか。',
  });
}
