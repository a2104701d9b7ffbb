import type { PlotId } from '../language/plot.js';
import type { Box } from './box.js';
import { layoutMarks } from './layout-marks.js';
import type { Medium } from './medium.js';
import { byAxis, type Picture } from './picture.js';
import { projection } from './project.js';

/** The marks of both y axes in a frame, those of the second on top. */
export function marksIn(
  picture: Pick<Picture, 'view' | 'layers'>,
  frame: Box,
  medium: Medium,
  selected?: PlotId | null,
): ReturnType<typeof layoutMarks> {
  const laid = byAxis(picture).map(({ view, layers }) =>
    layoutMarks(layers, projection(view, frame), medium, selected),
  );
  return {
    backdrop: laid.flatMap(({ backdrop }) => backdrop),
    foreground: laid.flatMap(({ foreground }) => foreground),
    notes: laid.flatMap(({ notes }) => notes),
  };
}
