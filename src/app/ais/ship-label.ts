import type { Sender } from '../../ais/compare/marks.ts';
import { mmsiText } from '../../ais/log.ts';

export function shipLabel({ mmsi, name }: Sender): string {
  return name || mmsiText(mmsi);
}
