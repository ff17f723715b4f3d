import { inputError } from '../../core/errors.ts';
import { checkMatches, READ_LIMITS } from '../../core/limits.ts';
import { emptyFile, errorAt, lineAt, lineLocation } from './location.ts';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Whether the text is meant as JSON, even under a comment. A table's title may start with a bracket too: "[Stations]". */
export function isMeantAsJson(text: string): boolean {
  const start = text.trimStart().slice(0, 4096);
  return /^(?:\{|\[\s*[{\]])|^(?:\/[/*]|```)[^{]*\{\s*"/.test(start);
}

/** Engines word their complaint differently, and not all of them say where. */
function lineOfFault(text: string, message: string): number | undefined {
  const line = /\bline (\d+)/.exec(message)?.[1];
  if (line !== undefined) return Number(line);
  const position = /\bposition (\d+)/.exec(message)?.[1];
  const excerpt = /^Unexpected token '(.)', (?:\.\.\.)?"(.*)"(?:\.\.\.)? is not/s.exec(message);
  const offset =
    excerpt === null
      ? Number(position)
      : text.indexOf(excerpt[1], text.indexOf(excerpt[2]) + excerpt[2].indexOf(excerpt[1]));
  return offset >= 0 ? lineAt(text, offset) : undefined;
}

export function parseJson(fileName: string, text: string): unknown {
  checkMatches(fileName, text, /[[{]/, READ_LIMITS.nodes, { en: 'lists and objects', ja: 'リストとオブジェクト' });
  try {
    return JSON.parse(text);
  } catch (error) {
    if (text.trim() === '') throw emptyFile(fileName);
    const message = error instanceof Error ? error.message : '';
    const stoppedAtEnd = Number(/\bposition (\d+)/.exec(message)?.[1]) >= text.trimEnd().length;
    if (stoppedAtEnd || /end of (?:JSON|data)|EOF/.test(message)) {
      throw inputError('bad-json', {
        en: `${fileName} ends too soon: it was cut short when it was saved or copied. Get the whole file again.`,
        ja: `${fileName} は途中で終わっています。保存かコピーの際に切れたようです。ファイル全体を入手し直してください。`,
      });
    }
    const line = lineOfFault(text, message);
    throw errorAt(line === undefined ? { en: fileName, ja: fileName } : lineLocation(fileName, line), 'bad-json', {
      en: 'This is not valid JSON. Look for a missing or extra comma, quote or bracket; JSON has no comments.',
      ja: 'JSON として正しくありません。コンマ、引用符、括弧の過不足を確認してください。JSON にコメントは書けません。',
    });
  }
}
