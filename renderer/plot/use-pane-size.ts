import { type RefObject, useLayoutEffect, useState } from 'react';
import type { PaneSize } from './plot-view-props.js';
import { useLatest } from './use-latest.js';

/** Follows an element's size, and the pixel ratio of whichever screen it is on. A hidden element keeps its last. */
export function usePaneSize(
  element: RefObject<HTMLElement | null>,
  onChange: (size: PaneSize, previous: PaneSize | undefined) => void,
): PaneSize | undefined {
  const [size, setSize] = useState<PaneSize>();
  const notify = useLatest(onChange);
  useLayoutEffect(() => {
    const pane = element.current;
    if (!pane) return undefined;
    let known: PaneSize | undefined;
    const measure = (): void => {
      const next = {
        width: pane.clientWidth,
        height: pane.clientHeight,
        pixelRatio: window.devicePixelRatio,
      };
      const same =
        known?.width === next.width && known.height === next.height && known.pixelRatio === next.pixelRatio;
      if (same || next.width === 0 || next.height === 0) return;
      setSize(next);
      notify.current(next, known);
      known = next;
    };
    const stop = new AbortController();
    const watchRatio = (): void => {
      measure();
      const query = matchMedia(`(resolution: ${window.devicePixelRatio}dppx)`);
      query.addEventListener('change', watchRatio, { once: true, signal: stop.signal });
    };
    watchRatio();
    const observer = new ResizeObserver(measure);
    observer.observe(pane);
    return () => {
      stop.abort();
      observer.disconnect();
    };
  }, [element, notify]);
  return size;
}
