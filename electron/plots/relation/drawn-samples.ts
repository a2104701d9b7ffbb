import type { Drawing } from '../../../core/scene/mark.js';
import { apart } from '../common/marks.js';
import type { Samples } from '../common/plotter.js';
import { polylineSamples } from '../common/samples.js';

/** The lines and dots of a drawing, and the outlines of its solid areas. */
export function drawnSamples({ marks }: Drawing): Samples {
  const parts = marks.flatMap((mark) => {
    if (mark.kind === 'dots') return [apart(mark.points)];
    // What is see-through is shading, is undecided, or repeats a line.
    return (mark.kind === 'path' || mark.kind === 'area') && (mark.opacity ?? 1) === 1 ? [mark.points] : [];
  });
  return polylineSamples(['x', 'y'], ...parts);
}
