import { clipboard, nativeImage } from 'electron';
import type { NativeImage } from 'electron';

/** Electron 33's clipboard, before it took the web's shape. */
interface ImageClipboard {
  writeImage(image: NativeImage): void;
}

export async function copyText(text: string): Promise<void> {
  await clipboard.writeText(text);
}

export async function copyPng(png: Uint8Array): Promise<void> {
  const bytes = Buffer.from(png);
  if ('writeImage' in clipboard)
    (clipboard as ImageClipboard).writeImage(nativeImage.createFromBuffer(bytes));
  else {
    // Not a named import, which would fail to link where there is no such class.
    const { ClipboardItem } = await import('electron');
    await clipboard.write([new ClipboardItem({ 'image/png': new Blob([bytes], { type: 'image/png' }) })]);
  }
}
