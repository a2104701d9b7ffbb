import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { EVENT_CHANNEL } from '../../core/ipc/contract.js';
import type { Bridge, Remote, Reply, Requests, WindowEvent } from '../../core/ipc/contract.js';

function request<Name extends keyof Requests>(name: Name): Remote<Requests>[Name] {
  return (async (...args: unknown[]) => {
    const reply = (await ipcRenderer.invoke(name, ...args)) as Reply;
    if ('error' in reply) throw new Error(reply.error);
    return reply.value;
  }) as Remote<Requests>[Name];
}

const bridge: Bridge<File> = {
  start: request('start'),
  edit: request('edit'),
  draw: request('draw'),
  viewWritten: request('viewWritten'),
  runCommand: request('runCommand'),
  openFile: request('openFile'),
  openExample: request('openExample'),
  dismissNotice: request('dismissNotice'),
  setPreferences: request('setPreferences'),
  setTrust: request('setTrust'),
  chooseFolder: request('chooseFolder'),
  chooseData: request('chooseData'),
  locateData: request('locateData'),
  storeCells: request('storeCells'),
  exportNumbers: request('exportNumbers'),
  exportAnimation: request('exportAnimation'),
  exportPicture: request('exportPicture'),
  exportJson: request('exportJson'),
  cancelJob: request('cancelJob'),
  copyText: request('copyText'),
  copyNumbers: request('copyNumbers'),
  copyPicture: request('copyPicture'),
  read: request('read'),
  findPoints: request('findPoints'),
  fitView: request('fitView'),
  rows: request('rows'),
  previewPicture: request('previewPicture'),
  source: request('source'),
  thumbnail: request('thumbnail'),
  listen(listener) {
    ipcRenderer.on(EVENT_CHANNEL, (_, event: WindowEvent) => listener(event));
  },
  pathOf: (file) => webUtils.getPathForFile(file),
};

contextBridge.exposeInMainWorld('ordinate', bridge);
