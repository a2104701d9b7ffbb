import { setCamera } from '../../core/edit/figure.js';
import { setView } from '../../core/edit/view.js';
import { isSought } from '../../core/language/kinds.js';
import { continuesAbove, type Ranges } from '../../core/scene/picture.js';
import { withRanges } from '../plot/moves.js';
import { bridge } from './bridge.js';
import { takeViewTurn } from './live.js';
import { editor, getState, panelsOf, useStore } from './store.js';

/** Whether the worksheet came to be drawn, as opposed to being replaced first. */
export function drawn(): Promise<boolean> {
  const { generation } = getState();
  return new Promise((resolve) => {
    const stop = useStore.subscribe((state) => {
      if (state.busy && state.generation === generation) return;
      stop();
      resolve(state.generation === generation);
    });
  });
}

/** Heights that are `auto` go back to following the plots. */
export async function fitView(turn = takeViewTurn(), index = getState().activePanel): Promise<void> {
  const panel = Math.min(index, Math.max(panelsOf(getState()).length - 1, 0));
  const fitted = await bridge.fitView(panel);
  const [panels, { moves }] = [panelsOf(getState()), getState()];
  if (!fitted || panel >= panels.length) return;
  const held = (ranges: Partial<Ranges>): Partial<Ranges> =>
    Object.fromEntries(
      Object.entries(ranges).filter(
        ([name]) => !panels[panel].auto.some((auto) => auto === name && auto !== 'x'),
      ),
    );
  turn.finish(
    withRanges(panels, moves, panel, fitted)?.map((own, other) => (other === panel ? held(own) : own)) ??
      null,
  );
}

/** A worksheet of measurements or solutions with no `view` opens fitted. */
export async function frameOpened(): Promise<void> {
  // Taken for any worksheet, as it also ends what was under way on the former one.
  const turn = takeViewTurn();
  const { text } = getState();
  if (!(await drawn())) return;
  const { outline, frame, moves, text: now } = getState();
  if (!outline || outline.viewLines.length > 0 || frame?.figure.framed || moves || now !== text) return;
  // Whatever makes it fail is already shown on its line.
  if (outline.plots.some(isSought)) await fitView(turn).catch(() => undefined);
}

/** Looking around is no edit: ranges and cameras enter the text only when the worksheet is saved. */
export function writeView(): void {
  const { moves, cameras } = getState();
  const panels = panelsOf(getState());
  for (const index of panels.keys()) {
    const [ranges, camera] = [moves?.at(index), cameras.at(index)];
    if (ranges)
      editor.current?.rewrite(
        (text) => setView(text, ranges, index, continuesAbove(panels, index)),
        'joined',
      );
    if (camera && panels[index].solid)
      editor.current?.rewrite((text) => setCamera(text, camera, index), 'joined');
  }
}
