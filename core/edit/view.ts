import type { Axis, View } from '../scene/view.js';
import { shortestNear } from './rounding.js';
import { appendLines } from './text-edit.js';
import type { TextEdit } from './text-edit.js';

/** Of an axis's length: a fifth of a pixel on a 4K screen. */
const TOLERANCE = 5e-5;

function writeAxis(name: string, { min, max, log }: Axis): string {
  const round = (end: number) => shortestNear(end, TOLERANCE * (log ? end * Math.log(max / min) : max - min));
  return `${name} ${round(min)}..${round(max)}${log ? ' log' : ''}`;
}

export function setView(text: string, view: View): TextEdit {
  const insert = `view ${writeAxis('x', view.x)}, ${writeAxis('y', view.y)}`;
  const found = /^view [xy] .*?(?=, z | with | *#|$)/m.exec(text);
  return found ? { from: found.index, to: found.index + found[0].length, insert } : appendLines(text, insert);
}
