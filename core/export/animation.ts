export const ANIMATION_LIMITS = {
  frames: 10_000,
  /** Viewers slow down a GIF that asks for more. */
  rate: 50,
} as const;

export const USUAL_FRAMES = 60;
export const USUAL_RATE = 25;

/** A parameter that runs evenly from one value to another, both included. */
export interface Animation {
  readonly parameter: string;
  readonly from: number;
  readonly to: number;
  readonly frames: number;
  /** Frames a second, for a GIF. */
  readonly rate: number;
}

export function animationProblem({ from, to, frames, rate }: Animation): string | undefined {
  if (!Number.isFinite(to - from) || from === to)
    return 'An animation runs between two different, finite numbers.';
  if (!(Number.isInteger(frames) && frames >= 1 && frames <= ANIMATION_LIMITS.frames))
    return `The number of frames must be whole, from 1 to the limit of ${ANIMATION_LIMITS.frames.toLocaleString('en')}.`;
  return rate >= 0.01 && rate <= ANIMATION_LIMITS.rate
    ? undefined
    : `A GIF shows from 0.01 to ${ANIMATION_LIMITS.rate} frames a second.`;
}
