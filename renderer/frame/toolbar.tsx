import {
  BookOpen,
  ChartScatter,
  Code,
  Database,
  Download,
  FilePlus,
  FolderOpen,
  LayoutGrid,
  Save,
  Settings,
  Table2,
} from 'lucide-react';
import type { LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Command } from '../../core/ipc/commands.js';
import { runCommand } from '../state/commands.js';
import { shortcutOf } from '../state/shortcuts.js';
import { useStore } from '../state/store.js';

interface ToolProps {
  readonly command: Command;
  readonly label: string;
  readonly icon?: LucideIcon;
  /** `icon` never shows its label; `compact` shows it when there is room. */
  readonly look: 'icon' | 'compact' | 'quiet' | 'primary';
  readonly pressed?: boolean;
}

function Tool({ command, label, icon: Icon, look, pressed }: ToolProps): ReactElement {
  const shortcut = shortcutOf(command);
  return (
    <button
      className={look}
      aria-label={label}
      aria-pressed={pressed}
      title={shortcut ? `${label} (${shortcut})` : label}
      onClick={() => runCommand(command)}
    >
      {Icon && <Icon />}
      {look !== 'icon' && <span>{label}</span>}
    </button>
  );
}

export function Toolbar(): ReactElement {
  const file = useStore((state) => state.file);
  const panel = useStore((state) => state.panel);
  return (
    <header className="toolbar">
      <Tool command="new" label="New" icon={FilePlus} look="icon" />
      <Tool command="open" label="Open" icon={FolderOpen} look="icon" />
      <Tool command="save" label="Save" icon={Save} look="icon" />
      <Tool command="examples" label="Examples" icon={LayoutGrid} look="quiet" />
      <hr />
      <h1 title={file.path}>{file.name}</h1>
      {file.unsaved && <span className="unsaved">Edited</span>}
      <div className="tools" role="group" aria-label="Panels">
        <Tool command="table" label="Table" icon={Table2} look="compact" pressed={panel === 'table'} />
        <Tool command="data" label="Data" icon={Database} look="compact" pressed={panel === 'data'} />
        <Tool command="fit" label="Fits" icon={ChartScatter} look="compact" pressed={panel === 'fit'} />
        <Tool command="source" label="Source" icon={Code} look="compact" pressed={panel === 'source'} />
        <Tool
          command="reference"
          label="Reference"
          icon={BookOpen}
          look="compact"
          pressed={panel === 'reference'}
        />
      </div>
      <hr />
      <Tool command="export-csv" label="Export CSV" look="quiet" />
      <Tool command="export-numbers" label="Export…" icon={Download} look="primary" />
      <Tool command="settings" label="Settings" icon={Settings} look="icon" />
    </header>
  );
}
