import { describe, expect, test } from 'vitest';
import { planInSlot } from '../../src/app/features/plans/slots.ts';
import { readPlan, writePlan } from '../../src/formats/plan-file.ts';
import { PLAN_VERSION } from '../../src/plan/plan.ts';
import { planInLink } from '../../src/plan/share-link.ts';
import { file, fixture, fixtureText } from '../input/support.ts';

// These files are never edited: they are what users already have on their disks and in their mail.
const { $schema: _, ...VERSION_1 } = JSON.parse(fixtureText('plan/version-1.json'));
const LINK = fixtureText('plan/version-1-link.txt').trim();

/** All that the version 1 plan says, under the present names. */
const EXPECTED = { ...VERSION_1, version: PLAN_VERSION };

const openWith = (fields) => readPlan(file('plan.json', JSON.stringify({ format: 'shimakage-plan', ...fields })));

describe('a plan of version 1', () => {
  test.each([
    ['a file', () => readPlan(fixture('plan/version-1.json'))],
    ['an autosave', () => planInSlot(JSON.stringify(VERSION_1))],
    ['a share link', () => planInLink(LINK)],
  ])('opens whole from %s, and is saved as the present version', async (_, open) => {
    const plan = await open();
    expect(plan).toMatchObject(EXPECTED);
    expect(readPlan(file('again.json', writePlan(plan)))).toEqual(plan);
  });

  test('takes its ship and noise from its link budget, and keeps its thresholds', () => {
    const settingsWith = (budget) => openWith({ version: 1, budget }).settings;
    expect(settingsWith(null)).toMatchObject({ ship: 'class-a', noise: 'noisy', thresholds: [120, 130] });
    expect(settingsWith({ powerW: 2, noiseDbm: -119 })).toMatchObject({
      ship: 'class-b-cs',
      noise: 'residential',
      thresholds: [120, 130],
    });
    expect(settingsWith({ noiseDbm: -108.5 }).noise).toBe(-108.5);
  });
});

test('a plan that chooses a ship and states no thresholds has that ship’s', () => {
  // 2 W is 8 dB less than 12.5 W.
  expect(openWith({ version: 2, settings: { ship: 'class-b-cs' } }).settings.thresholds).toEqual([112, 122]);
});
