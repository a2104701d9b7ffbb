import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { legendWords, setLegend } from '../../core/edit/figure.js';
import { moveNote, pinPoint } from '../../core/edit/note.js';
import { setPiTicks } from '../../core/edit/view.js';
import type { PlotId } from '../../core/language/plot.js';
import type { Camera } from '../../core/solid/camera.js';
import type { Moves } from '../plot/moves.js';
import { PlotView } from '../plot/plot-view.js';
import type { PaneSize, Place, PointDrag } from '../plot/plot-view-props.js';
import { bridge } from '../state/bridge.js';
import { runCommand } from '../state/commands.js';
import { changeView, redraw, takeViewTurn } from '../state/live.js';
import { attempt, copyText, editor, getState, panelsOf, setState, useStore } from '../state/store.js';
import { useTheme } from '../state/use-theme.js';
import { fitView, writeView } from '../state/view.js';

const NONE: readonly never[] = [];

const resize = (size: PaneSize, moves: Moves): void => redraw(false, { size, moves });

function select(plot: PlotId | null): void {
  const range = getState().outline?.plots.find(({ id }) => id === plot)?.range;
  if (range) editor.current?.reveal(range);
  setState({ selected: plot });
}

function changePiTicks(panel: number, on: boolean): void {
  const shown = panelsOf(getState()).at(panel);
  if (!shown) return;
  // A change to the `view` line takes over from the mouse, so the line must first catch up.
  writeView();
  const { x, y } = shown.view;
  const ranges = shown.fixed.length + shown.auto.length > 0 ? { x } : { x, y };
  editor.current?.rewrite((text) => setPiTicks(text, on, ranges, panel), 'alone');
}

function changeCamera(panel: number, camera: Camera | null): void {
  setState((state) => ({
    cameras: panelsOf(state).map((_, index) =>
      index === panel ? camera : (state.cameras.at(index) ?? null),
    ),
  }));
}

function dragPoint(drag: PointDrag): void {
  if (drag.phase === 'move') editor.current?.setParameters(drag.values);
  else if (drag.phase === 'note')
    editor.current?.rewrite((text) => moveNote(text, drag.statement, drag.place), 'joined');
  else if (drag.phase === 'start') editor.current?.beginGesture();
  else editor.current?.endGesture();
}

// What makes these fail is already shown on its line of the worksheet.
const read = async (at: Place, panel: number) => (await bridge.read(at, panel).catch(() => null)) ?? NONE;
const findPoints = async (plot: PlotId) => (await bridge.findPoints(plot).catch(() => null)) ?? NONE;

export function PlotPane(): ReactElement {
  const shown = useStore(
    useShallow((state) => ({
      frame: state.frame,
      plots: state.outline?.plots ?? NONE,
      dimmed: state.outdated || state.failure !== undefined,
      moves: state.moves,
      homes: state.homes,
      cameras: state.cameras,
      active: state.activePanel,
      page: state.page,
      selected: state.selected,
      text: state.text,
      stale: state.stale,
    })),
  );
  return (
    <PlotView
      {...shown}
      theme={useTheme()}
      onResize={resize}
      onMove={changeView}
      onReset={() => runCommand('reset-view')}
      onActivate={(activePanel) => setState({ activePanel })}
      onPageChange={(page) => redraw(false, { page })}
      onLegendMove={(panel, spot) =>
        editor.current?.rewrite((text) => setLegend(text, legendWords(spot), panel), 'alone')
      }
      takeViewTurn={takeViewTurn}
      onCameraChange={changeCamera}
      onFit={(panel) => attempt(fitView(takeViewTurn(), panel))}
      onPiTicksChange={changePiTicks}
      onSelect={select}
      onPointDrag={dragPoint}
      onPin={(point, plot) => editor.current?.rewrite((text) => pinPoint(text, point, plot), 'alone')}
      onCopy={(text) => copyText(text, text)}
      read={read}
      findPoints={findPoints}
    />
  );
}
