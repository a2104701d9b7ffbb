/** The package has no types of its own. */
declare module 'gifenc' {
  type Palette = number[][];

  export function quantize(rgba: Uint8ClampedArray, colors: number): Palette;
  export function applyPalette(rgba: Uint8ClampedArray, palette: Palette): Uint8Array;
  export function GIFEncoder(options: { auto: false }): {
    writeHeader(): void;
    writeFrame(
      indexes: Uint8Array,
      width: number,
      height: number,
      options: { palette: Palette; first: boolean; delay: number },
    ): void;
    finish(): void;
    bytesView(): Uint8Array;
    reset(): void;
  };
}
