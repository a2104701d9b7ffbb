import { lazy, useEffect, useState } from 'react';
import type { ReactElement } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import type { Layout, LayoutChangedMeta } from 'react-resizable-panels';
import { Editor } from '../editor/editor.js';
import { pasteCells } from '../state/import-data.js';
import { changeText } from '../state/live.js';
import { changePreferences, editor, getState, setState, useStore } from '../state/store.js';
import { Activity } from './activity.js';
import { Contained } from './contained.js';
import { NoticeList } from './notice-list.js';
import { PlotPane } from './plot-pane.js';
import { StatusLine } from './status-line.js';
import { Toolbar } from './toolbar.js';
import './app.css';

const Drawer = lazy(() => import('../panels/drawer.js'));
const Dialogs = lazy(() => import('../dialogs/dialogs.js'));

function Worksheet(): ReactElement {
  const document = useStore((state) => state.document);
  useEffect(() => {
    const { file, text } = getState();
    // Whoever starts typing in the opening example should get a line of their own.
    if (file.path === undefined) editor.current?.reveal({ from: text.length, to: text.length });
    editor.current?.focus();
  }, []);
  return (
    <Editor
      ref={editor}
      document={document}
      onChange={changeText}
      onSelectPlot={(plot) => setState({ selected: plot ?? null })}
      onPasteCells={pasteCells}
      onOpenList={(list) => setState({ panel: 'table', tabled: list })}
    />
  );
}

function Results(): ReactElement {
  const panel = useStore((state) => state.panel);
  return (
    <Group orientation="vertical">
      <Panel id="plot" minSize={140} className="plot-pane">
        <Contained name="plot">
          <PlotPane />
        </Contained>
        <Activity />
      </Panel>
      {panel && <Separator className="divider" aria-label="Resize the panel" />}
      {panel && (
        <Panel id="panel" minSize={140} defaultSize="40%" className="drawer">
          <Contained name="panel" key={panel}>
            <Drawer panel={panel} />
          </Contained>
        </Panel>
      )}
    </Group>
  );
}

function OpenDialog(): ReactElement | undefined {
  const dialog = useStore((state) => state.dialog);
  return (
    dialog && (
      <Contained name="dialog">
        <Dialogs dialog={dialog} />
      </Contained>
    )
  );
}

function keepLayout({ worksheet }: Layout, { isUserInteraction }: LayoutChangedMeta): void {
  if (isUserInteraction) changePreferences({ editorShare: Math.round(worksheet) });
}

export function App(): ReactElement {
  const [share] = useState(getState().preferences.editorShare);
  return (
    <div className="app">
      <Toolbar />
      <main>
        <Group onLayoutChanged={keepLayout}>
          <Panel
            id="worksheet"
            minSize={260}
            maxSize={1000}
            defaultSize={`${share}%`}
            className="worksheet-pane"
          >
            <div className="worksheet">
              <Worksheet />
            </div>
            <NoticeList />
          </Panel>
          <Separator className="divider" aria-label="Resize the worksheet" />
          <Panel id="results" minSize={360}>
            <Results />
          </Panel>
        </Group>
      </main>
      <StatusLine />
      <OpenDialog />
    </div>
  );
}
