import { traitsOf } from '../../../core/language/kinds.js';
import type { Plot } from '../../../core/language/plot.js';
import type { LegendEntry } from '../../../core/scene/mark.js';

export function legendOf(plot: Plot): LegendEntry[] {
  const { label, color, dashed } = plot.style;
  if (label === undefined) return [];
  const { look } = traitsOf(plot);
  const marked = look === 'area' || (look === 'dots' && !plot.options.line);
  return [{ label, color, symbol: marked ? (look === 'dots' ? 'dot' : 'area') : dashed ? 'dashed' : 'line' }];
}
