import type { Command } from '../../core/ipc/commands.js';
import { SHORTCUTS } from '../../core/ipc/shortcuts.js';
import { runCommand } from './commands.js';

const MAC = navigator.userAgent.includes('Macintosh');

/** As the user's keyboard spells it. */
export const shortcutOf = (command: Command): string | undefined =>
  SHORTCUTS[command]?.replace('CmdOrCtrl', MAC ? '⌘' : 'Ctrl');

/** A key that is taken here does not go on to the menu; one that is missed, on another layout, does. */
export function watchShortcuts(): void {
  const commands = new Map(Object.entries(SHORTCUTS).map(([command, keys]) => [keys, command as Command]));
  addEventListener('keydown', (event) => {
    const modifiers = `${(MAC ? event.metaKey : event.ctrlKey) ? 'CmdOrCtrl+' : ''}${event.shiftKey ? 'Shift+' : ''}`;
    const command = commands.get(modifiers + event.key.toUpperCase());
    if (!command || event.altKey || event.defaultPrevented) return;
    event.preventDefault();
    if (!event.repeat) runCommand(command);
  });
}
