import type { Position } from '../geo/position.ts';
import type { Antenna } from '../propagation/antenna.ts';

export interface Station extends Position {
  /** The user's own text: escape it wherever it is shown or written. */
  readonly name: string;
  /** The antenna's height above the ground or water under it. */
  readonly heightM: number;
  /** A repeater relays to a station, so it needs a link to one. */
  readonly role: 'station' | 'repeater';
  readonly antenna?: Antenna;
}
