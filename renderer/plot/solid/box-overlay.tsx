import type { ReactElement } from 'react';
import type { BoxFrame, FrameLine } from '../../../core/scene/solid-image.js';
import type { Theme } from '../../../core/scene/theme.js';

interface BoxProps {
  readonly frame: BoxFrame;
  readonly theme: Theme;
}

const ANCHORS = { left: 'start', center: 'middle', right: 'end' } as const;

export function BoxLines({ frame, theme }: BoxProps): ReactElement {
  const path = (role: FrameLine['role']): string =>
    frame.lines
      .flatMap((line) => (line.role === role ? `M${line.x1} ${line.y1}L${line.x2} ${line.y2}` : []))
      .join('');
  return (
    <svg className="solid-layer" aria-hidden>
      <path d={path('grid')} stroke={theme.majorGrid} />
      <path d={path('axis')} stroke={theme.axis} />
    </svg>
  );
}

export function BoxLabels({ frame, theme }: BoxProps): ReactElement {
  return (
    <svg className="solid-layer solid-labels" fill={theme.text} stroke={theme.background} aria-hidden>
      {frame.labels
        .filter(({ role }) => role !== 'caption')
        .map(({ role, text, x, y, align }, i) => (
          <text key={i} className={`solid-${role}`} x={x} y={y} textAnchor={ANCHORS[align]}>
            {text}
          </text>
        ))}
    </svg>
  );
}
