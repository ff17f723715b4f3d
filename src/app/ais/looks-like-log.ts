const LOG_ENDING = /\.(?:nmea|aivdm|ais|log|jsonl|ndjson)$/i;
const PACKED_TERRAIN = /\.(?:hgt|asc|tiff?|tar)\.gz$/i;
const MESSAGE = /[!$]..VD[MO],|"class" ?: ?"AIS"/;
/** A list of stations may have an MMSI column too, but none for the time. */
const HEADER = /^(?=.*mmsi)(?!.*"Feature").*(?:time|date|utc|日時|時刻)/im;

/** Whether a dropped file is for the AIS tool. This alone is part of the page's first load. */
export function looksLikeLog(name: string, head: string): boolean {
  if (/\.gz$/i.test(name)) return !PACKED_TERRAIN.test(name);
  // UTF-16 read as UTF-8 has a zero beside each letter.
  const text = head.replaceAll('\0', '');
  return LOG_ENDING.test(name) || MESSAGE.test(text) || HEADER.test(text);
}
