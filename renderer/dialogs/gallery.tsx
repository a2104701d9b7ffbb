import { Puzzle } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { ReactElement } from 'react';
import { examples } from '../editor/examples.js';
import { bridge } from '../state/bridge.js';
import { attempt } from '../state/store.js';
import { useTheme } from '../state/use-theme.js';
import { closeDialog, Dialog } from './dialog.js';
import { Png } from './png.js';

function open(file: string): void {
  closeDialog();
  attempt(bridge.openExample(file));
}

function Thumbnail({ file }: { readonly file: string }): ReactElement {
  const [png, setPng] = useState<Uint8Array | null>();
  const theme = useTheme();
  useEffect(() => attempt(bridge.thumbnail(file, theme).then(setPng)), [file, theme]);
  return <span className="thumbnail">{png ? <Png bytes={png} alt="" /> : png === null && <Puzzle />}</span>;
}

export function Gallery(): ReactElement {
  return (
    <Dialog title="Examples" className="gallery">
      <ul>
        {examples.map(({ file, title, description }) => (
          <li key={file}>
            <button onClick={() => open(file)}>
              <Thumbnail file={file} />
              <strong>{title}</strong>
              <span className="muted">{description}</span>
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
