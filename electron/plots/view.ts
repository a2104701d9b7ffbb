import { SourceError } from '../../core/language/diagnostic.js';
import { fillsPlane, isSought, traitsOf } from '../../core/language/kinds.js';
import type { DeclaredAxis } from '../../core/language/figure.js';
import { axisProblem } from '../../core/scene/navigate.js';
import type { Axis, Size, View } from '../../core/scene/view.js';
import type { Run } from '../runtime/run.js';
import { fitView } from './fit-view.js';

const USUAL: Axis = { min: -10, max: 10, log: false };

async function declaredAxis(run: Run, name: 'x' | 'y' | 'z'): Promise<Axis | undefined> {
  const { view } = run.sheet;
  const declared: DeclaredAxis | undefined = view?.[name];
  if (!view || !declared) return undefined;
  const [min, max] = await run.on(declared.range).constants([declared.low, declared.high]);
  const axis = { min, max, log: declared.log };
  const problem = axisProblem(axis);
  if (problem) throw new SourceError(`The range of ${name} cannot be shown. ${problem}`, declared.range);
  return axis;
}

/** The axis about 0 on which a unit is as long as on `other`. */
function matching(other: Axis, ratio: number): Axis {
  const half = ((other.max - other.min) * ratio) / 2;
  const axis = { min: -half, max: half, log: false };
  return other.log || axisProblem(axis) ? USUAL : axis;
}

export const defaultView = ({ width, height }: Size): View => ({
  x: USUAL,
  y: matching(USUAL, height / width),
});

/** The given axes, else the worksheet's, else ±10 at equal aspect. Runs no plot. */
export async function declaredView(
  run: Run,
  size: Size,
  given: Partial<View> = {},
): Promise<{ view: View; z?: Axis }> {
  const [x, y, z] = await Promise.all([
    given.x ?? declaredAxis(run, 'x'),
    given.y ?? declaredAxis(run, 'y'),
    declaredAxis(run, 'z'),
  ]);
  // A surface is seen from the side, so the picture's shape says nothing about its floor.
  const ratio = run.sheet.plots.some(
    (plot) => traitsOf(plot).spatial && fillsPlane(plot) && !plot.style.hidden,
  )
    ? 1
    : size.height / size.width;
  return { view: { x: x ?? (y ? matching(y, 1 / ratio) : USUAL), y: y ?? matching(x ?? USUAL, ratio) }, z };
}

/** As `declaredView`, but where nothing gives the y range, data and ODE solutions are brought into view. */
export async function resolveView(
  run: Run,
  size: Size,
  given: Partial<View> = {},
): Promise<{ view: View; z?: Axis }> {
  const declared = await declaredView(run, size, given);
  const { plots, view } = run.sheet;
  if (given.y || view?.y || !plots.some(isSought)) return declared;
  const fitted = await fitView(run, { ...size, pixelRatio: 1, view: declared.view });
  return { ...declared, view: { x: given.x || view?.x ? declared.view.x : fitted.x, y: fitted.y } };
}
