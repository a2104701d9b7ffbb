import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Served } from '../../core/ipc/contract.js';
import type { PictureExport, Selection } from '../../core/ipc/export.js';
import type { LiveEvent } from '../../core/ipc/live.js';
import { pack } from '../../core/ipc/packing.js';
import type { Plot } from '../../core/language/plot.js';
import type { Layer } from '../../core/scene/mark.js';
import type { Viewport } from '../../core/scene/view.js';
import { onSecondAxis, panelRun, runOf } from '../plots/panels.js';
import { plotterFor } from '../plots/plotters.js';
import { fitPanel } from '../plots/view.js';
import type { Run } from '../runtime/run.js';
import type { HostApi, HostEvents } from './host-api.js';
import { CancellableQueries } from './host-queries.js';
import { Thumbnails } from './host-thumbnails.js';
import { LiveSession } from './live.js';
import { type PanelViewport, viewportFor } from './live/figure.js';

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

function selected(run: Run, { plots, sampling }: Selection, viewports: readonly PanelViewport[]) {
  const viewportOf = (plot: Plot): Viewport => viewportFor(viewports, plot);
  const first = run.sheet.plots.find(({ id }) => id === plots[0]);
  const viewport = first ? viewportOf(first) : viewports[0];
  return { plots, request: sampling.kind === 'drawn' ? { ...sampling, viewport } : sampling, viewportOf };
}

async function picture(run: Run, request: PictureExport): Promise<Uint8Array> {
  const { renderPicture } = await import('../picture/render-picture.js');
  return renderPicture(run, request);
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

    read: ({ x, y, y2 = y }, panel) =>
      questions.run('read', async (run, viewports) => {
        const visible = run.sheet.plots.filter((plot) => !plot.style.hidden && plot.panel === panel);
        // One plot that fails must not silence the rest.
        const readings = await Promise.allSettled(
          visible.map(async (plot) =>
            plotterFor(plot).read?.(
              plot,
              panelRun(run, panel),
              { x, y: onSecondAxis(plot) ? y2 : y },
              viewportFor(viewports, plot),
            ),
          ),
        );
        return readings.flatMap((result) =>
          result.status === 'fulfilled' && result.value ? [result.value] : [],
        );
      }),
    findPoints: (id) =>
      questions.run('points', async (run, viewports) => {
        const { findPoints } = await import('../plots/findings/find-points.js');
        const plot = run.sheet.plots.find((each) => each.id === id);
        return plot
          ? findPoints(runOf(run, plot), viewportFor(viewports, plot).view, {
              plot: id,
              limit: 200,
              mostCrossed: 10,
            })
          : [];
      }),
    fitView: (panel) =>
      questions.run('fit', async (run, viewports) =>
        panel < viewports.length ? fitPanel(panelRun(run, panel), viewports[panel]) : null,
      ),
    rows: (asker, selection, limit) =>
      questions.run(`rows for ${asker}`, async (run, viewports) =>
        'sampling' in selection
          ? (await exporting()).previewSamples(run, selected(run, selection, viewports), limit)
          : (await listing()).listedRows(run, selection, limit),
      ),
    previewPicture: (request) =>
      questions.run('preview', (run) => picture(run, { ...request, format: 'png' })),

    numbersAsText: (selection, decimalComma) =>
      jobs.run('copy', async (run, viewports) =>
        'sampling' in selection
          ? (await exporting()).samplesAsText(run, { ...selected(run, selection, viewports), decimalComma })
          : (await listing()).listedText(run, selection),
      ),
    pictureAsPng: (request) => jobs.run('copy', (run) => picture(run, { ...request, format: 'png' })),
    exportNumbers: async (job, request, path) =>
      null !==
      (await jobs.run(job, async (run, viewports) => {
        const { format, decimalComma } = request;
        const wanted = { ...selected(run, request, viewports), format, decimalComma };
        await (await exporting()).exportSamples(run, wanted, path, reporter(job));
      })),
    exportPicture: async (job, request, path) =>
      null !==
      (await jobs.run(job, async (run) => {
        const { writeOutput } = await import('../export/output.js');
        await writeOutput(path, await picture(run, request), run.signal);
      })),
    exportAnimation: async (job, { format, animation, picture: shown }, paths) =>
      null !==
      (await jobs.run(job, async (run) => {
        const { exportAnimation } = await import('./animation.js');
        const render = (frame: Run): Promise<Uint8Array> => picture(frame, { ...shown, format: 'png' });
        await exportAnimation(
          run,
          { ...animation, render, onProgress: reporter(job) },
          format === 'gif' ? { gif: paths[0] } : { files: paths },
        );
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
