import type { ReactElement } from 'react';
import type { PlotViewProps } from './plot-view-props.js';

/** The plot pane. It fills its parent, which must have a size. */
export function PlotView({ dimmed }: PlotViewProps): ReactElement {
  return <canvas role="img" aria-label="Plot" style={{ opacity: dimmed ? 0.4 : 1 }} />;
}
