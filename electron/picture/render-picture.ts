import type { PictureFormat } from '../../core/ipc/export.js';
import type { Range } from '../../core/language/diagnostic.js';
import { CAPTION_WORDS, type Captions } from '../../core/language/figure.js';
import { mergeFormulas } from '../../core/scene/formula.js';
import { layoutFigure } from '../../core/scene/layout-figure.js';
import type { Medium } from '../../core/scene/medium.js';
import { type Ranges, solidPart } from '../../core/scene/picture.js';
import { plainText } from '../../core/scene/text.js';
import { type Theme, THEMES } from '../../core/scene/theme.js';
import type { Axis, Size } from '../../core/scene/view.js';
import type { Camera } from '../../core/solid/camera.js';
import { renderSolids } from '../../core/solid/render-solids.js';
import { drawPicture, leftOutOfSpace, visiblePlots } from '../plots/draw.js';
import { RunError } from '../run-error.js';
import type { Run } from '../runtime/run.js';
import { encode, measured, type Paper, paperOf } from './formats.js';
import { idleLines } from './idle-lines.js';
import { type Plan, type Planner, planner } from './plan.js';

/** Captions replace the worksheet's: `xlabel` along the bottom row, the others in the first panel. */
export interface RenderOptions extends Captions {
  readonly format: PictureFormat;
  /** In pixels, or points in a PDF. It replaces the worksheet's. */
  readonly size?: Size;
  /** A PNG has this many pixels to one of its size; so have the bitmaps inside an SVG or a PDF. */
  readonly pixelRatio?: number;
  /** Each replaces the worksheet's range: x in every panel, y in the first. A log axis stays one if it can. */
  readonly x?: Axis;
  readonly y?: Axis;
  /** By panel: where the window has been moved to. */
  readonly views?: readonly Partial<Ranges>[];
  readonly cameras?: readonly (Camera | null)[];
  /** Just the marks on white, the ranges filling the picture exactly. */
  readonly bare?: boolean;
  readonly theme?: Theme;
}

function plannerFor(run: Run, options: RenderOptions): Promise<Planner<Run>> {
  const { panels } = run.sheet.figure;
  const views = panels.map(({ view }, index) => {
    const replaced = (name: 'x' | 'y'): Partial<Ranges> => {
      const axis = options[name];
      const wasLog = (view?.[name] ?? view?.auto[name])?.log ?? false;
      return axis ? { [name]: { ...axis, log: axis.log || (wasLog && axis.min > 0) } } : {};
    };
    return { ...options.views?.at(index), ...replaced('x'), ...(index === 0 && replaced('y')) };
  });
  const captions = panels.map(({ cell }, index): Captions => {
    const here = CAPTION_WORDS.filter((word) =>
      word === 'xlabel' ? cell.row === panels.at(-1)?.cell.row : index === 0,
    );
    return Object.fromEntries(
      here.flatMap((word) => (options[word] === undefined ? [] : [[word, options[word]]])),
    );
  });
  return planner(run, { views, captions });
}

async function draw(plan: Plan, { pixelRatio, vector }: Paper): Promise<Plan> {
  const panels = plan.panels.map(async (panel, index) => {
    const { width, height } = plan.arrangement.slots[index].frame;
    const { run, view, z } = panel;
    const { layers } = await drawPicture(run, { width, height, view, z, pixelRatio, vector, detail: 1 });
    return panel.solid ? solidPart({ ...panel, layers }) : { ...panel, layers };
  });
  return { ...plan, panels: await Promise.all(panels) };
}

/** Keys and legends may need more room than was guessed. Flat panels are then drawn again. */
async function drawInFrames(planning: Planner<Run>, medium: Medium & Paper): Promise<Plan> {
  let plan = await planning.framed(medium);
  for (;;) {
    const drawn = await draw(plan, medium);
    plan = await planning.framed(
      medium,
      drawn.panels.map(({ layers }) => layers),
      drawn.arrangement,
    );
    const kept = plan.panels.every(({ solid }, index) => {
      const [before, now] = [drawn, plan].map(({ arrangement }) => arrangement.slots[index].frame);
      return solid === true || (before.width === now.width && before.height === now.height);
    });
    if (kept) return plan;
  }
}

/** A PDF shows only what its own font has; the other formats fall back on the machine's. */
async function warnOfMissingCharacters(run: Run, { panels }: Plan, medium: Medium): Promise<void> {
  const ranges = new Map(run.sheet.plots.map(({ id, range }) => [id, range]));
  const texts = panels.flatMap(({ captions = {}, layers }, index): { text?: string; range?: Range }[] => [
    ...CAPTION_WORDS.map((word) => ({
      text: captions[word],
      range: run.sheet.figure.panels[index].lines[word],
    })),
    ...layers.map(({ id, legend, marks }) => ({
      text: [
        ...legend.map(({ label }) => label),
        ...new Set(marks.flatMap((mark) => (mark.kind === 'note' ? mark.text : []))),
      ].join(' '),
      range: ranges.get(id),
    })),
  ]);
  for (const { text = '', range } of texts) {
    const plain = plainText(medium, text);
    if (/^[ -~]*$/.test(plain)) continue;
    const missing = (await import('./font-subset.js')).missingCharacters(plain).join(' ');
    if (missing) run.warn(`The font of a PDF has no ${missing}; an SVG or a PNG can use other fonts.`, range);
  }
}

function warnOfDoubts(whole: Run, { panels }: Plan): void {
  for (const [index, panel] of panels.entries()) {
    const { run, layers } = panel;
    const idle = idleLines(whole.sheet.figure.panels[index], panel);
    for (const { message, range } of [...leftOutOfSpace(run), ...idle]) run.warn(message, range);
    for (const { id, range } of visiblePlots(run)) {
      if (layers.some((layer) => layer.id === id && layer.uncertain))
        run.warn('The faint parts of this plot are uncertain. Zoom in to resolve them.', range);
    }
  }
}

/** The worksheet's picture, as the bytes of a file. */
export async function renderPicture(run: Run, options: RenderOptions): Promise<Uint8Array> {
  const { format, bare = false, theme = THEMES.paper } = options;
  const paper = paperOf(format, run.sheet.figure.size, options);
  const loading = measured(paper).then((medium) => ({ ...medium, theme }));
  // With no labels to measure, drawing need not wait for the font.
  const drawing = plannerFor(run, options).then(async (planning) => ({
    captions: planning.formulas,
    plan: bare ? await draw(await planning.bare(paper), paper) : await drawInFrames(planning, await loading),
  }));
  const [plain, { plan, captions }] = await Promise.all([loading, drawing]);
  const { panels, arrangement } = plan;
  if (arrangement.cramped && !bare && panels.length > 1)
    throw new RunError(
      `The picture is too small for ${panels.length} panels. Enlarge it, or give "figure" a smaller font.`,
    );
  const formulas = mergeFormulas([{ formulas: captions }, ...panels.flatMap(({ layers }) => layers)]);
  const medium = { ...plain, formulas };
  warnOfDoubts(run, plan);
  if (format === 'pdf' && !bare) await warnOfMissingCharacters(run, plan, medium);

  const solids = panels.map((panel, index) => {
    const { width, height } = arrangement.slots[index].frame;
    const camera = options.cameras?.at(index) ?? panel.camera;
    const { pixelRatio } = medium;
    return panel.solid
      ? renderSolids(panel, { width, height, pixelRatio, theme, camera, bare, medium })
      : undefined;
  });
  const { commands, above, cut } = layoutFigure(panels, medium, arrangement, { solids });
  if (cut.length > 0)
    run.warn(`There is no room for the whole of "${cut[0]}". Shorten it, or enlarge the figure.`);
  return encode(format, [...commands, ...above], medium);
}
