import type { Plot } from '../../../core/language/plot.js';

/** Which marks stand for the rows of a series. */
export interface SeriesForm {
  readonly dots: boolean;
  readonly line?: 'straight' | 'steps';
  readonly fill?: boolean;
  readonly bars?: boolean;
  readonly stems?: boolean;
}

export function formOf({ options, style, size, colorBy }: Plot): SeriesForm {
  const { bars, fill } = options;
  const stems = options.stems && !bars;
  const line = options.steps ? 'steps' : (options.line ?? fill) && 'straight';
  // Bars take these for themselves.
  const styled = !bars && (style.open || size !== undefined || colorBy !== undefined);
  return {
    dots: style.marker !== undefined || styled || (stems ?? false) || !(line ?? bars),
    line,
    fill,
    bars,
    stems,
  };
}
