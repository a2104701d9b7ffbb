import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** Shipped with Ordinate and embedded in what it writes, so a picture looks the same on every machine. */
export const FONT_FAMILY = 'DejaVu Sans';

let bytes: Buffer | undefined;

export function fontBytes(): Buffer {
  bytes ??= readFileSync(createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'));
  return bytes;
}
