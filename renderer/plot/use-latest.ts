import { type RefObject, useLayoutEffect, useRef } from 'react';

/** For handlers and timers that outlive a render and need the newest value. */
export function useLatest<T>(value: T): RefObject<T> {
  const latest = useRef(value);
  useLayoutEffect(() => {
    latest.current = value;
  });
  return latest;
}
