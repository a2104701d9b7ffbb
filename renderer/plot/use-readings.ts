import { useEffect, useRef, useState } from 'react';
import type { Reading } from '../../core/plot/findings.js';
import type { Place } from './plot-view-props.js';
import { useLatest } from './use-latest.js';

const NONE: readonly Reading[] = [];

/**
 * The readings at a point, asked for again when it or `revision` changes. One question is under way at a
 * time, and only the newest waits its turn, so a slow formula cannot build up a queue.
 */
export function useReadings(
  read: (at: Place) => Promise<readonly Reading[]>,
  at: Place | undefined,
  revision: unknown,
): readonly Reading[] {
  const [readings, setReadings] = useState(NONE);
  if (!at && readings !== NONE) setReadings(NONE);
  const reader = useLatest(read);
  const queue = useRef<{ busy: boolean; next?: Place }>({ busy: false });
  const [x, y, y2] = [at?.x, at?.y, at?.y2];
  useEffect(() => {
    const state = queue.current;
    state.next = x === undefined || y === undefined ? undefined : { x, y, y2 };
    if (state.busy) return;
    const drain = async (): Promise<void> => {
      state.busy = true;
      while (state.next) {
        const point = state.next;
        state.next = undefined;
        // A failure is the worksheet's, and is already shown on its line.
        setReadings(await reader.current(point).catch(() => NONE));
      }
      state.busy = false;
    };
    void drain();
  }, [x, y, y2, revision, reader]);
  return readings;
}
