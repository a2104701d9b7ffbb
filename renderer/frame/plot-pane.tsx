import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { PlotId } from '../../core/language/plot.js';
import type { Point, View } from '../../core/scene/view.js';
import { PlotView } from '../plot/plot-view.js';
import type { PaneSize, PointDrag } from '../plot/plot-view-props.js';
import { bridge } from '../state/bridge.js';
import { runCommand } from '../state/commands.js';
import { changeView, redraw, takeViewTurn } from '../state/live.js';
import { copyText, editor, getState, setState, shownView, useStore } from '../state/store.js';
import { useTheme } from '../state/use-theme.js';
import { writeView } from '../state/view.js';

const NONE: readonly never[] = [];

const resize = (size: PaneSize, view: View | null): void => redraw(false, { size, view });

function select(plot: PlotId | null): void {
  const range = getState().outline?.plots.find(({ id }) => id === plot)?.range;
  if (range) editor.current?.reveal(range);
  setState({ selected: plot });
}

function setPiTicks(on: boolean): void {
  const view = shownView(getState());
  if (!view) return;
  // A change to the `view` line takes over from the mouse, so the line must first catch up.
  writeView();
  editor.current?.setPiTicks(on, view);
}

function dragPoint(drag: PointDrag): void {
  if (drag.phase === 'move') editor.current?.setParameters(drag.values);
  else if (drag.phase === 'start') editor.current?.beginGesture();
  else editor.current?.endGesture();
}

// What makes these fail is already shown on its line of the worksheet.
const read = async (at: Point) => (await bridge.read(at).catch(() => null)) ?? NONE;
const findPoints = async (plot: PlotId) => (await bridge.findPoints(plot).catch(() => null)) ?? NONE;

export function PlotPane(): ReactElement {
  const shown = useStore(
    useShallow(({ frame, view, homeView, outline, selected, outdated, failure, text, stale, camera }) => ({
      picture: frame?.picture,
      plots: outline?.plots ?? NONE,
      dimmed: outdated || failure !== undefined,
      view,
      homeView,
      selected,
      text,
      stale,
      camera,
    })),
  );
  return (
    <PlotView
      {...shown}
      theme={useTheme()}
      onResize={resize}
      onViewChange={changeView}
      takeViewTurn={takeViewTurn}
      onCameraChange={(camera) => setState({ camera })}
      onFit={() => runCommand('fit-view')}
      onPiTicksChange={setPiTicks}
      onSelect={select}
      onPointDrag={dragPoint}
      onCopy={(text) => copyText(text, text)}
      read={read}
      findPoints={findPoints}
    />
  );
}
