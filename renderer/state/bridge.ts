import type { Bridge } from '../../core/ipc/contract.js';

declare global {
  interface Window {
    readonly ordinate: Bridge<File>;
  }
}

/** The main process, as the preload script offers it. */
export const bridge = window.ordinate;
