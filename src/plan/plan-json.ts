import type * as z from 'zod/mini';
import { errorText, inputError, ShimakageError } from '../core/errors.ts';
import { quoted, type Text } from '../core/text.ts';
import type { Position } from '../geo/position.ts';
import type { Area } from '../geo/shapes.ts';
import { withoutKeys } from '../terrain/net/keys.ts';
import { budgetLimit, resolveBudget } from './budget.ts';
import { MIGRATIONS, type PlanJson } from './migrations.ts';
import {
  emptyPlan,
  newStationId,
  PLAN_FORMAT,
  PLAN_LIMITS,
  PLAN_VERSION,
  type Plan,
  type PlanStation,
  pointCount,
  SURFACE_LISTS,
} from './plan.ts';
import { PLAN_SCHEMA } from './plan-schema.ts';
import { schemaErrorText } from './schema-errors.ts';
import { resolveSettings } from './settings.ts';
import { resolveSiteOptions } from './site-options.ts';
import { checkedPolygon } from './surface-shapes.ts';
import { budgetOf } from './thresholds.ts';

type StoredPlan = z.output<typeof PLAN_SCHEMA>;

/** Only the first fault is reported, and gathering the rest from a huge damaged list would take gigabytes. */
const FIRST_FAULT_ONLY = { reportInput: false, abortEarly: true };

function badPlan(source: Text, fault: Text): ShimakageError {
  return inputError('bad-plan', {
    en: `${source.en} is not a valid plan: ${fault.en}`,
    ja: `${source.ja} は計画として正しくありません。${fault.ja}`,
  });
}

function migrated(json: unknown, source: Text): PlanJson {
  const plan = (typeof json === 'object' && json !== null ? json : {}) as PlanJson;
  if (plan.format !== PLAN_FORMAT) {
    throw inputError('not-a-plan', {
      en: `${source.en} is not a Shimakage plan: it lacks "format": "${PLAN_FORMAT}". Choose a file that was saved as a plan.`,
      ja: `${source.ja} には "format": "${PLAN_FORMAT}" がなく、Shimakage の計画ではありません。計画として保存したファイルを選んでください。`,
    });
  }
  const { version } = plan;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw badPlan(source, {
      en: `version must be a whole number, such as ${PLAN_VERSION}.`,
      ja: `version は ${PLAN_VERSION} のような整数にしてください。`,
    });
  }
  if (version > PLAN_VERSION) {
    throw inputError('newer-plan', {
      en: `${source.en} was made by a newer Shimakage: it is a version ${version} plan, and this one reads up to version ${PLAN_VERSION}. Update Shimakage, then open it again.`,
      ja: `${source.ja} は新しい Shimakage で作られた計画です（形式の版は ${version}、読み取れるのは ${PLAN_VERSION} まで）。Shimakage を更新してから開き直してください。`,
    });
  }
  return { ...MIGRATIONS.slice(version - 1).reduce((older, step) => step(older), plan), version: PLAN_VERSION };
}

function completeStations({ stations, settings }: StoredPlan, source: Text): PlanStation[] {
  const complete: PlanStation[] = [];
  for (const { id: givenId, name, lat, lon, heightM = settings.heightM, ...rest } of stations) {
    const id = givenId ?? newStationId([...stations, ...complete]);
    const duplicate = complete.findIndex((station) => station.id === id);
    if (duplicate >= 0) {
      throw badPlan(source, {
        en: `stations[${duplicate}] and stations[${complete.length}] both have the id ${quoted(id).en}. Change or remove one of the ids.`,
        ja: `stations[${duplicate}] と stations[${complete.length}] の id がどちらも${quoted(id).ja}です。一方の id を変えるか、削除してください。`,
      });
    }
    complete.push({ id, name, lat, lon, heightM, ...rest });
  }
  return complete;
}

function checkPoints(plan: StoredPlan, source: Text): void {
  const count = pointCount(plan);
  if (count <= PLAN_LIMITS.points) return;
  throw badPlan(source, {
    en: `its routes and areas have ${count} points, and the limit is ${PLAN_LIMITS.points}. Remove or simplify some.`,
    ja: `航路と区域の点が ${count} 個あり、上限の ${PLAN_LIMITS.points} 個を超えています。削除するか、単純化してください。`,
  });
}

function checkPolygons(plan: StoredPlan, source: Text): void {
  for (const list of SURFACE_LISTS) {
    plan[list].forEach((shape, index) => {
      try {
        checkedPolygon(shape);
      } catch (error) {
        const { en, ja } = errorText(error);
        throw badPlan(source, { en: `${list}[${index}]: ${en}`, ja: `${list}[${index}]: ${ja}` });
      }
    });
  }
}

function checkBudget({ budget }: StoredPlan, source: Text): void {
  try {
    if (budget !== null) resolveBudget(budget);
  } catch (error) {
    throw error instanceof ShimakageError ? badPlan(source, error.text) : error;
  }
}

/** A plan that chooses a ship or a noise, and states no thresholds, means theirs. */
function completeSettings(plan: StoredPlan, written: PlanJson): Plan['settings'] {
  const { ship, noise, thresholds } = (written.settings ?? {}) as PlanJson;
  if (thresholds !== undefined || plan.budget !== null || (ship ?? noise) === undefined) return plan.settings;
  return { ...plan.settings, thresholds: budgetLimit(budgetOf(plan)).thresholds };
}

/** Checks parsed JSON of any version up to ours, and fills in what it leaves out. `source` starts each message. */
export function planFromJson(json: unknown, source: Text): Plan {
  const current = migrated(json, source);
  const checked = PLAN_SCHEMA.safeParse(current, FIRST_FAULT_ONLY);
  if (!checked.success) throw badPlan(source, schemaErrorText(current, checked.error.issues[0]));
  checkPoints(checked.data, source);
  checkPolygons(checked.data, source);
  checkBudget(checked.data, source);
  const { $schema: _, ...plan } = checked.data;
  return {
    ...plan,
    settings: completeSettings(checked.data, current),
    stations: completeStations(checked.data, source),
  };
}

const plainPosition = ({ lat, lon }: Position): Position => ({ lat, lon });
const plainArea = ({ name, rings }: Area): Area => ({ name, rings: rings.map((ring) => ring.map(plainPosition)) });

/**
 * The plan as it may leave the program: with no key, with no extra fields that callers added, and checked,
 * so that nothing is ever saved that would not open again.
 */
export function storablePlan(plan: Plan): Plan {
  const known = Object.keys(emptyPlan()).map((key) => [key, plan[key as keyof Plan]]);
  const stored: Plan = {
    ...(Object.fromEntries(known) as unknown as Plan),
    format: PLAN_FORMAT,
    version: PLAN_VERSION,
    settings: resolveSettings(plan.settings),
    budget: plan.budget && resolveBudget(plan.budget),
    terrain: plan.terrain.map((source) =>
      source.kind === 'url' ? { ...source, url: withoutKeys(source.url) } : source,
    ),
    cover: plan.cover?.map((map) => (map.kind === 'url' ? { ...map, url: withoutKeys(map.url) } : map)) ?? null,
    waterAreas: plan.waterAreas.map(plainArea),
    landAreas: plan.landAreas.map(plainArea),
    obstacles: plan.obstacles.map((obstacle) => ({ ...plainArea(obstacle), heightM: obstacle.heightM })),
    stations: plan.stations.map(({ id, name, lat, lon, heightM, role, enabled, antenna, calibration }) => ({
      id,
      name,
      lat,
      lon,
      heightM,
      role,
      enabled,
      antenna,
      calibration,
    })),
    siteOptions: resolveSiteOptions(plan.siteOptions),
    targetAreas: plan.targetAreas.map(plainArea),
    excludedAreas: plan.excludedAreas.map(plainArea),
    candidates: plan.candidates.map(({ name, lat, lon, heightM }) => ({ name, lat, lon, heightM })),
    routes: plan.routes.map(({ name, speedKn, points }) => ({ name, speedKn, points: points.map(plainPosition) })),
  };
  return planFromJson(stored, { en: 'This', ja: 'この内容' });
}
