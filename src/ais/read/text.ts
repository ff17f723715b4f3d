import { inputError } from '../../core/errors.ts';
import { lineSplitter, MAX_LINE_CHARACTERS, type Sink } from '../../formats/read/rows.ts';
import type { LogBuilder } from './builder.ts';
import { csvReader, missingHeader } from './csv.ts';
import { LineReader } from './lines.ts';
import type { TimeReader } from './time-reader.ts';

/** How much of a file is looked at for a table's header. */
const HEAD_CHARACTERS = 32_768;

/** What a power cut, DOS or joining files leaves in a line: zeros, Ctrl-Z, a byte-order mark. */
const isBlank = (line: string): boolean => /^[\s\p{Cc}]*$/u.test(line);

function tableSink(fileName: string, header: string, log: LogBuilder, times: TimeReader): Sink<string> {
  let otherLines = 0;
  const table = csvReader(fileName, log, times, () => otherLines--);
  table.push(header);
  const lines = lineSplitter((line) => {
    const blank = isBlank(line);
    if (blank) log.skipped.blank++;
    else otherLines++;
    table.push(blank ? '\n' : `${line}\n`);
  });
  return {
    push: lines.push,
    end(): void {
      lines.end();
      table.end();
      log.skipped.notAis += otherLines;
    },
  };
}

function sentenceSink(log: LogBuilder, times: TimeReader): Sink<string> {
  const reader = new LineReader(log, times);
  const lines = lineSplitter((line) => {
    times.line++;
    if (isBlank(line)) log.skipped.blank++;
    else reader.push(line);
  });
  return {
    push: lines.push,
    end(): void {
      lines.end();
      reader.end();
    },
  };
}

/** Reads one file's text, in chunks, as a table if it has a header and otherwise as sentences and JSON. */
export function textReader(fileName: string, log: LogBuilder, times: TimeReader): Sink<string> {
  let sink: Sink<string> | undefined;
  let head = '';
  let unbroken = 0;

  const open = (): Sink<string> => {
    // A JSON record's keys would pass for a header.
    const header = /^\s*(?:\[\s*)?\{\s*"/.test(head) ? undefined : missingHeader(head);
    const opened = header === undefined ? sentenceSink(log, times) : tableSink(fileName, header, log, times);
    opened.push(head);
    return opened;
  };

  return {
    push(chunk: string): void {
      unbroken = /[\r\n]/.test(chunk) ? 0 : unbroken + chunk.length;
      if (unbroken > MAX_LINE_CHARACTERS) {
        throw inputError('not-a-log', {
          en: `${fileName} has a line of more than a million characters. Give a text log with one message a line; for a JSON list: jq -c '.[]' FILE > log.jsonl`,
          ja: `${fileName} に 100 万文字を超える行があります。1 行に 1 メッセージのテキストログを指定してください（JSON の配列は jq -c '.[]' FILE > log.jsonl で変換）。`,
        });
      }
      if (sink !== undefined) sink.push(chunk);
      else head += chunk;
      if (sink === undefined && head.length >= HEAD_CHARACTERS) sink = open();
    },
    end: () => (sink ?? open()).end(),
  };
}
