import type { Diagnostic } from '../../core/language/diagnostic.js';
import type { DeclaredPanel } from '../../core/language/figure.js';
import type { Panel } from '../../core/scene/picture.js';

/** A warning for each line about a panel that has no effect on it as it was drawn. */
export function idleLines({ lines, view, legend }: DeclaredPanel, panel: Panel): Diagnostic[] {
  const second = panel.view.y2 !== undefined && !panel.solid;
  const noSecond = 'No plot here is drawn "with y2"';
  const labelled = panel.layers.some((layer) => layer.legend.length > 0);
  const cases = [
    [lines.y2label, !second && noSecond],
    [view?.y2?.range, !second && noSecond],
    [
      lines.zlabel,
      !panel.solid && !panel.layers.some(({ key }) => key) && 'There is no z axis or colour bar here',
    ],
    [lines.camera, !panel.solid && 'This picture is flat'],
    [lines.legend, legend !== 'off' && !labelled && 'No plot here is drawn "with label"'],
  ] as const;
  return cases.flatMap(([range, reason]) =>
    range && reason
      ? { severity: 'warning', message: `${reason}, so this has no effect.`, range, fixes: [] }
      : [],
  );
}
