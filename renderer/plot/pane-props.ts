import type { PanelInfo } from '../../core/ipc/live.js';
import type { Ranges } from '../../core/scene/picture.js';
import type { View } from '../../core/scene/view.js';
import { carried, withRanges } from './moves.js';
import type { FigureProps, PaneProps, PaneSize, ViewTurn } from './plot-view-props.js';

/** A turn at one panel's ranges. `rangesFor` says what a gesture's view means for them; a `firm` one is a box's. */
export function panelTurn(
  { panels, moves, takeViewTurn }: FigureProps,
  index: number,
  rangesFor: (panel: PanelInfo, view: View, firm: boolean) => Partial<Ranges>,
): ViewTurn {
  const turn = takeViewTurn();
  const after = (view: View, firm: boolean) =>
    withRanges(panels, moves, index, rangesFor(panels[index], view, firm));
  return {
    ...turn,
    move: (view) => turn.move(after(view, false)),
    finish: (view) => turn.finish(after(view, true)),
  };
}

/** What one panel of the figure shows and does, in an area of its own. */
export function paneProps(props: FigureProps, index: number, size: PaneSize): PaneProps {
  const { panels, pictures, moves, cameras, onMove } = props;
  const panel = panels[index];
  const onRanges = (ranges: Partial<Ranges>): void => onMove(withRanges(panels, moves, index, ranges));
  return {
    ...props,
    size,
    picture: pictures[index],
    view: panel.view,
    stale: props.stale[index],
    camera: cameras.at(index) ?? panel.camera,
    homeCamera: panel.camera,
    onRanges,
    onViewChange: (view) => (view ? onRanges(carried(panel, view)) : onMove(null)),
    takeViewTurn: () => panelTurn(props, index, carried),
    onCameraChange: (camera) => props.onCameraChange(index, camera === panel.camera ? null : camera),
    onFit: () => props.onFit(index),
    read: (at) => props.read(at, index),
  };
}
