// Imported for its effect, on both sides of a worker: comlink alone would drop an error's code and its Japanese text.
import { type TransferHandler, transferHandlers } from 'comlink';
import { type ErrorKind, ShimakageError } from './errors.ts';
import type { Text } from './text.ts';

interface Thrown {
  readonly value: unknown;
}

interface OwnError {
  readonly own: { readonly kind: ErrorKind; readonly code: string; readonly text: Text };
}

const general = transferHandlers.get('throw') as TransferHandler<Thrown, object>;

const keepingOwnErrors: TransferHandler<Thrown, OwnError | object> = {
  canHandle: general.canHandle,
  serialize(thrown: Thrown): [OwnError | object, Transferable[]] {
    if (!(thrown.value instanceof ShimakageError)) return general.serialize(thrown);
    const { kind, code, text } = thrown.value;
    return [{ own: { kind, code, text } }, []];
  },
  deserialize(sent: OwnError | object): Thrown {
    if ('own' in sent) throw new ShimakageError(sent.own.kind, sent.own.code, sent.own.text);
    return general.deserialize(sent);
  },
};

transferHandlers.set('throw', keepingOwnErrors as TransferHandler<unknown, unknown>);
