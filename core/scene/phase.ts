const encode = (linear: number): number => {
  const value = linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055;
  return Math.round(255 * Math.min(1, Math.max(0, value)));
};

/** The sRGB bytes of a colour in Björn Ottosson's perceptual space. `hue` is in radians. */
function fromOklch(lightness: number, chroma: number, hue: number): [number, number, number] {
  const a = chroma * Math.cos(hue);
  const b = chroma * Math.sin(hue);
  const long = (lightness + 0.3963377774 * a + 0.2158037573 * b) ** 3;
  const medium = (lightness - 0.1055613458 * a - 0.0638541728 * b) ** 3;
  const short = (lightness - 0.0894841775 * a - 1.291485548 * b) ** 3;
  return [
    encode(4.0767416621 * long - 3.3077115913 * medium + 0.2309699292 * short),
    encode(-1.2684380046 * long + 2.6097574011 * medium - 0.3413193965 * short),
    encode(-0.0041960863 * long - 0.7034186147 * medium + 1.707614701 * short),
  ];
}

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
