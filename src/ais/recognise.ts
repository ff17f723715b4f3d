const LOG_EXTENSION = /\.(?:nmea|aivdm|ais|log|jsonl|ndjson)$/i;
const MESSAGE = /[!$]..VD[MO],|"class" ?: ?"AIS"/;
/** A header or a JSON record. A list of stations may have an MMSI column too, but none for the time. */
const FIELDS = /^(?=.*mmsi)(?!.*"Feature").*(?:time|date|utc|stamp|日時|時刻)/im;

/** A row of a table that is published or cut without its header, and the header that it would have. */
export const HEADERLESS_TABLES: readonly (readonly [row: RegExp, titles: readonly string[]])[] = [
  [
    /^"?\d\d\/\d\d\/\d{4} [\d:]{8}"?([;,\t]) ?"?(?:Class [AB]|Base Station|AtoN)/m,
    'Timestamp,Type of mobile,MMSI,Latitude,Longitude,Navigational status,ROT,SOG,COG,Heading,IMO,Callsign,Name'.split(
      ',',
    ),
  ],
  [
    /^\d{9}([;,\t])\d{4}-\d\d-\d\dT[\d:]{8}(?:\1[-\d.]+){5}\1/m,
    'MMSI,BaseDateTime,LAT,LON,SOG,COG,Heading,VesselName,IMO,CallSign,VesselType,Status,Length,Width,Draft,Cargo,TransceiverClass'.split(
      ',',
    ),
  ],
];
const SHIP_PLOTTER = /^\d{9};.*; ?\d{6} \d{6};/m;

/** Whether a file is an AIS log, by its name and the start of its text. For a packed one, give those of what is inside. */
export function isLogHead(name: string, head: string): boolean {
  // UTF-16 read as UTF-8 has a zero beside each letter.
  const text = head.replaceAll('\0', '').replace(/^[\s\ufeff\ufffd]+/, '');
  const signs = [MESSAGE, FIELDS, SHIP_PLOTTER, ...HEADERLESS_TABLES.map(([row]) => row)];
  return LOG_EXTENSION.test(name) || signs.some((sign) => sign.test(text));
}
