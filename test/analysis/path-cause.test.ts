import { describe, expect, test } from 'vitest';
import { causeOf } from '../../src/analysis/path-cause.ts';
import { evaluatePath } from '../../src/coverage/path.ts';
import { DEFAULT_SETTINGS, linkOf } from '../../src/plan/settings.ts';

/** Open sea in 100 steps, with land of these heights at these steps. */
function causeOver(model, lengthKm, land = {}, antenna = undefined) {
  const distanceM = Float64Array.from({ length: 101 }, (_, step) => 10 * lengthKm * step);
  const profile = { distanceM, heightM: distanceM.map((_, step) => land[step] ?? 0) };
  const heading = { from: { lat: 34, lon: 132 }, bearingDeg: 180 };
  return causeOf(evaluatePath(profile, linkOf({ ...DEFAULT_SETTINGS, model }, 15), heading, antenna));
}

describe.each(['knife-edge', 'p1812'])('the cause of a loss by %s', (model) => {
  test('is the hill that stands furthest into the path, which need not be the highest', () => {
    expect(causeOver(model, 10, { 40: 300, 70: 60 })).toEqual({ kind: 'hill', sample: 40 });
    expect(causeOver(model, 10, { 50: 200, 97: 150 })).toEqual({ kind: 'hill', sample: 97 });
  });

  test("is the Earth's curve far out at sea, even past an islet", () => {
    expect(causeOver(model, 70)).toEqual({ kind: 'curvature' });
    expect(causeOver(model, 70, { 50: 3 })).toEqual({ kind: 'curvature' });
  });

  test('is only the distance on a short open path, unless the antenna faces away', () => {
    expect(causeOver(model, 0.3)).toEqual({ kind: 'distance' });
    const beam = { bearingDeg: 0, beamwidthDeg: 60, frontToBackDb: 20 };
    expect(causeOver(model, 0.3, {}, beam)).toEqual({ kind: 'antenna' });
  });
});
