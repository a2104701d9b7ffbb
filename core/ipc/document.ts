import type { FileCommand } from './commands.js';

/** Text for the editor to show in place of what it has. */
export interface Contents {
  /** Rises with each replacement, so that a late edit of the former text is not taken for one of this. */
  readonly generation: number;
  readonly text: string;
  /** Another worksheet, as opposed to a newer state of the same one. */
  readonly fresh: boolean;
  /** It may be what brought the app down, so it is not drawn until the user says so. */
  readonly paused: boolean;
}

export interface FileState {
  readonly name: string;
  /** Undefined until it is saved. */
  readonly path?: string;
  readonly unsaved: boolean;
}

/** A message that stays until it is dealt with. One replaces another of the same topic. */
export interface Notice {
  readonly topic: string;
  readonly tone: 'info' | 'warning' | 'error';
  readonly message: string;
  readonly actions?: readonly { readonly label: string; readonly command: FileCommand }[];
}
