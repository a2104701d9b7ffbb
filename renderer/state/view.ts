import { bridge } from './bridge.js';
import { changeView } from './live.js';
import { editor, getState } from './store.js';

export async function fitView(): Promise<void> {
  const view = await bridge.fitView();
  if (view) changeView(view);
}

/** Looking around is no edit: the view enters the text only when the worksheet is saved. */
export function writeView(): void {
  const { view } = getState();
  if (view) editor.current?.setView(view);
}
