import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import * as z from 'zod/mini';
import { PLAN_VERSION } from '../src/plan/plan.ts';
import { PLAN_SCHEMA } from '../src/plan/plan-schema.ts';

export const SCHEMA_FILE: URL = new URL('../public/plan.schema.json', import.meta.url);

export function planJsonSchema(): object {
  const { $schema, ...rules } = z.toJSONSchema(PLAN_SCHEMA, { io: 'input' });
  const description = 'Positions are in degrees on WGS 84. Antenna heights are above the ground or water under them.';
  // Older files name this schema too.
  const version = { type: 'integer', minimum: 1, maximum: PLAN_VERSION };
  const properties = { ...rules.properties, version };
  return { $schema, title: `Shimakage plan, version ${PLAN_VERSION}`, description, ...rules, properties };
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  writeFileSync(SCHEMA_FILE, `${JSON.stringify(planJsonSchema(), null, 2)}\n`);
}
