import type { BackendChoice } from './live.js';

export const THEME_CHOICES = ['system', 'light', 'dark'] as const;
export type ThemeChoice = (typeof THEME_CHOICES)[number];

/** The settings that the page may see and change. */
export interface Preferences {
  readonly backend: BackendChoice;
  readonly theme: ThemeChoice;
  /** Folders searched for `extern` libraries, before the system's. */
  readonly libraryPath: string[];
  /** The identities of the libraries that worksheets may load. */
  readonly trusted: readonly string[];
  /** The worksheet pane's share of the window's width, in percent. */
  readonly editorShare: number;
}

export const BACKEND_NAMES: Readonly<Record<BackendChoice, string>> = {
  auto: 'Automatic',
  c: 'C',
  d: 'D',
  portable: 'Portable',
};
