import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { sweepApi } from './sweep.ts';

if (parentPort) expose(sweepApi, nodeEndpoint(parentPort));
