import type { ReactElement } from 'react';
import type { DialogName } from '../../core/ipc/commands.js';
import { ExportDialog } from './export-dialog.js';
import { Gallery } from './gallery.js';
import { SettingsDialog } from './settings-dialog.js';
import './dialogs.css';

export default function Dialogs({ dialog }: { readonly dialog: DialogName }): ReactElement {
  if (dialog === 'examples') return <Gallery />;
  return dialog === 'settings' ? <SettingsDialog /> : <ExportDialog tab={dialog} />;
}
