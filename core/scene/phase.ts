import { fromOklch } from './oklab.js';

const HUES = 1024;
const RED = (25 * Math.PI) / 180;

/** Lightness swings a little, up to yellow and down to blue, so that both stay vivid within sRGB. */
function hueWheel(): Uint8Array {
  const wheel = new Uint8Array(3 * HUES);
  for (let i = 0; i < HUES; i++) {
    const hue = RED + (2 * Math.PI * i) / HUES;
    wheel.set(fromOklch(0.73 + 0.1 * Math.cos(hue - 2), 0.15, hue), 3 * i);
  }
  return wheel;
}

let wheel: Uint8Array | undefined;

/**
 * Writes the four bytes of the colour of a complex argument, in radians: red on the positive real axis,
 * then yellow, green, cyan, blue and magenta anticlockwise. `shade` runs from -1 (black) to 1 (white).
 */
export function writePhaseColor(cells: Uint8Array, offset: number, argument: number, shade = 0): void {
  wheel ??= hueWheel();
  const hue = 3 * (Math.round(argument * (HUES / (2 * Math.PI))) & (HUES - 1));
  const kept = 1 - Math.abs(shade);
  const added = shade > 0 ? 255 * shade + 0.5 : 0.5;
  cells[offset] = wheel[hue] * kept + added;
  cells[offset + 1] = wheel[hue + 1] * kept + added;
  cells[offset + 2] = wheel[hue + 2] * kept + added;
  cells[offset + 3] = 255;
}
