// What a list may say of a station besides its name and position, as columns of a table or properties of a feature.

import { inputError } from '../../core/errors.ts';
import { normalizeCharacters, normalizeLabel, quoted, type Text } from '../../core/text.ts';
import type { Warning } from '../../core/warnings.ts';
import { checkedNumber } from '../../plan/fields.ts';
import type { PlanStation } from '../../plan/plan.ts';
import { NUMBER_SETTINGS } from '../../plan/settings.ts';
import { checkedAntenna } from '../../plan/station.ts';
import { type Column, type Columns, wordsOf } from './columns.ts';
import { normalizeName } from './feature.ts';
import { columnUnitM, type DecimalMark, lengthM, metresPer } from './numbers.ts';
import type { Row } from './rows.ts';
import { cellOf } from './table.ts';

export type StationDetails = Partial<Pick<PlanStation, 'heightM' | 'role' | 'enabled' | 'antenna'>>;

const titles = (words: string): readonly string[] => words.split(/\s+/);

export const DETAIL_NAMES = {
  // A shapefile cuts a title to ten characters.
  height:
    titles(`antennaheight antheight antennaht antht anthgt antennahe antheigh アンテナ高 アンテナ高さ アンテナの高さ
    アンテナ地上高 空中線地上高 空中線高 地上高 heightaboveground antennaheightaboveground mastheight マスト高 towerheight
    鉄塔高 height 高さ mast agl hgt ht antennenhöhe antennhöjd`),
  /** These are heights only with a unit: a bare "Antenna" may be its make or its number. */
  antenna: titles('antenna ant aerial アンテナ 空中線'),
  tower: titles('tower pole マスト 鉄塔'),
  role: titles('role 役割 種別 局種 stationtype type kind'),
  enabled: titles('enabled active inuse 有効 使用'),
  bearing: titles('azimuth antennaazimuth antennabearing azimuthd bearing az 方位角 指向方位 アンテナ方位 方位'),
  beamwidth: titles('beamwidth hpbw 半値幅 半値角 ビーム幅'),
  frontToBack: titles('fronttoback fronttobackratio frontto frontback fbratio fb 前後比 fb比'),
  pattern: titles('attenuation'),
  patternName: titles('patternname'),
} as const;

export type DetailKey = keyof typeof DETAIL_NAMES;

/** Of a beam whose list gives none: a small Yagi's. */
const USUAL_FRONT_TO_BACK_DB = 20;
const ABOVE_GROUND = /^(?:m?agl|above|over|ground|level|in|optional|地上高?|単位|任意|)$/;
const HEIGHT_LIKE = /height|hgt|\bht\b|\balt|\bele|^[hz]$|höhe|höjd|haut|altura|高|海抜/i;
const ABOVE_SEA = /\b(?:ele|alt)|a\.?m?s\.?l|msl|^z$|標高|海抜|高度/i;
const NO_VALUE = /^(?:|-|n\/?a|null|nan|none|なし)$/;
/** Columns that cannot change a map: labels, notes, styles, and the figures in our own export of sites. */
const HARMLESS = new RegExp(
  `^(?:${[
    'no|nr|num|number|index|[fg]?id|objectid|uuid|code|番号|mmsi|callsign|name|title|label|名前|名称',
    'desc|description|notes?|comments?|cmt|remarks?|memo|備考|メモ|説明|src|source|link|url|photo',
    'owner|operator|contact|phone|email|address|city|town|region|country|住所|所在地|管理者',
    'date|time|timestamp|begin|end|created|updated|sym|icon|colou?r|(?:marker|stroke|fill).*',
    'altitudemode|tessellate|extrude|visibility|draworder|snippet|styleurl',
    'order|alternative|(?:gained|unservedafter)km2?|backhaul(?:db|to)',
  ].join('|')})$`,
);

const hasValue = (cell: string): boolean => !NO_VALUE.test(normalizeLabel(cell.slice(0, 100)));

/** A height above sea level says nothing of the mast, and it has too many names to list: asl, AOD, ü. NN, 海抜. */
function aboveGround(column: Column | undefined): Column | undefined {
  const isKnown = (word: string): boolean => ABOVE_GROUND.test(word) || metresPer(word) !== undefined;
  return column?.note.split(' ').every(isKnown) ? column : undefined;
}

export function heightColumn({ height, antenna, tower }: Columns<DetailKey>): Column | undefined {
  const withUnit = (column?: Column): Column | undefined => (column?.note ? aboveGround(column) : undefined);
  // An antenna may be anywhere on its mast.
  const isOfMast = /mast|tower|マスト|鉄塔/i.test(height?.title ?? '');
  return (isOfMast ? withUnit(antenna) : undefined) ?? aboveGround(height) ?? withUnit(antenna) ?? withUnit(tower);
}

function roleOf(cell: string): StationDetails['role'] {
  const word = normalizeLabel(cell.slice(0, 100));
  if (/^(?:(?:ais|vhf|simplex|duplex)[ _-]?)*(?:repeater|relay|中継[局所器]?)(?: station| site)?$/.test(word))
    return 'repeater';
  const station =
    /^(?:(?:ais|vhf)[ _-]?)*(?:(?:base|shore|coast|receiving)?[ _-]?station|base|receiver|(?:基地|受信|陸上|海岸)?局)$/;
  return station.test(word) ? 'station' : undefined;
}

function enabledOf(cell: string, { title }: Column): boolean {
  const word = normalizeLabel(cell.slice(0, 100));
  if (/^(?:true|t|yes|y|on|1|x|active|enabled|ja|sant|wahr|vrai|有効|使用|はい|[○〇✓])$/.test(word)) return true;
  if (/^(?:false|f|no|n|off|0|inactive|disabled|nej|nein|falskt?|falsch|faux|無効|不使用|いいえ|×)$/.test(word))
    return false;
  throw inputError('bad-choice', {
    en: `${quoted(title).en} must be true or false, not ${quoted(cell).en}.`,
    ja: `${quoted(title).ja}は true か false にしてください（値: ${quoted(cell).ja}）。`,
  });
}

function figureOf(cell: string, { title }: Column): number {
  const digits = /^([-+]?\d+(?:[.,]\d+)?) ?(?:°|deg|度|db)? ?t?$/i.exec(normalizeCharacters(cell.slice(0, 100)))?.[1];
  if (digits !== undefined) return Number(digits.replace(',', '.'));
  throw inputError('bad-number', {
    en: `${quoted(title).en} must be a number, not ${quoted(cell).en}.`,
    ja: `${quoted(title).ja}には数値が必要です（値: ${quoted(cell).ja}）。`,
  });
}

/** Reads the details of a list's rows, and keeps track of the columns that it could not use. */
export class DetailReader {
  readonly #fileName: string;
  readonly #notes = new Map<string, Text>();
  readonly #unused = new Set<string>();
  readonly #unusedHeights = new Set<string>();

  constructor(fileName: string) {
    this.#fileName = fileName;
  }

  /** `taken` are the indices of the columns that give the name and the position. */
  read(
    row: Pick<Row, 'cells'>,
    table: { titles: readonly string[]; columns: Columns<DetailKey>; taken: readonly number[]; mark?: DecimalMark },
  ): StationDetails {
    const { columns, mark } = table;
    const used = new Set(table.taken);
    const take = <Value>(
      column: Column | undefined,
      read: (cell: string, column: Column) => Value,
    ): Value | undefined => {
      const value = column && hasValue(cellOf(row, column)) ? read(cellOf(row, column), column) : undefined;
      if (column && value !== undefined) used.add(column.index);
      return value;
    };
    const heightM = take(heightColumn(columns), (cell, column) =>
      checkedNumber(NUMBER_SETTINGS.heightM, lengthM(cell, column, columnUnitM(column) ?? 1, mark)),
    );
    const role = take(columns.role, (cell, column) => roleOf(cell) ?? this.#unknownRole(cell, column)) ?? undefined;
    const enabled = take(columns.enabled, enabledOf);

    // A bearing alone does not say how much is lost in other directions.
    const has = (key: DetailKey): boolean => hasValue(cellOf(row, columns[key]));
    const isPattern = cellOf(row, columns.pattern).split(' ').length === 360;
    const bearing = isPattern || has('beamwidth') ? take(columns.bearing, figureOf) : undefined;
    const bearingDeg = bearing !== undefined && bearing < 0 ? bearing + 360 : bearing;
    let antenna: StationDetails['antenna'];
    if (bearingDeg !== undefined && isPattern) {
      const attenuationDb = take(columns.pattern, (cell) => cell.split(' ').map(Number)) ?? [];
      antenna = { kind: 'pattern', bearingDeg, name: take(columns.patternName, normalizeName) ?? '', attenuationDb };
    } else if (bearingDeg !== undefined) {
      const beamwidthDeg = take(columns.beamwidth, figureOf) ?? Number.NaN;
      const frontToBackDb = take(columns.frontToBack, figureOf) ?? this.#assumedFrontToBackDb(beamwidthDeg);
      antenna = { kind: 'beam', bearingDeg, beamwidthDeg, frontToBackDb };
    } else if (has('bearing')) this.#bearingNotUsed(take(columns.bearing, (_, column) => column.title) ?? '');

    for (const [index, title] of table.titles.entries()) {
      if (!used.has(index) && hasValue(cellOf(row, { index }))) this.#leaveOut(title.trim(), heightM !== undefined);
    }
    const details = { heightM, role, enabled, antenna: antenna && checkedAntenna(antenna) };
    return Object.fromEntries(Object.entries(details).filter(([, value]) => value !== undefined));
  }

  /** Says that something like a height, which is no column, was not taken for the mast's. */
  heightNotUsed(what: Text): void {
    this.#notes.set('heights-not-used', {
      en: `In ${this.#fileName}, ${what.en} was not taken for the antenna's height above the ground, so the default height is used. To give that height, add a column or property called height_m.`,
      ja: `${this.#fileName} の${what.ja}はアンテナの地上高とは見なさず、既定の高さを使います。地上高を指定するには、height_m という列か属性を加えてください。`,
    });
  }

  warnings(): Warning[] {
    if (this.#unusedHeights.size > 0) this.heightNotUsed(listOf(this.#unusedHeights));
    const unused = listOf(this.#unused);
    if (this.#unused.size > 0) {
      this.#notes.set('columns-not-used', {
        en: `In ${this.#fileName}, these columns or properties were not used: ${unused.en}. A list gives a name, position, height, role, enabled, azimuth and beamwidth; other settings are the same for all stations.`,
        ja: `${this.#fileName} の列（属性）${unused.ja}は使っていません。一覧から読むのは名前、位置、高さ、役割、有効、方位角、半値幅で、ほかの設定は全局共通です。`,
      });
    }
    return Array.from(this.#notes, ([code, text]) => ({ code, text }));
  }

  #leaveOut(title: string, hasHeight: boolean): void {
    if (title === '' || HARMLESS.test(wordsOf(normalizeLabel(title.slice(0, 100))).join(''))) return;
    if (!hasHeight && HEIGHT_LIKE.test(title)) this.#unusedHeights.add(title);
    else if (!ABOVE_SEA.test(title)) this.#unused.add(title);
  }

  /** Columns such as "type" hold all sorts, but one called "role" was meant for us. */
  #unknownRole(cell: string, { title }: Column): null | undefined {
    if (!/^(?:role|役割)$/.test(normalizeLabel(title))) return undefined;
    if (this.#notes.has('role-not-used')) return null;
    this.#notes.set('role-not-used', {
      en: `In ${this.#fileName}, the role ${quoted(cell).en} is neither "station" nor "repeater", and was not used.`,
      ja: `${this.#fileName} の役割${quoted(cell).ja}は「局」でも「中継局」でもないため、使いません。`,
    });
    return null;
  }

  #bearingNotUsed(title: string): void {
    this.#notes.set('azimuth-not-used', {
      en: `In ${this.#fileName}, ${quoted(title).en} was not used, so the antenna hears equally all round. To aim it, add a column or property called beamwidth_deg.`,
      ja: `${this.#fileName} の${quoted(title).ja}は使わず、無指向性として計算します。指向性にするには、beamwidth_deg（半値幅）という列か属性を加えてください。`,
    });
  }

  #assumedFrontToBackDb(beamwidthDeg: number): number {
    if (beamwidthDeg === 360) return 0;
    this.#notes.set('front-to-back-assumed', {
      en: `${this.#fileName} gives a beam with no front-to-back ratio, so ${USUAL_FRONT_TO_BACK_DB} dB is used. To set it, add a column or property called front_to_back_db.`,
      ja: `${this.#fileName} には前後比がないため、${USUAL_FRONT_TO_BACK_DB} dB として計算します。指定するには、front_to_back_db（前後比）という列か属性を加えてください。`,
    });
    return USUAL_FRONT_TO_BACK_DB;
  }
}

function listOf(names: ReadonlySet<string>): Text {
  const shown = [...names].slice(0, 12).map(quoted);
  const more = names.size > shown.length ? '…' : '';
  return { en: shown.map(({ en }) => en).join(', ') + more, ja: shown.map(({ ja }) => ja).join('') + more };
}
