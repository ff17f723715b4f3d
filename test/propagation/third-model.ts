// A trivial model, added to the registry as any other would be. Import it before the code that is to use it.
import { FREE_SPACE_TERM } from '../../src/propagation/model.ts';
import { MODELS } from '../../src/propagation/models.ts';

/** 100 dB, and 1 dB for each kilometre. */
const totalDb = (distanceM) => 100 + distanceM / 1000;

MODELS.linear = {
  label: { en: 'Linear', ja: '線形' },
  settings: ['n0'],
  terms: [FREE_SPACE_TERM, { key: 'rangeDb', name: { en: 'Range', ja: '距離' } }],
  caption: ({ n0 }) => ({ en: `Linear model at ${n0} N`, ja: `線形モデル（${n0} N）` }),
  earthRadiusM: () => 5e6,
  mapWarnings: () => [{ code: 'linear', text: { en: 'It ignores the ground.', ja: '地形を無視します。' } }],
  path({ distanceM }) {
    const lossDb = totalDb(distanceM.at(-1));
    return { model: 'linear', freeSpaceDb: 100, rangeDb: lossDb - 100, totalDb: lossDb, warnings: [] };
  },
  sweeper: (_, { stepM }) => ({
    sweep({ lastSample }, lossDb) {
      for (let sample = 1; sample <= lastSample; sample++) lossDb[sample] = totalDb(sample * stepM);
    },
  }),
};
