import { createRef } from 'react';
import { create } from 'zustand';
import type { PlotId } from '../../core/language/plot.js';
import { messageOf } from '../../core/message-of.js';
import type { DialogName, PanelName } from '../../core/ipc/commands.js';
import type { Shared } from '../../core/ipc/contract.js';
import type { Frame, Outline, PanelInfo } from '../../core/ipc/live.js';
import type { Layer } from '../../core/scene/mark.js';
import { viewOn } from '../../core/scene/picture.js';
import type { View } from '../../core/scene/view.js';
import type { Camera } from '../../core/solid/camera.js';
import type { EditorDocument } from '../editor/editor.js';
import type { EditorHandle } from '../editor/handle.js';
import { type Moves, shownPanels } from '../plot/moves.js';
import type { PaneSize } from '../plot/plot-view-props.js';
import { bridge } from './bridge.js';

export interface State extends Shared {
  /** What the editor was last given; `text` is what it holds now. */
  readonly document: EditorDocument;
  readonly generation: number;
  readonly text: string;
  readonly paused: boolean;

  readonly size: PaneSize | undefined;
  readonly moves: Moves;
  /** The worksheet's own ranges. The frame's will not do: it may have been drawn for a view since given up. */
  readonly homes: Moves;
  /** By panel; null for the worksheet's own. */
  readonly cameras: readonly (Camera | null)[];
  /** The panel of the figure that was last pointed at. */
  readonly activePanel: number;
  /** The figure is shown on its page. */
  readonly page: boolean;
  readonly selected: PlotId | null;

  readonly outline: Outline | undefined;
  readonly frame: Frame | undefined;
  /** The text that `frame` is of. */
  readonly drawnText: string;
  /** What lines that are in error, or still being worked on, last drew. */
  readonly stale: readonly Layer[];
  /** From the latest frame that had them all, and the text that they are of. */
  readonly findings: Pick<Frame, 'fits' | 'data'> & { readonly text: string };
  readonly failure: string | undefined;
  /** The latest request has not had its final frame. */
  readonly busy: boolean;
  /** It has been waiting for long enough to notice. */
  readonly slow: boolean;
  /** The picture has been behind the text for long enough to notice. */
  readonly outdated: boolean;
  /** Counts final frames, so that what depends on the results knows when to ask again. */
  readonly settled: number;

  readonly panel: PanelName | undefined;
  /** What the Table panel shows, once the user has chosen: a source's key, or a list's place in the outline. */
  readonly tabled: string | number | undefined;
  readonly dialog: DialogName | undefined;
  /** Libraries that the user has declined to trust for now. */
  readonly declined: readonly string[];
  readonly problem: string | undefined;
  readonly toast: { readonly message: string } | undefined;
}

/** What is forgotten when another worksheet is opened. */
export const BLANK = {
  moves: null,
  homes: null,
  cameras: [],
  activePanel: 0,
  selected: null,
  tabled: undefined,
  outline: undefined,
  frame: undefined,
  drawnText: '',
  stale: [],
  findings: { fits: [], data: [], text: '' },
  failure: undefined,
  outdated: false,
  declined: [],
  problem: undefined,
} satisfies Partial<State>;

export const useStore = create<State>(() => ({
  ...BLANK,
  file: { name: '', unsaved: false },
  preferences: { backend: 'auto', theme: 'system', libraryPath: [], trusted: [], editorShare: 0 },
  notices: [],
  jobs: [],
  document: { text: '' },
  generation: 0,
  text: '',
  paused: false,
  size: undefined,
  page: false,
  busy: true,
  slow: false,
  settled: 0,
  panel: undefined,
  dialog: undefined,
  toast: undefined,
}));

export const { getState, setState } = useStore;

export const editor = createRef<EditorHandle>();

export const panelsOf = ({ frame, homes, moves }: State): PanelInfo[] =>
  shownPanels(frame?.figure.panels ?? [], homes, moves);

/** The view of a plot, or else of the active panel. */
export function shownView(state: State, plot?: PlotId): View | undefined {
  const info = state.outline?.plots.find(({ id }) => id === plot);
  const panels = panelsOf(state);
  const panel = panels.at(info?.panel ?? state.activePanel) ?? panels.at(0);
  return panel ? viewOn(panel.view, info?.y2) : state.outline?.homeView;
}

/** Lets a request run on, and shows the user why if it fails. */
export function attempt(work: Promise<unknown>): void {
  work.catch((error: unknown) => setState({ problem: messageOf(error) }));
}

export function copyText(text: string, what: string): void {
  attempt(bridge.copyText(text).then(() => setState({ toast: { message: `Copied ${what}.` } })));
}

/** Shown at once, so that a control never springs back while the main process answers. */
export function changePreferences(change: Parameters<typeof bridge.setPreferences>[0]): void {
  attempt(bridge.setPreferences(change));
  setState(({ preferences }) => ({ preferences: { ...preferences, ...change } }));
}
