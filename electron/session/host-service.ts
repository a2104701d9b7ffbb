import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Served } from '../../core/ipc/contract.js';
import type { PictureExport, Selection } from '../../core/ipc/export.js';
import type { LiveEvent } from '../../core/ipc/live.js';
import { pack } from '../../core/ipc/packing.js';
import type { Layer } from '../../core/scene/mark.js';
import type { Viewport } from '../../core/scene/view.js';
import { plotterFor } from '../plots/plotters.js';
import type { Run } from '../runtime/run.js';
import type { HostApi, HostEvents } from './host-api.js';
import { CancellableQueries } from './host-queries.js';
import { Thumbnails } from './host-thumbnails.js';
import { LiveSession } from './live.js';

type Numbers = Float64Array | Uint32Array | Uint8Array;

/** Shared memory cannot go to another process, and a part of a buffer would take the whole along. */
function own<T extends Numbers>(array: T): T {
  const isOwn = array.buffer instanceof ArrayBuffer && array.byteLength === array.buffer.byteLength;
  return isOwn ? array : (array.slice() as T);
}

function ownArrays<T extends object>(holder: T): T {
  const entries = Object.entries(holder).map(([key, value]: [string, unknown]) => [
    key,
    ArrayBuffer.isView(value) ? own(value as Numbers) : value,
  ]);
  return Object.fromEntries(entries) as T;
}

/** The event in a form that can be sent on to the page. */
function unshared(event: LiveEvent): LiveEvent {
  if (event.kind !== 'frame') return event;
  const { frame } = event;
  const layers = frame.picture.layers.map((layer): Layer => ({
    ...layer,
    marks: layer.marks.map(ownArrays),
    solids: layer.solids?.map(ownArrays),
  }));
  return { ...event, frame: { ...frame, picture: { ...frame.picture, layers } } };
}

const PROGRESS_MS = 100;

const exporting = () => import('../export/export-samples.js');
const listing = () => import('./host-table.js');

const selected = ({ plots, sampling }: Selection, viewport: Viewport) => ({
  plots,
  request: sampling.kind === 'drawn' ? { ...sampling, viewport } : sampling,
});

async function picture(run: Run, { view, ...request }: PictureExport): Promise<Uint8Array> {
  const { renderPicture } = await import('../picture/render-picture.js');
  return renderPicture(run, { ...request, ...view });
}

/** The host's methods. What the first picture does not need is loaded when it is first asked for. */
export function serveHost(events: HostEvents): Served<HostApi> {
  const session = new LiveSession((event) => events.emit(pack(unshared(event))));
  const questions = new CancellableQueries(session);
  const jobs = new CancellableQueries(session);
  const thumbnails = new Thumbnails();
  let text = '';

  const reporter = (job: number) => {
    let reported = 0;
    return (fraction: number): void => {
      if (Date.now() - reported < PROGRESS_MS) return;
      reported = Date.now();
      events.progress(job, fraction);
    };
  };

  return {
    configure: (configuration) => session.configure(configuration),
    async draw(request) {
      if (request.text !== text) questions.cancelAll();
      text = request.text;
      session.draw(request);
      // The text is checked in the next turn, and the answer tells the main thread that this is over.
      await nextTurn();
    },
    source: () => session.source(),

    read: (at) =>
      questions.run('read', async (run, viewport) => {
        const visible = run.sheet.plots.filter(({ style }) => !style.hidden);
        // One plot that fails must not silence the rest.
        const readings = await Promise.allSettled(
          visible.map(async (plot) => plotterFor(plot).read?.(plot, run, at, viewport)),
        );
        return readings.flatMap((result) =>
          result.status === 'fulfilled' && result.value ? [result.value] : [],
        );
      }),
    findPoints: (plot) =>
      questions.run('points', async (run, { view }) => {
        const { findPoints } = await import('../plots/findings/find-points.js');
        return findPoints(run, view, { plot, limit: 200, mostCrossed: 10 });
      }),
    fitView: () =>
      questions.run('fit', async (run, viewport) => {
        const { fitView } = await import('../plots/fit-view.js');
        return fitView(run, viewport);
      }),
    rows: (asker, selection, limit) =>
      questions.run(`rows for ${asker}`, async (run, viewport) =>
        'at' in selection
          ? (await listing()).listedRows(run, selection)
          : (await exporting()).previewSamples(run, selected(selection, viewport), limit),
      ),
    previewPicture: (request) =>
      questions.run('preview', (run) => picture(run, { ...request, format: 'png' })),

    numbersAsText: (selection, decimalComma) =>
      jobs.run('copy', async (run, viewport) =>
        'at' in selection
          ? (await listing()).listedText(run, selection)
          : (await exporting()).samplesAsText(run, { ...selected(selection, viewport), decimalComma }),
      ),
    pictureAsPng: (request) => jobs.run('copy', (run) => picture(run, { ...request, format: 'png' })),
    exportNumbers: async (job, request, path) =>
      null !==
      (await jobs.run(job, async (run, viewport) => {
        const { format, decimalComma } = request;
        const wanted = { ...selected(request, viewport), format, decimalComma };
        await (await exporting()).exportSamples(run, wanted, path, reporter(job));
      })),
    exportPicture: async (job, request, path) =>
      null !==
      (await jobs.run(job, async (run) => {
        const { writeOutput } = await import('../export/output.js');
        await writeOutput(path, await picture(run, request), run.signal);
      })),
    cancelJob: (job) => jobs.cancel(job),

    thumbnail: (path, theme) => thumbnails.of(path, theme),
    cellsToCsv: async (cells) => (await import('../data/paste.js')).cellsToCsv(cells),
    async dispose() {
      questions.cancelAll();
      jobs.cancelAll();
      await jobs.idle();
      await Promise.all([session.dispose(), thumbnails.dispose()]);
    },
  };
}
