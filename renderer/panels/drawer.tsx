import type { ReactElement } from 'react';
import type { PanelName } from '../../core/ipc/commands.js';
import { DataPanel } from './data-panel.js';
import { FitPanel } from './fit-panel.js';
import { ReferencePanel } from './reference-panel.js';
import { SourcePanel } from './source-panel.js';
import { TablePanel } from './table-panel.js';
import './panels.css';

const PANELS = {
  table: TablePanel,
  data: DataPanel,
  fit: FitPanel,
  source: SourcePanel,
  reference: ReferencePanel,
};

export default function Drawer({ panel }: { readonly panel: PanelName }): ReactElement {
  const Shown = PANELS[panel];
  return <Shown />;
}
