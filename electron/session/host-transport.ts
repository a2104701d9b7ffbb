import type { LiveEvent } from '../../core/ipc/live.js';
import type { Layer } from '../../core/scene/mark.js';

type Numbers = Float64Array | Uint32Array | Uint8Array;

/** Shared memory cannot go to another process, and a part of a buffer would take the whole along. */
function own<T extends Numbers>(array: T): T {
  const isOwn = array.buffer instanceof ArrayBuffer && array.byteLength === array.buffer.byteLength;
  return isOwn ? array : (array.slice() as T);
}

function ownArrays<T extends object>(holder: T): T {
  const entries = Object.entries(holder).map(([key, value]: [string, unknown]) => [
    key,
    ArrayBuffer.isView(value) ? own(value as Numbers) : value,
  ]);
  return Object.fromEntries(entries) as T;
}

/** The event in a form that can be sent on to the page. */
export function unshared(event: LiveEvent): LiveEvent {
  if (event.kind !== 'frame') return event;
  const { frame } = event;
  const layers = frame.picture.layers.map((layer): Layer => ({
    ...layer,
    marks: layer.marks.map(ownArrays),
    solids: layer.solids?.map(ownArrays),
  }));
  return { ...event, frame: { ...frame, picture: { ...frame.picture, layers } } };
}
