// Places contour labels greedily, longest line first: each goes on the next straight stretch that is clear
// of the picture's edges and of the labels placed before it.

import type { Color } from '../../../core/scene/mark.js';
import type { Point, Size } from '../../../core/scene/view.js';

/** A line in CSS pixels from the bottom left corner, as x, y, x, y, …, and what it should be labelled. */
export interface Labelled {
  readonly points: readonly number[];
  readonly text: string;
  readonly color: Color;
}

export interface Placed extends Point {
  readonly text: string;
  readonly color: Color;
  readonly angle: number;
}

// In CSS pixels.
const LETTER_WIDTH = 7;
const STRIDE = 6;
const MARGIN = 8;
/** Between labels of any two lines, and along one line. */
const CLEARANCE = 22;
const REPEAT = 420;
/** Labels of one level keep this far apart, so that a field of like hills is not littered with them. */
const SAME_TEXT = 150;
const MAX_LABELS = 60;

/** Points at equal steps along a line. */
function resample(points: readonly number[]): Point[] {
  const steps: Point[] = [];
  let next = 0;
  for (let k = 0; k + 3 < points.length; k += 2) {
    const [dx, dy] = [points[k + 2] - points[k], points[k + 3] - points[k + 1]];
    const length = Math.hypot(dx, dy);
    for (; next < length; next += STRIDE) {
      steps.push({ x: points[k] + (dx * next) / length, y: points[k + 1] + (dy * next) / length });
    }
    next -= length;
  }
  return steps;
}

const halfWidth = (text: string): number => (text.length * LETTER_WIDTH) / 2;

/** Puts labels along straight stretches, upright, within the picture and clear of each other. */
export function contourLabels(lines: readonly Labelled[], { width, height }: Size): Placed[] {
  const placed: Placed[] = [];
  const fits = ({ x, y }: Point, text: string): boolean => {
    const room = halfWidth(text) + MARGIN;
    if (x < room || y < room || x > width - room || y > height - room) return false;
    return placed.every((other) => {
      const needed = other.text === text ? SAME_TEXT : halfWidth(text) + halfWidth(other.text) + CLEARANCE;
      return Math.hypot(other.x - x, other.y - y) > needed;
    });
  };
  const resampled = lines.map(({ points, ...label }) => ({ ...label, steps: resample(points) }));
  for (const { steps, text, color } of resampled.sort((a, b) => b.steps.length - a.steps.length)) {
    const span = Math.ceil(halfWidth(text) / STRIDE);
    if (steps.length < 6 * span) continue;
    const first = Math.max(span, Math.floor(Math.min(steps.length / 3, REPEAT / STRIDE / 2)));
    for (let k = first; k + span < steps.length && placed.length < MAX_LABELS; k++) {
      const [dx, dy] = [steps[k + span].x - steps[k - span].x, steps[k + span].y - steps[k - span].y];
      if (Math.hypot(dx, dy) < 0.96 * 2 * span * STRIDE || !fits(steps[k], text)) continue;
      placed.push({ ...steps[k], text, color, angle: Math.atan(dy / dx) });
      k += REPEAT / STRIDE;
    }
  }
  return placed;
}
