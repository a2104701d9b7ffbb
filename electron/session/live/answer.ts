import { formatValue } from '../../../core/format-number.js';
import type { DrawRequest, LiveEvent } from '../../../core/ipc/live.js';
import type { Node } from '../../../core/ir/node.js';
import { RANGE_LOST } from '../../../core/ir/wide/compare.js';
import { SourceError } from '../../../core/language/diagnostic.js';
import type { Diagnostic, Range } from '../../../core/language/diagnostic.js';
import type { Plot, PlotId } from '../../../core/language/plot.js';
import { partsOf } from '../../../core/language/value.js';
import type { Shown } from '../../../core/language/worksheet.js';
import type { Layer } from '../../../core/scene/mark.js';
import type { View } from '../../../core/scene/view.js';
import { fold } from '../../compile/scalar.js';
import { dataReport } from '../../data/report.js';
import { idleLines } from '../../picture/idle-lines.js';
import { leftOutOfSpace, toLayer, visiblePlots } from '../../plots/draw.js';
import { fitReport } from '../../plots/fit/report.js';
import { fingerprint } from '../../plots/identity.js';
import { panelRun } from '../../plots/panels.js';
import { faultOfConstant } from '../../plots/out-of-domain.js';
import { declaredView, defaultView } from '../../plots/view.js';
import type { Engine } from '../engine.js';
import { evaluateAll } from '../expressions.js';
import type { SheetRun } from '../sheet-run.js';
import { liveFigure, type PanelViewport, viewportFor } from './figure.js';
import { failure, Frames } from './frames.js';
import type { Contribution } from './frames.js';
import { shortText } from './lists.js';
import { outlineOf } from './outline.js';
import type { Pace } from './pace.js';
import { Refiner } from './refine.js';
import type { Attempt, Refinement } from './refine.js';

/** What outlasts a request. */
export interface Memory {
  readonly engine: Engine;
  readonly pace: Pace;
  /** The last finished drawing of each plot, so that an edit redraws only what it changed. */
  readonly drawings: Map<PlotId, { fingerprint: string; attempt: Attempt }>;
  /** What a framed figure last drew, which it will likely draw again. */
  layers?: readonly Layer[];
  /** What a request's panels were drawn in, for the questions about it. */
  planned?: { readonly request: DrawRequest; readonly viewports: readonly PanelViewport[] };
}

type Publish = (contribution: Contribution, final: boolean) => void;

/** A part of the work that succeeds or fails on its own. */
interface Piece {
  readonly range: Range;
  work(publish: Publish): Promise<void>;
}

/** Up to this many slow constants get a kernel each, so that an endless one holds up no other. */
const MOST_SEPARATE_CONSTANTS = 12;

/** Beside a formula, the sign of a zero would only puzzle. */
const shownValue = (re: number, im?: number): string => formatValue(re + 0, im);

/** The first panel's own view. A bad `view` line of any panel is among the problems. */
async function homeOf(run: SheetRun, request: DrawRequest): Promise<{ view: View; problems: Diagnostic[] }> {
  const problems: Diagnostic[] = [];
  const views = await Promise.all(
    run.sheet.figure.panels.map(async (_, index) => {
      const own = panelRun(run, index);
      problems.push(...leftOutOfSpace(own));
      try {
        return (await declaredView(own, request)).view;
      } catch (error) {
        if (!(error instanceof SourceError)) throw error;
        if (!problems.some(({ range }) => range === error.range)) problems.push(error.diagnostic);
        return defaultView(request);
      }
    }),
  );
  return { view: views[0], problems };
}

function single(
  run: SheetRun,
  range: Range,
  compute: (run: SheetRun) => Promise<Partial<Contribution>>,
): Piece {
  return {
    range,
    async work(publish) {
      const warnings: Diagnostic[] = [];
      const result = await compute(
        run.with({ statement: range, onWarning: (warning) => warnings.push(warning) }),
      );
      publish({ ...result, diagnostics: [...warnings, ...(result.diagnostics ?? [])] }, true);
    },
  };
}

function constantPieces(run: SheetRun): Piece[] {
  const isSlow = ({ value }: Shown): boolean => partsOf(value).some((part) => part.open);
  const slow = run.sheet.shown.filter(isSlow);
  const quick = run.sheet.shown.filter((shown) => !isSlow(shown));
  const folded = single(run, { from: 0, to: 0 }, async (own) => {
    const lost = new Set<Node>();
    const parts = quick.flatMap(({ value }) => partsOf(value));
    const numbers = fold(parts, (node) => lost.add(node)).reverse();
    const next = (): number => numbers.pop() ?? NaN;
    const values = quick.map(({ range, value }) => ({
      range,
      text: shownValue(next(), 're' in value ? next() : 0),
    }));
    for (const [k, { range, value }] of quick.entries()) {
      const fault = values[k].text === 'nan' && (await faultOfConstant(own, partsOf(value)));
      if (partsOf(value).some((part) => lost.has(part))) own.warn(RANGE_LOST, range);
      else if (fault) own.warn(fault, range);
    }
    return { values };
  });
  const groups = slow.length > MOST_SEPARATE_CONSTANTS ? [slow] : slow.map((shown) => [shown]);
  const computed = groups.map((group) =>
    single(run, group[0].range, async (own) => {
      const results = await evaluateAll(
        own,
        group.map(({ value }) => value),
      );
      return {
        values: results.flatMap((result, i) =>
          'error' in result ? [] : [{ range: group[i].range, text: shownValue(result.re, result.im) }],
        ),
        diagnostics: results.flatMap((result, i): Diagnostic[] => {
          const { range } = group[i];
          if (!('error' in result))
            return result.warnings.map((message) => ({ severity: 'warning', message, range, fixes: [] }));
          return [
            { ...result.error.diagnostic, range: result.error.range.to > 0 ? result.error.range : range },
          ];
        }),
      };
    }),
  );
  return [...(quick.length > 0 ? [folded] : []), ...computed];
}

function plotPiece(plot: Plot, context: Refinement, { drawings }: Memory): Piece {
  return {
    range: plot.range,
    async work(publish) {
      const print = await fingerprint(plot, context.run, context.options);
      const show = ({ drawing, ...rest }: Attempt, final: boolean): void =>
        publish({ ...rest, layer: toLayer(plot, drawing) }, final);
      const kept =
        print === undefined
          ? undefined
          : [...drawings.values()].find((drawing) => drawing.fingerprint === print);
      if (kept) {
        drawings.set(plot.id, kept);
        show(kept.attempt, true);
        return;
      }
      await new Refiner(plot, context).run((attempt, final) => {
        // A warning's place would go stale with the next edit.
        if (final && print !== undefined && attempt.diagnostics.length === 0)
          drawings.set(plot.id, { fingerprint: print, attempt });
        show(attempt, final);
      });
    },
  };
}

/** Sends the outline, then frames until the final one. */
export async function answer(
  request: DrawRequest,
  run: SheetRun,
  memory: Memory,
  emit: (event: LiveEvent) => void,
  mayRepeat = true,
): Promise<void> {
  const { id, moving } = request;
  const { sheet } = run;
  const { backend } = memory.engine;
  const home = await homeOf(run, request);
  emit({
    kind: 'outline',
    id,
    outline: outlineOf(sheet, home.view, home.problems),
  });
  const toolchain = (await backend.ready())?.toolchain;

  const { info, viewports, diagnostics, suits } = await liveFigure(run, request, memory.layers);
  memory.planned = { request, viewports };
  const runs = viewports.map((_, index) => panelRun(run, index));
  const contextOf = (plot: Plot): Refinement => ({
    run: runs[plot.panel],
    backend,
    pace: memory.pace,
    options: { ...viewportFor(viewports, plot), vector: false },
    moving,
    onCompiled: (milliseconds) => (frames.compileMs = Math.max(frames.compileMs ?? 0, milliseconds)),
  });
  const plots = visiblePlots(run);
  const unreported = diagnostics.filter(({ range }) => !home.problems.some((known) => known.range === range));
  const pieces = [
    ...(unreported.length > 0
      ? [single(run, unreported[0].range, () => Promise.resolve({ diagnostics: unreported }))]
      : []),
    ...sheet.externs.map(({ range }, index) =>
      single(run, range, (own) => own.checkExtern(index).then(() => ({}))),
    ),
    ...plots.map((plot) => plotPiece(plot, contextOf(plot), memory)),
    ...constantPieces(run),
    ...sheet.lists.map(({ range, value }, list) =>
      single(run, range, async (own) => ({ values: [{ range, list, text: await shortText(value, own) }] })),
    ),
    ...sheet.data.map((source) =>
      single(run, source.range, async (own) => ({ data: await dataReport(source, own) })),
    ),
    ...sheet.plots.flatMap((plot) =>
      plot.kind === 'fit'
        ? single(run, plot.range, async (own) => ({ fit: await fitReport(plot, own) }))
        : [],
    ),
  ];
  const frames: Frames = new Frames(
    pieces.length,
    info,
    (layers) =>
      sheet.diagnostics.length > 0
        ? []
        : info.panels.flatMap((panel, index) =>
            idleLines(sheet.figure.panels[index], {
              ...panel,
              layers: layers.filter((layer) => layer.panel === index),
            }),
          ),
    () => ({
      backend: toolchain?.language ?? 'portable',
      compiler: toolchain?.label,
      notice: backend.notice,
    }),
    (frame) => emit({ kind: 'frame', id, frame }),
  );
  try {
    await Promise.all(
      pieces.map((piece, index) => {
        const publish: Publish = (contribution, final) => frames.add(index, contribution, final);
        return piece.work(publish).catch((error: unknown) => publish(failure(error, piece.range), true));
      }),
    );
  } finally {
    frames.stop();
  }
  for (const kept of memory.drawings.keys())
    if (!plots.some((plot) => plot.id === kept)) memory.drawings.delete(kept);
  memory.layers = info.framed ? frames.layers : undefined;
  // Drawn for another frame, a heatmap would be blurred and a circle not round.
  if (mayRepeat && !moving && !(await suits(frames.layers))) await answer(request, run, memory, emit, false);
}
