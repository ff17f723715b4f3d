import { inputError } from '../../core/errors.ts';
import type { NamedBytes } from '../../core/files.ts';
import { checkFileSize } from '../../core/limits.ts';
import type { Text } from '../../core/text.ts';
import { decodeText } from './text.ts';

const WORKBOOK: Text = {
  en: 'is a workbook or an archive. Save the sheet as CSV, or unpack the archive and choose the file inside.',
  ja: 'は表計算のブックか圧縮ファイルです。シートを CSV で保存するか、展開して中のファイルを選んでください。',
};
const GIS_FILE: Text = {
  en: 'is a shapefile or a GeoPackage. Export it from your GIS as GeoJSON in WGS 84 (EPSG:4326).',
  ja: 'はシェープファイルか GeoPackage です。GIS から WGS 84（EPSG:4326）の GeoJSON で書き出してください。',
};

export const ZIP_SIGNATURE = 'PK\x03\x04';

/** Files that people take for tables and maps, by their first bytes. */
const NOT_TEXT: readonly (readonly [string, Text])[] = [
  [ZIP_SIGNATURE, WORKBOOK],
  ['\xd0\xcf\x11\xe0', WORKBOOK],
  ['\x1f\x8b', WORKBOOK],
  ['\0\0\x27\x0a', GIS_FILE],
  ['SQLite format', GIS_FILE],
];

export function hasSignature({ bytes }: NamedBytes, signature: string): boolean {
  return String.fromCharCode(...bytes.subarray(0, signature.length)) === signature;
}

/** The text of a file that is within the size limit. */
export function fileText(file: NamedBytes): string {
  checkFileSize(file.name, file.bytes.length);
  const advice = NOT_TEXT.find(([signature]) => hasSignature(file, signature))?.[1];
  if (advice === undefined) return decodeText(file);
  throw inputError('not-text', { en: `${file.name} ${advice.en}`, ja: `${file.name} ${advice.ja}` });
}
