import type { PanelInfo } from '../../core/ipc/live.js';
import { movedAlike } from '../../core/scene/navigate.js';
import { linkedPanels, type Ranges, sameAxis } from '../../core/scene/picture.js';
import type { View } from '../../core/scene/view.js';

/** By panel, the ranges that the user has put in place of the worksheet's. Null if there are none. */
export type Moves = readonly Partial<Ranges>[] | null;

/** The panels with the ranges that are to be shown, which may be ahead of those that were drawn. */
export function shownPanels<P extends PanelInfo>(panels: readonly P[], homes: Moves, moves: Moves): P[] {
  return panels.map((panel, index) => {
    const { y2, ...plane } = { ...panel.view, ...homes?.at(index), ...moves?.at(index) };
    return { ...panel, view: panel.view.y2 ? { ...plane, y2 } : plane };
  });
}

/**
 * The moves after some ranges of a panel have been set. Its linked panels take the new x. Its axes that the
 * worksheet says nothing of are held as they are, or they would change with the others.
 */
export function withRanges(
  panels: readonly PanelInfo[],
  moves: Moves,
  index: number,
  next: Partial<Ranges>,
): Moves {
  const { view, fixed, auto } = panels[index];
  const own = { ...moves?.at(index) };
  for (const name of ['x', 'y', 'y2'] as const) {
    const [before, after] = [view[name], next[name] ?? view[name]];
    if (before && after && (!sameAxis(before, after) || !(fixed.includes(name) || auto.includes(name))))
      own[name] = after;
  }
  const linked = own.x ? linkedPanels(panels, index) : [];
  return panels.map((_, other) =>
    other === index ? own : { ...moves?.at(other), ...(linked.includes(other) && { x: own.x }) },
  );
}

/** The ranges after a gesture on the first y axis's view. Unless `firm`, `auto` heights go on following x. */
export function carried({ view, auto }: PanelInfo, { x, y }: View, firm = false): Partial<Ranges> {
  if (sameAxis(y, view.y)) return { x };
  const follows = (name: keyof Ranges): boolean => !firm && auto.includes(name) && !sameAxis(x, view.x);
  return {
    x,
    ...(!follows('y') && { y }),
    ...(view.y2 && !follows('y2') && { y2: movedAlike(view.y2, view.y, y) }),
  };
}
