// Preloaded into the command. As the second output file is flushed to disk, it prints the folder's files and sends the
// process the real signal that SIGNAL names. A signal from outside would race with the writing, which takes milliseconds.
import { readdirSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';

const handle = await open(new URL(import.meta.url));
const fileHandle = Object.getPrototypeOf(handle);
await handle.close();

const { datasync } = fileHandle;
let flushes = 0;
fileHandle.datasync = async function () {
  if (++flushes === 2) {
    console.log(JSON.stringify(readdirSync('.')));
    process.kill(process.pid, process.env.SIGNAL);
    await setTimeout(100);
  }
  return datasync.call(this);
};
