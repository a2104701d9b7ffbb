import type { Plot } from '../../../core/language/plot.js';
import type { Mark } from '../../../core/scene/mark.js';
import type { Plotter } from './plotter.js';

export function faded(marks: readonly Mark[], opacity = 1): Mark[] {
  return marks.map((mark) =>
    opacity === 1 || mark.kind === 'label' ? mark : { ...mark, opacity: opacity * (mark.opacity ?? 1) },
  );
}

/** Gives `with opacity` to a kind that has no shading of its own: all that it draws fades. */
export function fading<P extends Plot>(plotter: Plotter<P>): Plotter<P> {
  return {
    ...plotter,
    async draw(plot, run, options) {
      const { opacity, ...style } = plot.style;
      if (opacity === undefined) return plotter.draw(plot, run, options);
      const drawing = await plotter.draw({ ...plot, style }, run, options);
      const legend = drawing.legend?.map((entry) => ({ ...entry, opacity }));
      const key = drawing.key?.kind === 'colorbar' ? { ...drawing.key, opacity } : drawing.key;
      return { ...drawing, marks: faded(drawing.marks, opacity), legend, key };
    },
  };
}
