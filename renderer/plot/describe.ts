import type { PlotInfo } from '../../core/ipc/live.js';
import { shortCoordinate } from '../../core/scene/digits.js';
import type { Picture, Ranges } from '../../core/scene/picture.js';
import { alongAxis, type Scale, scalesOf, scaleText } from '../../core/scene/scale.js';
import type { Axis } from '../../core/scene/view.js';

const MOST_NAMED = 5;
const LONGEST_TITLE = 80;

export const shortTitle = (title: string): string =>
  title.length > LONGEST_TITLE ? `${title.slice(0, LONGEST_TITLE)}…` : title;

function describeAxis(name: string, axis: Axis, scale?: Scale): string {
  const [min, max] = [axis.min, axis.max].map(
    (end) => scaleText(scale, end, (axis.max - axis.min) / 100) ?? shortCoordinate(axis, 100, end, 3),
  );
  return `${name} from ${min} to ${max}${axis.log ? ', logarithmic' : ''}`;
}

/** The plot's accessible name: what is drawn, and where. */
export function describePlot(
  picture: Picture | undefined,
  plots: readonly PlotInfo[],
  view?: Ranges,
): string {
  if (!picture) return 'Plot';
  const drawn = new Set(picture.layers.map(({ id }) => id));
  const titles = plots.filter(({ id }) => drawn.has(id)).map(({ title }) => title);
  const named = titles.slice(0, MOST_NAMED).map(shortTitle).join('; ');
  const rest = titles.length > MOST_NAMED ? ` and ${titles.length - MOST_NAMED} more` : '';
  const what = titles.length > 0 ? `Plot of ${named}${rest}` : drawn.size > 0 ? 'Plot' : 'Plot, empty';
  const scales = scalesOf(alongAxis(picture.layers));
  const second = view?.y2 ? `, ${describeAxis('y2', view.y2)}` : '';
  return view
    ? `${what}. ${describeAxis('x', view.x, scales.x)}, ${describeAxis('y', view.y, scales.y)}${second}`
    : `${what}, in three dimensions`;
}
