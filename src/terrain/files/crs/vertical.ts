import { METRES_PER_FOOT } from '../../../core/units.ts';
import { isListed } from './system.ts';

export const METRES_PER_SURVEY_FOOT: number = 1200 / 3937;

const UNIT_NAMES: readonly (readonly [RegExp, number])[] = [
  [/^(m|met(er|re)s?)$/, 1],
  [/^(ft|foot|feet|int(ernationa)?l?(foot|feet))$/, METRES_PER_FOOT],
  [/^(us(survey)?(ft|foot|feet)|(ft|foot|feet)us)$/, METRES_PER_SURVEY_FOOT],
  [/^(dm|decimet(er|re)s?)$/, 0.1],
  [/^(cm|centimet(er|re)s?)$/, 0.01],
  [/^(mm|millimet(er|re)s?)$/, 0.001],
];

/** EPSG's vertical systems that are not heights in metres. */
const VERTICAL_SYSTEMS: readonly (readonly [string, number])[] = [
  ['5702 6360 8052', METRES_PER_SURVEY_FOOT],
  ['5754 6130-6132 8050 8228', METRES_PER_FOOT],
  ['5336 5612 5706 5715 5734 5739 5789 5831 5861-5867 5873 6357 7976 8358 8378 9287-9288 9672', -1],
  ['5614 8051 8897', -METRES_PER_FOOT],
  ['6358-6359 8053', -METRES_PER_SURVEY_FOOT],
];

export function metresPerHeightUnit(name: string): number | undefined {
  const letters = name.toLowerCase().replace(/[^a-z]/g, '');
  return UNIT_NAMES.find(([pattern]) => pattern.test(letters))?.[1];
}

/** Negative for depths. */
export function metresPerHeightIn(verticalCode: number): number {
  return VERTICAL_SYSTEMS.find(([list]) => isListed(verticalCode, list))?.[1] ?? 1;
}
