import { type CanvasHTMLAttributes, type ReactElement, useLayoutEffect, useRef } from 'react';
import type { Command } from '../../core/scene/command.js';
import type { Medium } from '../../core/scene/medium.js';
import type { Theme } from '../../core/scene/theme.js';
import type { PaneSize } from './plot-view-props.js';
import { SceneSurface } from './scene-surface.js';

interface SceneCanvasProps extends CanvasHTMLAttributes<HTMLCanvasElement> {
  readonly size: PaneSize;
  readonly theme: Theme;
  /** The canvas is painted again when this changes, so it should be memoised. */
  readonly layout: (medium: Medium) => readonly Command[];
}

/** However many changes arrive within a frame, it is painted once. */
export function SceneCanvas({ size, theme, layout, ...attributes }: SceneCanvasProps): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const surface = useRef<SceneSurface>(null);
  const due = useRef<() => void>(null);
  useLayoutEffect(() => {
    const draw = (): void => {
      if (canvas.current) (surface.current ??= new SceneSurface(canvas.current)).draw(size, theme, layout);
    };
    // A frame already asked for is kept: asking anew from inside a frame would put the painting off.
    if (!due.current) {
      requestAnimationFrame(() => {
        const latest = due.current;
        due.current = null;
        latest?.();
      });
    }
    due.current = draw;
    document.fonts.addEventListener('loadingdone', draw);
    return () => document.fonts.removeEventListener('loadingdone', draw);
  }, [size, theme, layout]);
  return <canvas ref={canvas} {...attributes} />;
}
