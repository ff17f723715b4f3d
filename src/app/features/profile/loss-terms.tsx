import type { VNode } from 'preact';
import { type Text, verbatim } from '../../../core/text.ts';
import type { ExactPath } from '../../../coverage/path.ts';
import type { KnifeEdgeLoss, TwoEdgeEstimate } from '../../../propagation/knife-edge/path.ts';
import { type TermLoss, termsOf } from '../../../propagation/models.ts';
import { type NamedObstacle, obstaclesOf } from '../../state/path.ts';
import { t } from '../../ui/preferences.ts';
import { Table } from '../../ui/table.tsx';
import { formatDb, formatDistance, formatHeight, formatNumber } from '../../ui/units.ts';

interface Row extends Omit<TermLoss, 'key'> {
  readonly key?: string;
  /** It is the smaller of two alternatives, and does not enter the total. */
  readonly unused?: boolean;
}

const OBSTACLE_NAMES: Readonly<Record<NamedObstacle['kind'], Text>> = {
  main: { en: 'Main edge', ja: '主エッジの回折損' },
  edge: { en: 'Edge', ja: 'エッジの回折損' },
  blocker: { en: 'Fresnel blocking', ja: 'フレネル帯の遮蔽' },
};

/** Each edge and blocker has a row of its own, in place of their sums. */
function rowsByEdge(path: ExactPath, loss: KnifeEdgeLoss, rows: readonly Row[]): Row[] {
  const seaWins = loss.smoothEarthDb > loss.diffractionDb + loss.fresnelDb;
  const { distanceM, heightM } = path.profile;
  const obstacles = obstaclesOf(path).map(({ kind, name, sample, lossDb }) => ({
    name: { en: `${OBSTACLE_NAMES[kind].en} ${name}`, ja: `${OBSTACLE_NAMES[kind].ja} ${name}` },
    detail: verbatim(`${formatDistance(distanceM[sample])} · ${formatHeight(heightM[sample] + path.waterLevelM)}`),
    lossDb,
    unused: seaWins,
  }));
  return rows.flatMap((row): Row[] => {
    if (row.key === 'diffractionDb') return obstacles;
    if (row.key === 'fresnelDb') return [];
    if (row.key !== 'smoothEarthDb') return [row];
    return path.link.flatEarth ? [] : [{ ...row, unused: !seaWins && obstacles.length > 0 }];
  });
}

function TwoEdges({
  estimate,
  freeSpaceDb,
}: {
  readonly estimate: TwoEdgeEstimate;
  readonly freeSpaceDb: number;
}): VNode {
  const { firstDb, secondDb, correctionDb, diffractionDb, trustworthy } = estimate;
  const sum = `${[firstDb, secondDb, correctionDb].map((termDb) => formatNumber(termDb, 1)).join(' + ')} = ${formatDb(diffractionDb)}`;
  const total = formatDb(freeSpaceDb + diffractionDb);
  return (
    <p class="help">
      {t({
        en: `In Yamamoto's paper, eq. 6 for two like edges gives ${sum}, or ${total} in all. It needs each edge over 15 dB, which ${trustworthy ? 'holds' : 'does not hold'} here. The map does not use it.`,
        ja: `山本の論文の式 (6)（同程度の 2 つのエッジ）では ${sum}、合計 ${total} です。各エッジが 15 dB を超えることが条件で、この経路は${trustworthy ? '満たします' : '満たしません'}。地図には使いません。`,
      })}
    </p>
  );
}

export function LossTerms({ path }: { readonly path: ExactPath }): VNode {
  const { loss, totalDb } = path;
  const all = termsOf(loss, path);
  const terms: Row[] = 'edges' in loss ? rowsByEdge(path, loss, all) : all;
  return (
    <>
      <Table
        label={{ en: 'The loss, term by term', ja: '損失の内訳' }}
        columns={[{ title: { en: 'Term', ja: '内訳' } }, { title: { en: 'Loss', ja: '損失' }, unit: 'dB' }]}
        rows={terms.map(({ name, detail, lossDb, unused }) => [
          <span key="name" class={unused ? 'muted' : undefined}>
            {t(name)} {detail && <small class="muted">{t(detail)}</small>}
          </span>,
          unused ? <span class="muted">({formatNumber(lossDb, 1)})</span> : formatNumber(lossDb, 1),
        ])}
        total={[t({ en: 'Total', ja: '合計' }), formatNumber(totalDb, 1)]}
      />
      {terms.some(({ unused }) => unused) && (
        <p class="help">
          {t({ en: 'Only the larger of land and sea counts.', ja: '陸と海面のうち大きい方だけを加えます。' })}
        </p>
      )}
    </>
  );
}

/** The knife-edge model's own symbols and checks. */
export function EdgeDetails({ path }: { readonly path: ExactPath }): VNode {
  const { loss } = path;
  const nus = obstaclesOf(path).map(({ name, nu }) => `${name}: ${formatNumber(nu, 2)}`);
  return (
    <>
      {nus.length > 0 && (
        <p class="help">
          {t({ en: 'Diffraction parameter ν', ja: '回折パラメーター ν' })} · {nus.join(' · ')}
        </p>
      )}
      {'twoEdge' in loss && loss.twoEdge && <TwoEdges estimate={loss.twoEdge} freeSpaceDb={loss.freeSpaceDb} />}
    </>
  );
}
