import { traitsOf } from '../../../core/language/kinds.js';
import type { Plot } from '../../../core/language/plot.js';
import type { LegendEntry } from '../../../core/scene/mark.js';
import { SHADE_OPACITY } from './marks.js';

/** The entry that a plot's label gives, with what `look` says of its swatch. */
export function legendOf(plot: Plot, look: Partial<LegendEntry> = {}): LegendEntry[] {
  const { label, color, dashed, width, marker, open, opacity } = plot.style;
  if (label === undefined) return [];
  const kind = traitsOf(plot).look;
  const symbol = kind === 'area' ? 'area' : kind === 'dots' ? 'dot' : 'line';
  const shaded = kind === 'area' || plot.options.fill;
  const paint = shaded ? { shade: opacity ?? SHADE_OPACITY } : { opacity };
  return [{ label, color, symbol, dashed, width, marker, open, ...paint, ...look }];
}
