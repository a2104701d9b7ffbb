// From a worksheet to its panels, their ranges and their frames: all that drawing needs to know. The window
// and every file are planned here, which is why they agree.

import { SourceError } from '../../core/language/diagnostic.js';
import type { Range } from '../../core/language/diagnostic.js';
import { CAMERA_NAMES, CAPTION_WORDS } from '../../core/language/figure.js';
import type { Captions, DeclaredPanel } from '../../core/language/figure.js';
import { isSought, traitsOf } from '../../core/language/kinds.js';
import type { Plot } from '../../core/language/plot.js';
import { arrange, arrangeBare, type Arrangement } from '../../core/scene/arrange.js';
import { type Formulas, mergeFormulas } from '../../core/scene/formula.js';
import type { Key, Layer } from '../../core/scene/mark.js';
import type { Medium } from '../../core/scene/medium.js';
import type { Panel, Ranges } from '../../core/scene/picture.js';
import { type Axis, type Size, toFraction } from '../../core/scene/view.js';
import { type Camera, cameraFrom, cameraProblem } from '../../core/solid/camera.js';
import { toLayer, visiblePlots } from '../plots/draw.js';
import { hasQuotes, withQuotes } from '../plots/fit/quotes.js';
import { panelRun } from '../plots/panels.js';
import { declaredView, followedRanges, resolveView } from '../plots/view.js';
import type { Run } from '../runtime/run.js';
import { formulasIn } from '../typeset/formulas.js';

export interface PlanOptions {
  /** By panel: ranges that replace the worksheet's. */
  readonly views?: readonly Partial<Ranges>[];
  /** By panel: captions that replace the worksheet's. */
  readonly captions?: readonly Captions[];
  /** Whether ranges that follow the plots are sought. They are unless this is false. */
  readonly follow?: boolean;
  /** With this, a bad `view` or `camera` is reported and left out. */
  readonly onProblem?: (error: SourceError) => void;
}

export interface PlannedPanel<R extends Run = Run> extends Panel {
  readonly run: R;
  readonly z?: Axis;
  readonly camera: Camera;
}

export interface Plan<R extends Run = Run> {
  /** Their layers are a guess, until they have been drawn. */
  readonly panels: readonly PlannedPanel<R>[];
  readonly arrangement: Arrangement;
}

export interface Planner<R extends Run> {
  /** The TeX of the captions. */
  readonly formulas: Formulas;
  /** Each frame fills its cell. */
  bare(size: Size): Promise<Plan<R>>;
  /** Unless each panel's `layers` are known, they are guessed. No margin is less than in `least`. */
  framed(medium: Medium, layers?: readonly (readonly Layer[])[], least?: Arrangement): Promise<Plan<R>>;
}

/** Plots are measured at one size, so that a range is the same in the window and in every file. */
const PROBE: Size = { width: 800, height: 600 };

/** A guess, to leave room before the colour scale is known. A wrong one costs a second drawing. */
function likelyKey(plot: Plot): Key | undefined {
  const { look, spatial } = traitsOf(plot);
  if (look === 'colormap' && !spatial)
    return { kind: 'colorbar', colormap: 'viridis', min: 0, max: 1, log: false };
  return look === 'hues' ? { kind: 'phase' } : undefined;
}

async function likelyLayers(run: Run): Promise<Layer[]> {
  const layers = visiblePlots(run).map((plot) => toLayer(plot, { marks: [], key: likelyKey(plot) }));
  const labels = layers.flatMap(({ legend }) => legend.map(({ label }) => label));
  // Drawing warns of TeX that fails.
  const formulas = await formulasIn(labels, { signal: run.signal, warn: () => undefined });
  return layers.map((layer, index) => (index === 0 ? { ...layer, formulas } : layer));
}

async function cameraOf({ camera = {}, lines }: DeclaredPanel, run: Run): Promise<Camera> {
  const given = CAMERA_NAMES.flatMap((name) => (camera[name] ? { name, node: camera[name] } : []));
  if (!lines.camera) return cameraFrom({});
  const values = await run.on(lines.camera).constants(given.map(({ node }) => node));
  const written = Object.fromEntries(given.map(({ name }, i) => [name, values[i]]));
  const problem = cameraProblem(written);
  if (problem) throw new SourceError(problem, lines.camera);
  return cameraFrom(written);
}

/** Data that nearly fill the range above, as residuals do, take that range, so that the two line up. */
function alignedWith(above: Axis | undefined, own: Axis): Axis {
  if (above?.log !== own.log) return own;
  const [from, to] = [toFraction(above, own.min), toFraction(above, own.max)];
  return from > -0.03 && to < 1.03 && to - from > 0.8 ? above : own;
}

async function captionFormulas(
  run: Run,
  own: Captions,
  { captions, lines }: DeclaredPanel,
): Promise<Formulas> {
  const holders = [];
  for (const word of CAPTION_WORDS) {
    const line: Range | undefined = own[word] === captions[word] ? lines[word] : undefined;
    holders.push({ formulas: await formulasIn([own[word]], line ? run.on(line) : run) });
  }
  return mergeFormulas(holders);
}

export async function planner<R extends Run>(whole: R, options: PlanOptions = {}): Promise<Planner<R>> {
  const { views = [], follow = true, onProblem } = options;
  const excuse = (error: unknown): undefined => {
    if (!onProblem || !(error instanceof SourceError)) throw error;
    onProblem(error);
    return undefined;
  };
  const drafts: (Omit<PlannedPanel<R>, 'view'> & {
    given: Partial<Ranges>;
    found: Partial<Ranges>;
    formulas: Formulas;
  })[] = [];
  for (const [index, declared] of whole.sheet.figure.panels.entries()) {
    const own = panelRun(whole, index);
    const { plots, view } = own.sheet;
    const run = (await declaredView(own, PROBE).catch(excuse))
      ? own
      : own.narrowed({ plots, view: undefined });
    const { cell, above, legend } = declared;
    const upper = above === undefined ? undefined : (drafts[above].given.x ?? drafts[above].found.x);
    const inherits = upper && !view?.x && !view?.auto.x && !plots.some(isSought);
    const given = { ...(inherits && { x: upper }), ...views.at(index) };
    const captions = { ...declared.captions, ...options.captions?.at(index) };
    for (const word of CAPTION_WORDS) {
      const [text, line] = [captions[word], declared.lines[word]];
      if (text && hasQuotes(text, run.sheet))
        captions[word] = (await withQuotes(text, line ? run.on(line) : run).catch(excuse)) ?? text;
    }
    drafts.push({
      run,
      cell,
      above,
      legend,
      captions,
      given,
      found: follow ? await followedRanges(run, PROBE, given, (x) => alignedWith(upper, x)) : {},
      piTicks: view?.piTicks ?? false,
      solid: visiblePlots(run).some((plot) => traitsOf(plot).spatial),
      camera: (await cameraOf(declared, run).catch(excuse)) ?? cameraFrom({}),
      formulas: await captionFormulas(run, captions, declared),
      layers: [],
    });
  }
  const formulas = mergeFormulas(drafts);
  const within = (
    sizes: readonly Size[],
    layers: readonly (readonly Layer[])[],
  ): Promise<PlannedPanel<R>[]> =>
    Promise.all(
      drafts.map(async ({ given, found, formulas: _, ...panel }, i) => ({
        ...panel,
        ...(await resolveView(panel.run, sizes[i], given, found)),
        layers: layers.at(i) ?? [],
      })),
    );
  const framesOf = ({ slots }: Arrangement): Size[] => slots.map(({ frame }) => frame);

  return {
    formulas,
    async bare(size) {
      const arrangement = arrangeBare(drafts, size);
      return { panels: await within(framesOf(arrangement), []), arrangement };
    },
    // A view depends on its frame (equal scales) and the frame on the view (its labels): shrink until they agree.
    async framed(plain, known, least) {
      const layers = known ?? (await Promise.all(drafts.map(({ run }) => likelyLayers(run))));
      const medium = { ...plain, formulas: mergeFormulas([{ formulas }, ...layers.flat()]) };
      for (let last = least; ;) {
        const panels = await within(framesOf(last ?? arrangeBare(drafts, medium)), layers);
        const arrangement = arrange(panels, medium, last);
        if (last && (last.cramped || arrangement.margins === last.margins)) return { panels, arrangement };
        last = arrangement;
      }
    },
  };
}
