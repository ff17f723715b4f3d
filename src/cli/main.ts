#!/usr/bin/env node
import { CommanderError } from 'commander';
import { errorText, isAbort, ShimakageError } from '../core/errors.ts';
import { createProgram } from './program.ts';
import { printable } from './table.ts';

const EXIT = { failure: 1, badInput: 2 } as const;

/** Says what went wrong in a sentence, and gives the exit code. */
function report(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.badInput;
  console.error(isAbort(error) ? 'Stopped. No file was changed.' : `Error: ${printable(errorText(error).en)}`);
  return error instanceof ShimakageError && error.kind === 'input' ? EXIT.badInput : EXIT.failure;
}

process.stdout.on('error', ({ code }: NodeJS.ErrnoException) => {
  // A reader such as `head` that has had enough is no fault.
  if (code === 'EPIPE') return;
  console.error(`Error: The result could not be printed: ${code === 'ENOSPC' ? 'the disk is full' : code}.`);
  process.exitCode = EXIT.failure;
});
// There is nowhere left to tell of this, as after the terminal has closed.
process.stderr.on('error', () => undefined);

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    process.exitCode = report(error);
  });
