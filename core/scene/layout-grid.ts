import type { Command } from './command.js';
import { FONT_SIZE, type Medium, rules } from './medium.js';
import type { Picture } from './picture.js';
import type { Projection } from './project.js';
import { scalesOf } from './scale.js';
import { axisTicks, type Ticks } from './ticks.js';

export interface ViewTicks {
  readonly x: Ticks;
  readonly y: Ticks;
}

/** One `spacing` serves both axes, so that equal scales give a square grid. */
export function viewTicks(
  { view, frame }: Projection,
  medium: Medium,
  { piTicks: pi, layers }: Pick<Picture, 'piTicks' | 'layers'>,
  spacing: number,
): ViewTicks {
  const scales = scalesOf(layers);
  // A category that is left out is lost, so their names may stand closer than numbers.
  const gap = (scales.x?.kind === 'category' ? 0.4 : 1.5) * FONT_SIZE;
  const room = (text: string): number => medium.measure(text, FONT_SIZE) + gap;
  return {
    x: axisTicks(view.x, { length: frame.width, spacing, room, pi, scale: scales.x }),
    y: axisTicks(view.y, { length: frame.height, spacing, room: () => 1.5 * FONT_SIZE, scale: scales.y }),
  };
}

/** Lines right across the frame, at values of x and of y. */
export function linesAt(to: Projection, xs: readonly number[], ys: readonly number[]): number[] {
  const { x, y, width, height } = to.frame;
  return [
    ...xs.flatMap((value) => [to.x(value), y, to.x(value), y + height, NaN, NaN]),
    ...ys.flatMap((value) => [x, to.y(value), x + width, to.y(value), NaN, NaN]),
  ];
}

export const majorValues = ({ major }: Ticks): number[] => major.map(({ value }) => value);

/** The lines x = 0 and y = 0, where they are in view. */
export function zeroLines(to: Projection, medium: Medium, color: string, width: number): Command[] {
  const [xs, ys] = [to.view.x, to.view.y].map(({ min, max }) => (min <= 0 && max >= 0 ? [0] : []));
  return xs.length + ys.length > 0 ? [rules(medium, linesAt(to, xs, ys), color, width)] : [];
}
