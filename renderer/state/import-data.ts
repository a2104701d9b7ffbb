import { dataLine, freeTableName, scatterLine } from '../../core/edit/data-lines.js';
import { bridge } from './bridge.js';
import { takeViewTurn } from './live.js';
import { attempt, editor, getState, setState } from './store.js';
import { drawn, fitView } from './view.js';

/** Adds a `data` line and, once its columns are known, a scatter of them. */
export async function addData(path: string): Promise<void> {
  const turn = takeViewTurn();
  const name = freeTableName(getState().text);
  setState({ panel: 'data' });
  editor.current?.append(dataLine(name, path));
  if (!(await drawn())) return;
  const report = getState().findings.data.find((table) => table.name === name);
  const scatter = report && scatterLine(report);
  if (scatter === undefined) return;
  editor.current?.append(scatter);
  if (await drawn()) await fitView(turn, Infinity);
}

export function pasteCells(cells: string): void {
  attempt(bridge.storeCells(cells).then(addData));
}

async function takeFiles(files: readonly File[]): Promise<void> {
  const isWorksheet = ({ name }: File): boolean => /\.ord$/i.test(name);
  const worksheet = files.find(isWorksheet);
  // Data dropped along with a worksheet is taken to be that worksheet's own.
  for (const file of worksheet ? [worksheet] : files) {
    const path = bridge.pathOf(file);
    if (!path) throw new Error(`${file.name} is not a file on disk. Save it first, then drop it here.`);
    await (worksheet ? bridge.openFile(path) : addData(await bridge.locateData(path)));
  }
}

/** Takes files dropped anywhere in the window, before the editor can paste them as text. */
export function watchDrops(): void {
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle('dropping', event.type === 'dragover');
    if (event.type === 'drop') attempt(takeFiles([...event.dataTransfer.files]));
  };
  for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, onDrag, true);
}
