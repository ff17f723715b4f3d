import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { hostsNamedBy, type Plan } from '../../../plan/plan.ts';
import { withTerrainInUse } from '../../state/terrain.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { t } from '../../ui/preferences.ts';

interface Question {
  readonly hosts: readonly string[];
  readonly answer: (allowed: boolean) => void;
}

const SERVICE_HOSTS = { mapterhorn: 'tiles.mapterhorn.com', gsi: 'cyberjapandata.gsi.go.jp' } as const;

const WORLDCOVER_HOST = 'esa-worldcover.s3.eu-central-1.amazonaws.com';

const question = signal<Question>();

/** The page asks the worldwide service and OpenFreeMap whatever the plan, so naming those adds nothing. */
function contactedBy(plan: Plan): string[] {
  const services = plan.terrain.flatMap((source) =>
    source.kind === 'service' && source.name !== 'aws' ? SERVICE_HOSTS[source.name] : [],
  );
  const usesWorldCover = plan.cover?.some((map) => map.kind === 'service' && map.name === 'worldcover');
  return [...new Set([...hostsNamedBy(plan), ...services, ...(usesWorldCover ? [WORLDCOVER_HOST] : [])])];
}

/** Whether the plan may be opened. The user is asked about each host that their present plan does not already use. */
export async function mayContactHosts(opened: Plan, present: Plan): Promise<boolean> {
  const known = contactedBy(withTerrainInUse(present));
  const hosts = contactedBy(opened).filter((host) => !known.includes(host));
  question.peek()?.answer(false);
  if (hosts.length === 0) return true;
  return new Promise((resolve) => {
    const answer = (allowed: boolean): void => {
      question.value = undefined;
      resolve(allowed);
    };
    question.value = { hosts, answer };
  });
}

export function ConsentDialog(): VNode | null {
  if (!question.value) return null;
  const { hosts, answer } = question.value;
  return (
    <Dialog title={{ en: 'Download terrain?', ja: '地形データを取得しますか' }} onClose={() => answer(false)}>
      <p>{t({ en: 'This plan takes its terrain from:', ja: 'この計画は、次のホストから地形データを取得します。' })}</p>
      <ul class="hosts">
        {hosts.map((host) => (
          <li key={host}>{host}</li>
        ))}
      </ul>
      <p>
        {t({
          en: 'A host learns your IP address and the area that you look at, and its heights decide the map. Nothing has been contacted yet.',
          ja: 'ホストには IP アドレスと表示する範囲が伝わり、計算結果はそのホストの標高で決まります。まだ接続はしていません。',
        })}
      </p>
      <div class="row">
        <Button kind="primary" label={{ en: 'Allow and open', ja: '許可して開く' }} onClick={() => answer(true)} />
        <Button label={{ en: 'Do not open', ja: '開かない' }} onClick={() => answer(false)} />
      </div>
    </Dialog>
  );
}
