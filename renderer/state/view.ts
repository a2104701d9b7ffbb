import { isSought } from '../../core/language/kinds.js';
import { bridge } from './bridge.js';
import { takeViewTurn } from './live.js';
import { editor, getState, useStore } from './store.js';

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

export async function fitView(turn = takeViewTurn()): Promise<void> {
  const view = await bridge.fitView();
  if (view) turn.finish(view);
}

/** A worksheet of measurements or solutions with no `view` opens fitted. */
export async function frameOpened(): Promise<void> {
  // Taken for any worksheet, as it also ends what was under way on the former one.
  const turn = takeViewTurn();
  const { text } = getState();
  if (!(await drawn())) return;
  const { outline, view, text: now } = getState();
  if (!outline || outline.viewRange || view || now !== text) return;
  // Whatever makes it fail is already shown on its line.
  if (outline.plots.some(isSought)) await fitView(turn).catch(() => undefined);
}

/** Looking around is no edit: the view enters the text only when the worksheet is saved. */
export function writeView(): void {
  const { view } = getState();
  if (view) editor.current?.setView(view);
}
