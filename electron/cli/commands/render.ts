import { extname } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { PICTURE_FORMATS } from '../../../core/ipc/export.js';
import type { Axis, Size } from '../../../core/scene/view.js';
import { isStandardOutput, writeOutput } from '../../export/output.js';
import { sizeProblem } from '../../picture/formats.js';
import { RunError } from '../../run-error.js';
import { type Run } from '../../runtime/run.js';
import { addAnimationOptions, animateIfAsked } from '../animate.js';
import { outputOption, parseCounts, parseRange } from '../options.js';
import { sheetCommand, withSheet } from '../sheet.js';

const FORMATS = [...PICTURE_FORMATS, 'gif'] as const;
type Format = (typeof FORMATS)[number];

interface RenderFlags {
  readonly x?: Axis;
  readonly y?: Axis;
  readonly size?: Size;
  readonly dpi?: number;
  readonly scale?: number;
  readonly bare?: boolean;
  readonly title?: string;
  readonly xlabel?: string;
  readonly ylabel?: string;
  readonly format?: Format;
  readonly output?: string;
}

function parseSize(text: string): Size {
  const [width, height] = parseCounts(text);
  if (height === undefined) throw new InvalidArgumentError('Write it as WxH, such as 800x600.');
  return { width, height };
}

function parseScale(text: string): number {
  const scale = Number(text);
  if (!(scale > 0 && scale < Infinity)) throw new InvalidArgumentError('It must be a number above 0.');
  return scale;
}

function chooseFormat(command: Command, { format, output }: RenderFlags): Format {
  const misuse = (message: string): never => command.error(`error: ${message}`, { exitCode: 2 });
  const chosen = format ?? FORMATS.find((name) => extname(output ?? '').toLowerCase() === `.${name}`);
  if (!chosen) return misuse('name the picture with -o FILE.png, .svg or .pdf, or give --format');
  const garbles = chosen !== 'svg' && isStandardOutput(output) && process.stdout.isTTY;
  return garbles ? misuse(`a terminal cannot show ${chosen}: name a file with -o`) : chosen;
}

export function renderCommand(): Command {
  const command = sheetCommand('render')
    .description('draw a worksheet as PNG, SVG or PDF, or animate it')
    .option('--x <a..b>', "the range of x (default: the worksheet's)", parseRange)
    .option('--y <a..b>', "the range of y (default: the worksheet's, or the scale of x)", parseRange)
    .option(
      '--size <WxH>',
      "in pixels, or points in a PDF (default: the worksheet's figure, or 800x600)",
      parseSize,
    )
    .option('--scale <factor>', 'this many times the pixels each way, with the same layout', parseScale)
    .addOption(
      new Option('--dpi <dots>', 'the same, as pixels to an inch').argParser(parseScale).conflicts('scale'),
    )
    .option('--bare', 'just the marks on white, the ranges filling the picture exactly')
    .option('--title <text>', 'a caption above the picture')
    .option('--xlabel <text>', 'a caption for the x axis')
    .option('--ylabel <text>', 'a caption for the y axis')
    .addOption(new Option('--format <name>', "(default: the output's ending)").choices(FORMATS))
    .addOption(outputOption());
  addAnimationOptions(command);
  return command.action(async () => {
    const flags = command.opts<RenderFlags>();
    const { x, y, size, scale, dpi, bare, title, xlabel, ylabel } = flags;
    const chosen = chooseFormat(command, flags);
    const format = chosen === 'gif' ? 'png' : chosen;
    const pixelRatio = dpi ? dpi / (format === 'pdf' ? 72 : 96) : scale;
    const problem = size && sizeProblem(size, pixelRatio);
    if (problem) throw new RunError(problem);
    const render = async (run: Run): Promise<Uint8Array> => {
      const { renderPicture } = await import('../../picture/render-picture.js');
      return renderPicture(run, { format, size, pixelRatio, x, y, bare, title, xlabel, ylabel });
    };
    if (await animateIfAsked(command, chosen === 'gif', render)) return;
    const draw = async (run: Run): Promise<void> => writeOutput(flags.output, await render(run), run.signal);
    await withSheet(command, draw, { persist: true });
  });
}
