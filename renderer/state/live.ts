import { difference } from '../../core/edit/text-edit.js';
import type { Frame, Outline } from '../../core/ipc/live.js';
import { unpackFrame, unpackOutline } from '../../core/ipc/packing.js';
import type { PackedEvent } from '../../core/ipc/packing.js';
import type { Range } from '../../core/language/diagnostic.js';
import type { Layer } from '../../core/scene/mark.js';
import { staleLayers } from '../../core/scene/stale-layers.js';
import type { Placed } from '../../core/scene/stale-layers.js';
import type { Moves } from '../plot/moves.js';
import type { ViewTurn } from '../plot/plot-view-props.js';
import { bridge } from './bridge.js';
import { Cadence } from './cadence.js';
import { attempt, editor, getState, setState } from './store.js';
import type { State } from './store.js';

/** Long enough that the picture does not blink at each keystroke. */
const NOTICEABLE_MS = 200;
const NONE: readonly never[] = [];

interface Request {
  readonly text: string;
  /** The turn at the view that was running when the text was last edited. */
  readonly turnAtEdit: number;
  readonly moving: boolean;
  outline?: Outline;
}

/** The requests that may still be answered, by id. */
const asked = new Map<number, Request>();
const cadence = new Cadence();
// A page that has been reloaded must go on with higher ids than it used before.
let lastId = Date.now() * 1000;
let queued: { moving: boolean } | undefined;
let outdatedTimer: number | undefined;
let slowTimer: number | undefined;
let shown: readonly Placed[] = [];
let fitShown = false;
let lastOutline: Outline | undefined;
let outlinedText: string | undefined;
let lookLines = { views: '', cameras: '' };
/** They are given up with the next frame, which brings the cameras of the edited text. */
let staleCameras: State['cameras'] | undefined;
let latestTurn = 0;
let turnAtEdit = 0;

function send(): void {
  const { size, moves, page, text, generation, paused } = getState();
  const moving = queued?.moving ?? false;
  queued = undefined;
  if (!size || size.width < 1 || size.height < 1 || paused) return;
  asked.set(++lastId, { text, turnAtEdit, moving });
  attempt(bridge.draw(generation, { id: lastId, views: moves ?? undefined, page, moving, ...size }));
}

/** Asks for a picture of the present state. Several calls in one event make one request. */
export function redraw(moving = false, change?: Partial<State>): void {
  // Queued before the state changes, so that the engine is at work while React renders.
  if (!queued) queueMicrotask(send);
  queued = { moving };
  setState({ ...change, busy: true });
  clearTimeout(slowTimer);
  slowTimer = window.setTimeout(() => setState(({ busy }) => ({ slow: busy })), NOTICEABLE_MS);
  watchLag();
}

/** Dims the picture if it stays behind the text. */
function watchLag(): void {
  const { text, drawnText } = getState();
  if (text !== drawnText)
    outdatedTimer ??= window.setTimeout(() => setState({ outdated: true }), NOTICEABLE_MS);
}

export function changeText(text: string, moving: boolean): void {
  const { generation, text: before } = getState();
  if (text !== before) attempt(bridge.edit(generation, difference(before, text)));
  turnAtEdit = latestTurn;
  redraw(moving, { text, paused: false });
}

/** The text has been replaced from outside the editor. */
export function textReplaced(): void {
  turnAtEdit = latestTurn;
  redraw();
}

/** Ends every earlier turn, so that the view follows the user's latest wish, in whatever order answers come. */
export function takeViewTurn(): ViewTurn<Moves> {
  const turn = ++latestTurn;
  const before = getState().moves;
  const change = (moving: boolean, state?: Partial<State>): void => {
    if (turn === latestTurn) redraw(moving, state);
  };
  return {
    move: (moves) => change(true, { moves }),
    rest: () => change(false),
    finish: (moves) => change(false, { moves }),
    cancel: () => change(false, { moves: before }),
  };
}

export function changeView(moves: Moves): void {
  takeViewTurn().finish(moves);
}

export function resume(): void {
  redraw(false, { paused: false });
}

/** Answers still on their way are about another worksheet. */
export function forgetRequests(): void {
  asked.clear();
  cadence.drop();
  shown = [];
  fitShown = false;
}

function takeOutline({ text, turnAtEdit }: Request, outline: Outline): void {
  if (outline === getState().outline && text === outlinedText) return;
  outlinedText = text;
  editor.current?.showOutline(text, outline);
  const { panel } = getState();
  const hasFit = outline.plots.some(({ kind }) => kind === 'fit');
  // A first fit shows its results unasked, but only once.
  const reveal = !fitShown && hasFit && (panel === undefined || panel === 'data');
  fitShown ||= reveal;
  setState({ outline, panel: reveal ? 'fit' : panel });
  // Typing in a `view` or `camera` line, or undoing it, takes over from the mouse, unless the mouse has acted since.
  const written = (lines: readonly Range[]): string =>
    lines.map(({ from, to }) => text.slice(from, to)).join('\n');
  const lines = { views: written(outline.viewLines), cameras: written(outline.cameraLines) };
  if (lines.views !== lookLines.views && getState().moves && turnAtEdit === latestTurn) {
    // A frame that is held back has the former line's view, as have the ranges known to be the worksheet's.
    cadence.drop();
    setState({ homes: null });
    changeView(null);
  }
  if (lines.cameras !== lookLines.cameras) staleCameras = getState().cameras;
  lookLines = lines;
}

/** Notes what the frame draws, and gives the earlier layers that stand in for what it lacks. */
function standIns(text: string, { plots, diagnostics }: Outline, frame: Frame): readonly Layer[] {
  const layers = new Map(frame.picture.layers.map((layer) => [layer.id, layer]));
  const drawn: Placed[] = [];
  const wanting = [...diagnostics, ...frame.diagnostics]
    .filter(({ severity }) => severity === 'error')
    .map(({ range }) => range);
  for (const { id, range, style } of plots) {
    const layer = layers.get(id);
    if (layer) drawn.push({ layer, range });
    else if (!style.hidden) wanting.push(range);
  }
  const stale = staleLayers(
    { text: getState().drawnText, shown },
    { text, drawn: drawn.map(({ range }) => range), wanting },
  );
  shown = [...drawn, ...stale];
  return stale.length > 0 ? stale.map(({ layer }) => layer) : NONE;
}

function takeFrame(text: string, outline: Outline, frame: Frame, latest: boolean): void {
  const { settled, slow, findings, cameras } = getState();
  const { fits, data, final } = frame;
  const complete = final || (fits.length >= findings.fits.length && data.length >= findings.data.length);
  const done = latest && final;
  setState({
    frame,
    homes: frame.figure.panels.map(({ home }) => home),
    cameras: cameras === staleCameras ? NONE : cameras,
    drawnText: text,
    stale: standIns(text, outline, frame),
    findings: complete ? { fits, data, text } : findings,
    failure: undefined,
    outdated: false,
    busy: !done,
    slow: slow && !done,
    settled: settled + Number(done),
  });
  clearTimeout(outdatedTimer);
  outdatedTimer = undefined;
  watchLag();
}

export function receive(event: PackedEvent): void {
  const request = asked.get(event.id);
  if (event.kind === 'outline') {
    if (event.json !== undefined) lastOutline = unpackOutline(event.json);
    if (!request || !lastOutline) return;
    request.outline = lastOutline;
    takeOutline(request, lastOutline);
    return;
  }
  if (!request) return;
  const { text, outline, moving } = request;
  const isLatest = (): boolean => event.id === lastId && !queued;
  for (const id of asked.keys()) if (id < event.id) asked.delete(id);
  cadence.drop();
  if (event.kind === 'failure') setState({ failure: event.message, busy: !isLatest() });
  else if (outline) {
    const frame = unpackFrame(event);
    const take = (): void => takeFrame(text, outline, frame, isLatest());
    editor.current?.showResults(text, frame);
    if (moving) cadence.pace(take);
    else take();
  }
}
