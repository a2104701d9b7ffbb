import type { Frame, LiveEvent, Outline } from '../../core/ipc/live.js';
import { staleLayers } from '../../core/scene/stale-layers.js';
import type { Placed } from '../../core/scene/stale-layers.js';
import type { View } from '../../core/scene/view.js';
import { bridge } from './bridge.js';
import { attempt, editor, getState, setState } from './store.js';

/** Long enough that the picture does not blink at each keystroke. */
const OUTDATED_MS = 200;
const NONE: readonly never[] = [];

/** The requests that may still be answered, by id. */
const asked = new Map<number, { readonly text: string; outline?: Outline }>();
// A page that has been reloaded must go on with higher ids than it used before.
let lastId = Date.now() * 1000;
let queued: { moving: boolean } | undefined;
let outdatedTimer: number | undefined;
let shown: readonly Placed[] = [];
let fitShown = false;
let viewLine: string | undefined;

function send(): void {
  const { size, view, text, generation, paused } = getState();
  const moving = queued?.moving ?? false;
  queued = undefined;
  if (!size || size.width < 1 || size.height < 1 || paused) return;
  asked.set(++lastId, { text });
  attempt(bridge.draw(generation, { id: lastId, view, moving, ...size }));
}

/** Asks for a picture of the present state. Several calls in one event make one request. */
export function redraw(moving = false): void {
  if (!queued) queueMicrotask(send);
  queued = { moving };
  const { busy, text, drawnText } = getState();
  if (!busy) setState({ busy: true });
  if (text !== drawnText)
    outdatedTimer ??= window.setTimeout(() => setState({ outdated: true }), OUTDATED_MS);
}

export function changeText(text: string, moving: boolean): void {
  attempt(bridge.edit(getState().generation, text));
  setState({ text, paused: false });
  redraw(moving);
}

export function changeView(view: View | null, moving = false): void {
  setState({ view });
  redraw(moving);
}

export function resume(): void {
  setState({ paused: false });
  redraw();
}

/** Answers still on their way are about another worksheet. */
export function forgetRequests(): void {
  asked.clear();
  shown = [];
  fitShown = false;
}

function takeOutline(text: string, outline: Outline): void {
  editor.current?.showOutline(text, outline);
  const { panel } = getState();
  const hasFit = outline.plots.some(({ kind }) => kind === 'fit');
  // A first fit shows its results unasked, but only once.
  const reveal = !fitShown && hasFit && (panel === undefined || panel === 'data');
  fitShown ||= reveal;
  setState({ outline, panel: reveal ? 'fit' : panel });
  // Typing in the `view` line, or undoing it, takes over from the mouse.
  const line = outline.viewRange && text.slice(outline.viewRange.from, outline.viewRange.to);
  if (line !== viewLine && getState().view) changeView(null);
  viewLine = line;
}

function takeFrame(text: string, { plots, diagnostics }: Outline, frame: Frame, latest: boolean): void {
  const { drawnText, settled, text: current } = getState();
  const ranges = new Map(plots.map(({ id, range }) => [id, range]));
  const drawn = frame.picture.layers.flatMap((layer) => {
    const range = ranges.get(layer.id);
    return range ? [{ layer, range }] : [];
  });
  const errors = [...diagnostics, ...frame.diagnostics].filter(({ severity }) => severity === 'error');
  const stale = staleLayers(
    { text: drawnText, shown },
    { text, drawn: drawn.map(({ range }) => range), errors: errors.map(({ range }) => range) },
  );
  shown = [...drawn, ...stale];

  clearTimeout(outdatedTimer);
  outdatedTimer =
    text === current ? undefined : window.setTimeout(() => setState({ outdated: true }), OUTDATED_MS);
  editor.current?.showResults(text, frame);
  const done = latest && frame.final;
  setState({
    frame,
    drawnText: text,
    stale: stale.length > 0 ? stale.map(({ layer }) => layer) : NONE,
    failure: undefined,
    outdated: false,
    busy: !done,
    settled: settled + Number(done),
  });
}

export function receive(event: LiveEvent): void {
  const request = asked.get(event.id);
  if (!request) return;
  const latest = event.id === lastId && !queued;
  if (event.kind === 'outline') {
    request.outline = event.outline;
    takeOutline(request.text, event.outline);
    return;
  }
  for (const id of asked.keys()) if (id < event.id) asked.delete(id);
  if (event.kind === 'failure') setState({ failure: event.message, busy: !latest });
  else if (request.outline) takeFrame(request.text, request.outline, event.frame, latest);
}
