import { type CanvasHTMLAttributes, type ReactElement, useLayoutEffect, useRef } from 'react';
import type { Command } from '../../core/scene/command.js';
import type { Medium } from '../../core/scene/medium.js';
import type { Theme } from '../../core/scene/theme.js';
import type { PaneSize } from './plot-view-props.js';
import { SceneSurface } from './scene-surface.js';

interface SceneCanvasProps extends CanvasHTMLAttributes<HTMLCanvasElement> {
  readonly size: PaneSize;
  readonly theme: Theme;
  /** Pixels of the page to one of the layout. */
  readonly zoom?: number;
  /** The canvas is painted again when this changes, so it should be memoised. */
  readonly layout: (medium: Medium) => readonly Command[];
}

const BURST_MS = 80;
const LONGEST_BURST = 2;

/** A keystroke's picture is painted at once. In an animation, however many changes arrive within a frame, it is painted once. */
export function SceneCanvas({
  size,
  theme,
  layout,
  zoom = 1,
  ...attributes
}: SceneCanvasProps): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const surface = useRef<SceneSurface>(null);
  const due = useRef<() => void>(null);
  const changes = useRef<number[]>([]);
  useLayoutEffect(() => {
    const draw = (): void => {
      if (canvas.current)
        (surface.current ??= new SceneSurface(canvas.current)).draw(size, theme, layout, zoom);
    };
    const now = performance.now();
    changes.current = [...changes.current.filter((time) => now - time < BURST_MS), now];
    const isolated = !due.current && changes.current.length <= LONGEST_BURST;
    if (isolated) draw();
    // A frame already asked for is kept: asking anew from inside a frame would put the painting off.
    else if (!due.current) {
      requestAnimationFrame(() => {
        const latest = due.current;
        due.current = null;
        latest?.();
      });
    }
    if (!isolated) due.current = draw;
    document.fonts.addEventListener('loadingdone', draw);
    return () => document.fonts.removeEventListener('loadingdone', draw);
  }, [size, theme, layout, zoom]);
  return <canvas ref={canvas} {...attributes} />;
}
