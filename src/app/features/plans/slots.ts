import { inputError } from '../../../core/errors.ts';
import type { Plan } from '../../../plan/plan.ts';

/** A place in the browser's storage for one plan. */
export interface Slot {
  readonly storage: 'localStorage' | 'sessionStorage';
  readonly key: string;
}

/** Why the browser would not store something. */
export type StorageError = 'full' | 'unavailable';

/** The user's own plan, which all tabs see. */
export const AUTOSAVE: Slot = { storage: 'localStorage', key: 'shimakage.plan' };
/** This tab's plan while it cannot go to the autosave, and a plan from a link. Both outlast a reload, but not the tab. */
export const TAB_PLAN: Slot = { storage: 'sessionStorage', key: 'shimakage.plan' };
export const SHARED_PLAN: Slot = { storage: 'sessionStorage', key: 'shimakage.shared-plan' };

/** A recent plan's key is this, then the time in milliseconds at which it was set aside. */
export const RECENT_PREFIX = 'shimakage.recent.';

/** The newest first. */
export function recentSlots(): Slot[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(RECENT_PREFIX) && /\.\d+$/.test(key));
    return keys
      .sort()
      .reverse()
      .map((key) => ({ storage: 'localStorage', key }));
  } catch {
    return [];
  }
}

/** Where a slot keeps what is no part of its plan. */
export function sideSlot({ storage, key }: Slot, topic: string): Slot {
  return { storage, key: `${key}.${topic}` };
}

export function readSlot({ storage, key }: Slot): string | undefined {
  try {
    return globalThis[storage].getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Undefined empties the slot. A write that is refused leaves it as it was. */
export function writeSlot({ storage, key }: Slot, text: string | undefined): StorageError | undefined {
  try {
    if (text === undefined) globalThis[storage].removeItem(key);
    else globalThis[storage].setItem(key, text);
    return undefined;
  } catch (error) {
    return error instanceof DOMException && error.name === 'QuotaExceededError' ? 'full' : 'unavailable';
  }
}

let storable: ((plan: Plan) => Plan) | undefined;

async function loadFormat(): Promise<typeof import('../../../plan/plan-json.ts')> {
  const format = await import('../../../plan/plan-json.ts');
  storable = format.storablePlan;
  return format;
}

/**
 * A version of the plan format, but with the keys of terrain addresses, since it stays in this browser. The format's
 * checks are not part of the first load, and a reload must not lose the edit that is waiting for them.
 */
export function slotText(plan: Plan): string {
  if (!storable) loadFormat().catch(() => undefined);
  return JSON.stringify({ ...(storable?.(plan) ?? plan), terrain: plan.terrain });
}

export async function planInSlot(text: string): Promise<Plan> {
  const { planFromJson } = await loadFormat();
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw inputError('bad-plan', {
      en: 'The autosaved plan is damaged: it is cut short, or is not JSON.',
      ja: '自動保存された計画が壊れています（途中で切れているか、JSON ではありません）。',
    });
  }
  return planFromJson(json, { en: 'The autosaved plan', ja: '自動保存された計画' });
}
