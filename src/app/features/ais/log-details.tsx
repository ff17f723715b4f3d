import type { VNode } from 'preact';
import type { ComparisonView, LogRequest, LogSummary } from '../../../../workers/services/ais.ts';
import { BREAKS } from '../../../ais/compare/passages.ts';
import { mixedReceivers } from '../../../ais/compare/warnings.ts';
import { type Receiver, SKIP_REASONS, USES } from '../../../ais/log.ts';
import { zoneToUtc } from '../../../ais/read/time-zone.ts';
import { type Text, verbatim } from '../../../core/text.ts';
import { Select } from '../../ui/choice.tsx';
import { t } from '../../ui/preferences.ts';
import { Fold } from '../../ui/section.tsx';
import { Table } from '../../ui/table.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { formatNumber } from '../../ui/units.ts';
import { chosenReceiver, readAgain } from './log-state.ts';

const DATE_ORDERS = [
  { value: '', label: { en: 'As the log shows', ja: 'ログから判断' } },
  { value: 'dmy', label: { en: 'Day, month, year', ja: '日・月・年' } },
  { value: 'mdy', label: { en: 'Month, day, year', ja: '月・日・年' } },
  { value: 'ymd', label: { en: 'Year, month, day', ja: '年・月・日' } },
] as const;

export function ReceiverChoice({ receivers }: { readonly receivers: readonly Receiver[] }): VNode | null {
  const mixed = mixedReceivers(receivers);
  if (mixed.length === 0) return null;
  const named = mixed.map(({ name, reports }) => ({
    value: name,
    label: verbatim(`${name} (${formatNumber(reports)})`),
  }));
  return (
    <Select
      label={{ en: 'Receiver', ja: '受信機' }}
      value={chosenReceiver.value ?? ''}
      options={[{ value: '', label: { en: 'All together', ja: 'すべて' } }, ...named]}
      onChange={(name) => (chosenReceiver.value = name || undefined)}
    />
  );
}

export function TimeOptions({ request }: { readonly request: LogRequest }): VNode {
  const setZone = (text: string): void => {
    const timeZone = text.trim() || undefined;
    // A wrong name is refused here, under the field, before a long log is read again.
    if (timeZone) zoneToUtc(timeZone);
    readAgain({ timeZone });
  };
  return (
    <>
      <Select
        label={{ en: 'Date order', ja: '日付の並び順' }}
        value={request.dateOrder ?? ''}
        options={DATE_ORDERS}
        onChange={(dateOrder) => readAgain({ dateOrder: dateOrder || undefined })}
      />
      <TextField
        label={{ en: 'Time zone', ja: 'タイムゾーン' }}
        placeholder={verbatim('UTC, Asia/Tokyo, +09:00')}
        value={request.timeZone ?? ''}
        onCommit={setZone}
      />
    </>
  );
}

interface CountsProps<Key extends string> {
  readonly title: Text;
  readonly unit: Text;
  readonly names: Readonly<Record<Key, Text>>;
  readonly counts: Readonly<Record<Key, number>>;
}

function Counts<Key extends string>({ title, unit, names, counts }: CountsProps<Key>): VNode | null {
  const keys = (Object.keys(names) as Key[]).filter((key) => counts[key] > 0);
  const rows = keys.map((key) => [t(names[key]), formatNumber(counts[key])]);
  return rows.length === 0 ? null : <Table label={title} columns={[{ title }, { title: unit }]} rows={rows} />;
}

interface LinesFoldProps {
  readonly log: LogSummary;
  readonly view: ComparisonView | undefined;
  readonly request: LogRequest;
}

export function LinesFold({ log, view, request }: LinesFoldProps): VNode {
  const lines = { en: 'Lines', ja: '行数' };
  const count = formatNumber(log.lines);
  return (
    <Fold title={{ en: 'What was read', ja: '読み込みの内訳' }} aside={t({ en: `${count} lines`, ja: `${count} 行` })}>
      <Counts title={{ en: 'Used for', ja: '使った行' }} unit={lines} names={USES} counts={log.used} />
      <Counts title={{ en: 'Not used', ja: '使わなかった行' }} unit={lines} names={SKIP_REASONS} counts={log.skipped} />
      {view && (
        <Counts
          title={{ en: 'Not counted as missed', ja: '欠落に数えなかった区間' }}
          unit={{ en: 'Stretches', ja: '区間数' }}
          names={BREAKS}
          counts={view.breaks}
        />
      )}
      <TimeOptions request={request} />
    </Fold>
  );
}
