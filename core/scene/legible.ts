import { type Box, contains } from './box.js';
import type { Command, Image, Text } from './command.js';
import { fillBox, type Medium } from './medium.js';
import { textBox } from './text.js';
import { brightness, channels } from './theme.js';

/** Of brightness, from 0 to 1: white text stands out below the first, and black above the second. */
const [DARK, LIGHT] = [0.55, 0.42];
const STEP = 2;

/** The brightness at points throughout a box, where the topmost image is opaque. */
function groundOf(box: Box, images: readonly Image[]): (number | undefined)[] {
  const levels = [];
  for (let y = box.y; y < box.y + box.height; y += STEP) {
    for (let x = box.x; x < box.x + box.width; x += STEP) {
      const image = images.findLast((each) => contains(each.box, { x, y }));
      const { columns = 0, rows = 0, cells } = image?.bitmap ?? {};
      const cell = (share: number, count: number): number => Math.min(Math.floor(share * count), count - 1);
      const at = image
        ? 4 *
          (cell((y - image.box.y) / image.box.height, rows) * columns +
            cell((x - image.box.x) / image.box.width, columns))
        : 0;
      levels.push(cells && cells[at + 3] > 127 ? brightness(cells.subarray(at, at + 3)) : undefined);
    }
  }
  return levels;
}

/**
 * A label over the grid has a halo, which parts it from the lines. Over colours a halo is a blot, so there it
 * is plain white or black, and has a faint plate only where the ground is both light and dark.
 */
export function legible(text: Text, backdrop: readonly Command[], medium: Medium): Command[] {
  const { background } = medium.theme;
  const box = textBox(medium, text);
  const images = backdrop.filter((command) => command.kind === 'image');
  const ground = images.length > 0 ? groundOf(box, images) : [];
  if (ground.every((level) => level === undefined))
    return [{ ...text, halo: { color: background, opacity: 0.85 } }];
  const levels = ground.map((level) => level ?? brightness(channels(background)));
  const dark = levels.reduce((sum, level) => sum + level) / levels.length < 0.5;
  const clashing = levels.filter((level) => (dark ? level > DARK : level < LIGHT)).length / levels.length;
  const plain = { ...text, color: dark ? '#ffffff' : '#000000' };
  if (clashing < 0.1) return [plain];
  const plate = { x: box.x - 2, y: box.y - 1, width: box.width + 4, height: box.height + 2 };
  return [fillBox(plate, dark ? '#000000' : '#ffffff', 0.45, 2), plain];
}
