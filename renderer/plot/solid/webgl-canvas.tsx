import { type ReactElement, useEffect, useLayoutEffect, useRef, useState } from 'react';
import type { Picture } from '../../../core/scene/picture.js';
import type { Theme } from '../../../core/scene/theme.js';
import type { Size } from '../../../core/scene/view.js';
import type { Projection } from '../../../core/solid/projection.js';
import type { Stage } from '../../../core/solid/stage.js';
import type { WebGlPainter } from './webgl-painter.js';

interface WebGlCanvasProps extends Size {
  readonly picture: Picture;
  readonly stage: Stage;
  readonly projection: Projection;
  readonly theme: Theme;
  readonly pixelRatio: number;
  /** Must not change between renders. */
  readonly onFailure: () => void;
}

export function WebGlCanvas(props: WebGlCanvasProps): ReactElement {
  const { picture, stage, projection, theme, width, height, pixelRatio, onFailure } = props;
  const holder = useRef<HTMLDivElement>(null);
  const [painter, setPainter] = useState<WebGlPainter>();

  useEffect(() => {
    let made: WebGlPainter | undefined;
    let wanted = true;
    import('./webgl-painter.js')
      .then(({ WebGlPainter }) => {
        if (wanted && holder.current) setPainter((made = new WebGlPainter(holder.current)));
      })
      .catch(onFailure);
    return () => {
      wanted = false;
      made?.dispose();
    };
  }, [onFailure]);

  // Layout effects, so that the solids and the axes round them change in the same frame.
  useLayoutEffect(() => painter?.show(picture, stage, theme), [painter, picture, stage, theme]);
  useLayoutEffect(
    () => painter?.paint(projection, { width, height }, pixelRatio),
    [painter, picture, theme, projection, width, height, pixelRatio],
  );
  return <div ref={holder} className="solid-layer" />;
}
