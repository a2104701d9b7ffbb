import type { Color } from './mark.js';

/** Every colour is `#rrggbb`. */
export interface Theme {
  readonly background: string;
  readonly text: string;
  readonly axis: string;
  readonly majorGrid: string;
  readonly minorGrid: string;
  /** The outline of a legend or a key. */
  readonly border: string;
  /** A position means the same hue in every theme. */
  readonly palette: readonly string[];
}

// After Okabe and Ito's palette for colour-blind readers, adjusted to 3:1 contrast on each background.
const ON_LIGHT = ['#0072b2', '#d55e00', '#07946a', '#d176a9', '#775600', '#45329c', '#2b2f36'];
const ON_DARK = ['#56b4e9', '#ff8a3d', '#2fcf9f', '#cf6fa7', '#f0dc55', '#8a7dff', '#d5d9e0'];

/** What to call each position of a palette. */
export const PALETTE_NAMES = ['Blue', 'Orange', 'Green', 'Pink', 'Ochre', 'Violet', 'Grey'] as const;

export const THEMES = {
  light: {
    background: '#ffffff',
    text: '#3b414b',
    axis: '#555c68',
    majorGrid: '#d9dde3',
    minorGrid: '#f0f2f5',
    border: '#cfd4dc',
    palette: ON_LIGHT,
  },
  dark: {
    background: '#16181d',
    text: '#c3c9d4',
    axis: '#98a0ae',
    majorGrid: '#323741',
    minorGrid: '#20232a',
    border: '#3d434f',
    palette: ON_DARK,
  },
  paper: {
    background: '#ffffff',
    text: '#1a1a1a',
    axis: '#333333',
    majorGrid: '#e6e6e6',
    minorGrid: '#f4f4f4',
    border: '#c8c8c8',
    palette: ON_LIGHT,
  },
} as const satisfies Record<string, Theme>;

export function resolveColor(color: Color, { palette }: Theme): string {
  return typeof color === 'string' ? color : palette[color % palette.length];
}

/** Red, green and blue of `#rrggbb`, each from 0 to 255. */
export function channels(color: string): [number, number, number] {
  const packed = Number.parseInt(color.slice(1), 16);
  return [packed >> 16, (packed >> 8) & 255, packed & 255];
}

/** From 0 to 1, of red, green and blue from 0 to 255. */
export const brightness = (rgb: ArrayLike<number>): number =>
  (0.3 * rgb[0] + 0.59 * rgb[1] + 0.11 * rgb[2]) / 255;

export function hexColor(rgb: ArrayLike<number>): string {
  return `#${((rgb[0] << 16) | (rgb[1] << 8) | rgb[2]).toString(16).padStart(6, '0')}`;
}
