import type { NamedBytes } from '../core/files.ts';
import { checkFileSize } from '../core/limits.ts';
import { verbatim } from '../core/text.ts';
import type { Plan } from '../plan/plan.ts';
import { planFromJson, storablePlan } from '../plan/plan-json.ts';
import { isMeantAsJson, parseJson } from './read/json.ts';
import { decodeText } from './read/text.ts';

/** Opens a plan of this or any earlier version. */
export function readPlan(file: NamedBytes): Plan {
  checkFileSize(file.name, file.bytes.length);
  const text = decodeText(file);
  // Other kinds of file are better told that they are no plan than that they are bad JSON.
  const json = isMeantAsJson(text) || text.trim() === '' ? parseJson(file.name, text) : undefined;
  return planFromJson(json, verbatim(file.name));
}

/** Indented JSON with each point, and each list of numbers, on one line, so that plans are easy to read and to compare. */
export function writePlan(plan: Plan): Uint8Array {
  // A line break in a string is escaped, so these patterns can match nothing inside one.
  const text = JSON.stringify(storablePlan(plan), null, 2)
    .replace(/\{\n +("lat": \S+)\n +("lon": \S+)\n +\}/g, '{ $1 $2 }')
    .replace(/\[\n[-+.,e\d\s]+\]/g, (list) => `[${list.slice(1, -1).trim().replace(/\s+/g, ' ')}]`);
  const bytes = new TextEncoder().encode(`${text}\n`);
  checkFileSize(plan.name || 'plan.json', bytes.length);
  return bytes;
}
