import type { ReactElement } from 'react';
import type { Size } from '../../core/scene/view.js';
import { shortTitle } from './describe.js';
import type { Trace } from './trace.js';

interface ReadOutProps {
  readonly trace: Trace;
  readonly pane: Size;
  readonly title: string;
  readonly color: string;
  /** Such as how to copy it. */
  readonly hint?: string;
}

const OFFSET = 14;
/** About the most that a card needs; nearer to an edge than this, it opens the other way. */
const ROOM = { width: 300, height: 120 };

export function ReadOut({ trace, pane, title, color, hint }: ReadOutProps): ReactElement {
  const { x, y } = trace;
  const opensLeft = x > Math.max(pane.width - ROOM.width, pane.width / 2);
  const place = {
    ...(opensLeft ? { right: pane.width - x + OFFSET } : { left: x + OFFSET }),
    ...(y < ROOM.height ? { top: y + OFFSET } : { bottom: pane.height - y + OFFSET }),
  };
  return (
    <>
      {trace.onMark && <div className="plot-marker" style={{ left: x, top: y, background: color }} />}
      <div className="plot-card plot-read-out" role="tooltip" style={place}>
        <div className="plot-read-out-title">{trace.heading ?? shortTitle(title)}</div>
        {[trace.coordinates, ...trace.values].map((line, i) => (
          <div key={i} className="plot-read-out-value">
            {line}
          </div>
        ))}
        {hint && <div className="plot-read-out-hint">{hint}</div>}
      </div>
    </>
  );
}
