import type { Ticks } from './ticks.js';
import type { Axis } from './view.js';

/** The lengths to which names are cut, in turn, before any is left out. */
const CUTS = [40, 24, 16, 12, 9];
/** In pixels: no labels stand closer, and no unlabelled ticks. */
const CLOSEST = 8;

function shortened(label: string, length: number): string {
  const letters = Array.from(label.replace(/\s+/g, ' '));
  return letters.length > length
    ? `${letters
        .slice(0, length - 1)
        .join('')
        .trimEnd()}…`
    : letters.join('');
}

/** Every name in view, then shorter ones, then ever fewer. */
export function* categoryCandidates(
  labels: readonly string[],
  { min, max }: Axis,
  length: number,
): Generator<Ticks> {
  const [first, last] = [Math.max(1, Math.ceil(min)), Math.min(labels.length, Math.floor(max))];
  const pitch = length / (max - min);
  const places = (stride: number): number[] => {
    const start = 1 + Math.ceil((first - 1) / stride) * stride;
    return Array.from(
      { length: Math.max(0, Math.floor((last - start) / stride) + 1) },
      (_, i) => start + i * stride,
    );
  };
  for (let stride = Math.max(1, Math.floor(CLOSEST / pitch)); ; stride = Math.ceil(stride * 1.2)) {
    const values = places(stride);
    const minor = pitch >= CLOSEST ? places(1).filter((value) => (value - 1) % stride !== 0) : [];
    for (const cut of CUTS) {
      const major = values.map((value) => ({ value, label: shortened(labels[value - 1], cut) }));
      // Names that are cut must still differ.
      if (cut === CUTS[0] || new Set(major.map(({ label }) => label)).size === major.length)
        yield { major, minor };
    }
    if (values.length < 2) return;
  }
}
