import { type Command, InvalidArgumentError } from 'commander';
import { type Animation, animationProblem, USUAL_FRAMES, USUAL_RATE } from '../../core/export/animation.js';
import { tokenize } from '../../core/language/lexer.js';
import { numberedPaths } from '../export/numbered-files.js';
import type { Run } from '../runtime/run.js';
import { type EngineFlags, parseConstant } from './options.js';
import { showingProgress } from './progress.js';
import { withSheet } from './sheet.js';

interface AnimateFlags extends EngineFlags {
  readonly animate?: Pick<Animation, 'parameter' | 'from' | 'to'>;
  readonly frames?: number;
  readonly fps?: number;
  readonly output?: string;
}

function parseAnimate(text: string): AnimateFlags['animate'] {
  const [, name, from, to] = /^(.+?)=(.+?)\.\.(.+)$/.exec(text) ?? ['', '', '', ''];
  const tokens = tokenize(name);
  if (tokens.length !== 1 || tokens[0].kind !== 'name')
    throw new InvalidArgumentError('Write it as name=a..b, such as a=0..2.');
  return { parameter: tokens[0].text, from: parseConstant(from), to: parseConstant(to) };
}

export function addAnimationOptions(command: Command): void {
  command
    .option(
      '--animate <name=a..b>',
      'run a parameter over a range, into -o FILE.gif or -o frame-%03d.png',
      parseAnimate,
    )
    .option(
      '--frames <count>',
      `how many frames, both ends included (default: ${USUAL_FRAMES})`,
      parseConstant,
    )
    .option('--fps <rate>', `frames a second in a GIF (default: ${USUAL_RATE})`, parseConstant);
}

/** Does the command's work if it asks for an animation, and tells whether it did. `render` draws one frame. */
export async function animateIfAsked(
  command: Command,
  gif: boolean,
  render: (run: Run) => Promise<Uint8Array>,
): Promise<boolean> {
  const misuse = (message: string): never => command.error(`error: ${message}`, { exitCode: 2 });
  const flags = command.opts<AnimateFlags>();
  const { animate, output, set: settings, frames = USUAL_FRAMES, fps: rate = USUAL_RATE } = flags;
  if (!animate) {
    if (gif) misuse('a GIF is an animation: give --animate name=a..b');
    return (flags.frames ?? flags.fps) === undefined ? false : misuse('--frames and --fps go with --animate');
  }
  const animation = { ...animate, frames, rate };
  const problem = animationProblem(animation);
  if (problem) misuse(problem);
  if (animate.parameter === 'x' || animate.parameter === 'y')
    misuse(`--animate cannot run ${animate.parameter}, which is a coordinate`);
  if (settings?.has(animate.parameter)) misuse(`--set and --animate both name ${animate.parameter}`);
  if (!gif && flags.fps !== undefined) misuse('--fps is for a GIF: numbered files have no speed');
  const destination = gif
    ? { gif: output }
    : {
        files:
          numberedPaths(output ?? '', frames) ??
          misuse('name an animation -o FILE.gif, or number its frames as in -o frame-%03d.png'),
      };
  await withSheet(
    command,
    async (run) => {
      const { exportAnimation } = await import('../session/animation.js');
      await showingProgress(output, (onProgress) =>
        exportAnimation(run, { ...animation, settings, render, onProgress }, destination),
      );
    },
    { animated: [animate.parameter, animate.from] },
  );
  return true;
}
