import { type Text, verbatim } from '../core/text.ts';
import type { ModelName } from './models.ts';

export const MODEL_NAMES: Readonly<Record<string, Text>> = {
  'knife-edge': { en: 'Knife-edge', ja: 'ナイフエッジ' },
  p1812: verbatim('P.1812'),
};

export const OTHER_MODEL: Readonly<Record<string, ModelName>> = { 'knife-edge': 'p1812', p1812: 'knife-edge' };
