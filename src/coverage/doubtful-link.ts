// On measured drives over land the knife-edge model read 19 dB too well, so a link gets the other model's opinion.
import type { Text } from '../core/text.ts';
import type { Warning } from '../core/warnings.ts';
import type { Settings } from '../plan/settings.ts';
import { MODELS, modelOf, otherModel } from '../propagation/models.ts';

interface BothLosses {
  readonly lossDb: number;
  readonly otherDb: number;
}

/** Whether the other model puts the link in shadow, and the map's own does not. */
export function isDoubtful({ lossDb, otherDb }: BothLosses, { thresholds: [, marginalDb] }: Settings): boolean {
  return otherDb > marginalDb && lossDb <= marginalDb;
}

/** `name` is the repeater's or the site's, as a sentence would have it. */
export function doubtfulLinkWarnings(name: Text, link: BothLosses, settings: Settings): Warning[] {
  if (!isDoubtful(link, settings)) return [];
  const [own, other] = [modelOf(settings).label, MODELS[otherModel(settings)].label];
  const [ownDb, otherDb, limitDb] = [link.lossDb.toFixed(1), link.otherDb.toFixed(1), settings.thresholds[1]];
  const text = {
    en: `The link from ${name.en} may fail: ${other.en} gives ${otherDb} dB, over ${limitDb} dB, where ${own.en} gives ${ownDb} dB. Measure it before you build, or raise an antenna.`,
    ja: `${name.ja}からの回線は通じないおそれがあります。損失は${own.ja}では ${ownDb} dB ですが、${other.ja}では ${otherDb} dB で、${limitDb} dB を超えます。建設の前に実測するか、アンテナを高くしてください。`,
  };
  return [{ code: 'doubtful-link', text }];
}
