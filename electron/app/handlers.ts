import { join } from 'node:path';
import type { Requests, Served } from '../../core/ipc/contract.js';
import { copyText } from './clipboard.js';
import { spellPath, storeCsv } from './data-files.js';
import type { Workbench } from './workbench.js';
import { EXAMPLES } from './worksheets.js';

const DATA_FILES = { name: 'Data', extensions: ['csv', 'tsv', 'txt', 'dat', 'xlsx'] };

/** What each of the page's requests does. `begun` settles once there is a worksheet to show. */
export function handlersFor(workbench: Workbench, begun: Promise<void>): Served<Requests> {
  const { document, exports, host, notices, prompts, settings, worksheets } = workbench;
  const ownFolder = () => (document.file.path === undefined ? undefined : document.snapshot.directory);
  const locateData = (path: string): string => spellPath(path, ownFolder());
  return {
    start: () => begun.then(() => workbench.attachPage()),
    edit: (generation, edit) => document.edit(generation, edit),
    draw: (generation, request) => workbench.draw(generation, request),
    viewWritten: () => workbench.viewWritten(),

    runCommand: (command) => workbench.run(command),
    openFile: (path) => worksheets.openFile(path),
    openExample: (file) => worksheets.openExample(file),
    dismissNotice: (topic) => notices.dismiss(topic),

    setPreferences: (change) => settings.update(() => change),
    setTrust: (identity, trust) =>
      settings.update(({ trusted }) => ({
        trusted: [...trusted.filter((other) => other !== identity), ...(trust ? [identity] : [])],
      })),
    chooseFolder: async () => (await prompts.folder()) ?? null,

    locateData,
    chooseData: async () => {
      const path = await prompts.fileToOpen(worksheets.folder, DATA_FILES);
      return path === undefined ? null : locateData(path);
    },
    storeCells: async (cells) => storeCsv(await host.api.cellsToCsv(cells), ownFolder()),

    exportNumbers: (request) => exports.numbers(request),
    exportAnimation: (request) => exports.animation(request),
    exportPicture: (request) => exports.picture(request),
    exportJson: (json) => exports.json(json),
    cancelJob: (id) => host.api.cancelJob(id),
    copyText,
    copyNumbers: (selection, decimalComma) => exports.copyNumbers(selection, decimalComma),
    copyPicture: (request) => exports.copyPicture(request),

    read: (at, panel) => host.api.read(at, panel),
    findPoints: (plot) => host.api.findPoints(plot),
    fitView: (panel) => host.api.fitView(panel),
    rows: (asker, selection, limit) => host.api.rows(asker, selection, limit),
    previewPicture: (request) => host.api.previewPicture(request),
    source: () => host.api.source(),
    thumbnail: (file, theme) => host.api.thumbnail(join(EXAMPLES, file), theme),
  };
}
