import type { PictureFormat } from '../../core/ipc/export.js';
import { traitsOf } from '../../core/language/kinds.js';
import type { Plot } from '../../core/language/plot.js';
import { type Box, encloses, intersection, wholeBox } from '../../core/scene/box.js';
import type { Command } from '../../core/scene/command.js';
import { type Captions, figureFrame, type Framed, solidFrame } from '../../core/scene/figure-frame.js';
import { mergeFormulas } from '../../core/scene/formula.js';
import { layoutBare, layoutFigure, layoutSolidFigure } from '../../core/scene/layout-figure.js';
import type { Key } from '../../core/scene/mark.js';
import type { Medium } from '../../core/scene/medium.js';
import { type Picture, solidPart } from '../../core/scene/picture.js';
import { typeset } from '../../core/scene/text.js';
import { type Theme, THEMES } from '../../core/scene/theme.js';
import type { Axis, Size } from '../../core/scene/view.js';
import type { Camera } from '../../core/solid/camera.js';
import { renderSolids } from '../../core/solid/render-solids.js';
import { isSolid } from '../../core/solid/stage.js';
import { drawPicture, leftOutOfSpace, visiblePlots } from '../plots/draw.js';
import { resolveView } from '../plots/view.js';
import { RunError } from '../run-error.js';
import { type Run } from '../runtime/run.js';
import { formulasIn } from '../typeset/formulas.js';
import { encode, paperMedium, resolutionOf, sizeProblem } from './formats.js';

export interface RenderOptions extends Captions {
  readonly format: PictureFormat;
  /** Of the layout: in pixels, or points in a PDF. */
  readonly size: Size;
  /** A PNG has this many pixels to one of the layout; so have the bitmaps inside an SVG or a PDF. */
  readonly pixelRatio?: number;
  /** Each replaces the worksheet's range. */
  readonly x?: Axis;
  readonly y?: Axis;
  /** Just the marks on white, the ranges filling the picture exactly. */
  readonly bare?: boolean;
  readonly camera?: Camera;
  readonly theme?: Theme;
}

/** A guess, to leave room before the colour scale is known. A wrong one costs a second drawing. */
function likelyKey(plot: Plot): Key | undefined {
  const { look, spatial } = traitsOf(plot);
  if (look === 'colormap' && !spatial)
    return { kind: 'colorbar', colormap: 'viridis', min: 0, max: 1, log: false };
  return look === 'hues' ? { kind: 'phase' } : undefined;
}

async function drawBare(
  run: Run,
  { format, size, pixelRatio, x, y }: RenderOptions,
): Promise<{ picture: Picture; frame: Box }> {
  const ranges = await resolveView(run, size, { x, y });
  const picture = await drawPicture(run, {
    ...size,
    ...ranges,
    ...resolutionOf(format, size, pixelRatio),
    detail: 1,
  });
  return { picture, frame: wholeBox(size) };
}

/** The view depends on the frame (equal scales) and the frame on the view (its labels): shrink until they agree. */
async function drawInFrame(
  run: Run,
  medium: Medium,
  options: RenderOptions,
): Promise<{ picture: Picture; frame: Box }> {
  const { pixelRatio, vector } = medium;
  const piTicks = run.sheet.view?.piTicks ?? false;
  const needed = (framed: Framed): Box => figureFrame(framed, medium, options);
  let layers: Framed['layers'] = visiblePlots(run).map((plot) => ({ key: likelyKey(plot) }));
  let frame = wholeBox(medium);
  for (;;) {
    const size = { width: frame.width, height: frame.height };
    const { view, z } = await resolveView(run, size, { x: options.x, y: options.y });
    if (encloses(needed({ view, piTicks, layers }), frame)) {
      const picture = await drawPicture(run, { ...size, view, z, pixelRatio, vector, detail: 1 });
      if (isSolid(picture) || encloses(needed(picture), frame)) return { picture, frame };
      layers = picture.layers;
    }
    frame = intersection(frame, needed({ view, piTicks, layers }));
  }
}

function layoutSolids(picture: Picture, medium: Medium, { bare, camera, title }: RenderOptions): Command[] {
  const frame = bare ? wholeBox(medium) : solidFrame(picture, medium, { title });
  const { width, height } = frame;
  const { pixelRatio, theme } = medium;
  const solids = renderSolids(picture, { width, height, pixelRatio, theme, camera, bare });
  return layoutSolidFigure(picture, solids, medium, frame, { title });
}

/** A PDF shows only what its own font has; the other formats fall back on the machine's. */
async function warnOfMissingCharacters(run: Run, { title, xLabel, yLabel }: Captions): Promise<void> {
  const texts = [
    ...visiblePlots(run).map(({ style, range }) => ({ text: style.label, range })),
    { text: [title, xLabel, yLabel].join(''), range: undefined },
  ];
  for (const { text, range } of texts) {
    if (!text || /^[ -~]*$/.test(text)) continue;
    const missing = (await import('./font-subset.js')).missingCharacters(text).join(' ');
    if (missing) run.warn(`The font of a PDF has no ${missing}; an SVG or a PNG can use other fonts.`, range);
  }
}

function warnOfDoubts(run: Run, { layers }: Picture): void {
  for (const { message, range } of leftOutOfSpace(run)) run.warn(message, range);
  for (const { id, range } of visiblePlots(run)) {
    if (layers.some((layer) => layer.id === id && layer.uncertain))
      run.warn('The faint parts of this plot are uncertain. Zoom in to resolve them.', range);
  }
}

/** The worksheet's picture, as the bytes of a file. */
export async function renderPicture(run: Run, options: RenderOptions): Promise<Uint8Array> {
  const { format, size, pixelRatio, bare, theme = THEMES.paper } = options;
  const problem = sizeProblem(size, pixelRatio);
  if (problem) throw new RunError(problem);
  const loading = paperMedium(format, size, pixelRatio).then((paper) => ({ ...paper, theme }));
  // With no labels to measure, drawing need not wait for the font.
  const drawing = bare ? drawBare(run, options) : loading.then((medium) => drawInFrame(run, medium, options));
  const [medium, { picture, frame }] = await Promise.all([loading, drawing]);
  warnOfDoubts(run, picture);
  if (format === 'pdf' && !bare) await warnOfMissingCharacters(run, options);
  const captions = await formulasIn([options.title, options.xLabel, options.yLabel], run);
  const on = { ...medium, formulas: mergeFormulas([...picture.layers, { formulas: captions }]) };
  const flat = (): Command[] => (bare ? layoutBare(picture, on) : layoutFigure(picture, on, frame, options));
  return encode(
    format,
    typeset(isSolid(picture) ? layoutSolids(solidPart(picture), on, options) : flat(), on),
    on,
  );
}
