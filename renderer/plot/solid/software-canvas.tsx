import { type ReactElement, useLayoutEffect, useRef } from 'react';
import type { Picture } from '../../../core/scene/picture.js';
import { type RenderOptions, renderSolids } from '../../../core/solid/render-solids.js';

/** The picture is smoothed once it has stood still for this many milliseconds. */
const SETTLE = 200;

export function SoftwareCanvas(props: RenderOptions & { readonly picture: Picture }): ReactElement {
  const { picture, width, height, pixelRatio, theme, camera, room } = props;
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const paint = (draft: boolean): void => {
      if (!canvas.current) return;
      const options = { width, height, pixelRatio: draft ? 1 : pixelRatio, theme, camera, room, draft };
      const { columns, rows, cells } = renderSolids(picture, options).image;
      Object.assign(canvas.current, { width: columns, height: rows });
      canvas.current
        .getContext('2d')
        ?.putImageData(new ImageData(new Uint8ClampedArray(cells), columns, rows), 0, 0);
    };
    paint(true);
    const timer = setTimeout(paint, SETTLE, false);
    return () => clearTimeout(timer);
  }, [picture, width, height, pixelRatio, theme, camera, room]);
  return <canvas ref={canvas} className="solid-layer" />;
}
