import { SENDER, type SkipReason } from '../log.ts';
import { statusIn } from './fields.ts';
import { LAYOUTS, type Message, NAME_ONLY } from './message.ts';

/** A line of ShipPlotter's decoded log: the MMSI, fields that vary with the message, the stamp, the port and `[type]`. */
const LINE = /^\s*(\d{9});(.*); ?(\d{6} \d{6});[^;]*\[(\d\d?)\]\s*$/;
const POSITION = /(?:^|;) ?(\d\d?[.,]\d+)([NS]); {0,2}(\d{1,3}[.,]\d+)([EW])(?:;|$)/;
const SPEED = /(?:^|;) {0,2}(\d{1,3}[.,]\d)kt/;

const numberOf = (digits: string | undefined): number => Number(digits?.replace(',', '.'));

/** Undefined for a line in another form. */
export function shipPlotterLine(line: string): { message: Message | SkipReason; stamp: string } | undefined {
  const [, mmsi, middle, stamp, type] = LINE.exec(line) ?? [];
  if (mmsi === undefined) return undefined;
  const sender = LAYOUTS[Number(type)]?.sender;
  const [, lat, northOrSouth, lon, eastOrWest] = POSITION.exec(middle) ?? [];
  const fields = middle.split(';');
  const message = {
    mmsi: Number(mmsi),
    sender: sender ?? NAME_ONLY,
    repeated: false,
    lat: numberOf(lat) * (northOrSouth === 'S' ? -1 : 1),
    lon: numberOf(lon) * (eastOrWest === 'W' ? -1 : 1),
    speedKn: numberOf(SPEED.exec(middle)?.[1]),
    status: statusIn(sender === SENDER.classA ? fields[0].trim() : ''),
    name: type === '5' ? (fields[2] ?? '') : '',
  };
  return { message: sender === undefined ? 'otherMessage' : message, stamp: `20${stamp}` };
}
