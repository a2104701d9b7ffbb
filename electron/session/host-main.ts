import { parentPort } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import type { HostEvents } from './host-api.js';
import { serveHost } from './host-service.js';

if (!parentPort) throw new Error('The host runs on a worker thread.');
const port = parentPort;

const service = serveHost({
  emit: (event) => void rpc.emit(event),
  progress: (job, fraction) => void rpc.progress(job, fraction),
});

const rpc = createBirpc<HostEvents, typeof service>(service, {
  post: (message) => port.postMessage(message),
  on: (listener) => port.on('message', listener),
  eventNames: ['emit', 'progress'],
});
