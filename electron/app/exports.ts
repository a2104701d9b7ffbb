import { existsSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import type {
  AnimationExport,
  Job,
  Listed,
  NumberExport,
  PictureExport,
  Selection,
} from '../../core/ipc/export.js';
import { sizeProblem } from '../picture/formats.js';
import type { Host } from '../session/host.js';
import { copyPng, copyText } from './clipboard.js';
import { explain, writeWhole } from './files.js';
import type { Notices } from './notices.js';
import type { Prompts } from './prompts.js';

export interface ExportSurroundings {
  readonly host: Host;
  readonly notices: Notices;
  readonly prompts: Prompts;
  /** The worksheet's name, in the folder where a dialog should start. */
  readonly origin: () => string;
  readonly onJobs: (jobs: readonly Job[]) => void;
  readonly onDone: (message: string) => void;
}

/** Exports to files and to the clipboard. The page never names a file: the user does, in a native dialog. */
export class Exports {
  jobs: readonly Job[] = [];
  private lastId = 0;
  private lastFolder: string | undefined;

  constructor(private readonly app: ExportSurroundings) {}

  numbers(request: NumberExport): Promise<boolean> {
    return this.start(request.format, (id, path) => this.app.host.api.exportNumbers(id, request, path));
  }

  picture(request: PictureExport): Promise<boolean> {
    const problem = request.size && sizeProblem(request.size, request.pixelRatio);
    if (problem !== undefined) throw new Error(`Choose another size: ${problem}.`);
    return this.start(request.format, (id, path) => this.app.host.api.exportPicture(id, request, path));
  }

  animation(request: AnimationExport): Promise<boolean> {
    const { format, animation } = request;
    return this.start(format, async (id, path) => {
      const paths = format === 'gif' ? [path] : await this.framePaths(path, animation.frames);
      return paths !== undefined && this.app.host.api.exportAnimation(id, request, paths);
    });
  }

  json(json: string): Promise<boolean> {
    return this.start('json', (_, path) => writeWhole(path, json).then(() => true));
  }

  async copyNumbers(selection: Selection | Listed, decimalComma: boolean): Promise<void> {
    const text = await this.app.host.api.numbersAsText(selection, decimalComma);
    if (text === null) return;
    await copyText(text);
    this.app.onDone('Copied the table.');
  }

  async copyPicture(request: PictureExport): Promise<void> {
    const png = await this.app.host.api.pictureAsPng(request);
    if (png === null) return;
    await copyPng(png);
    this.app.onDone('Copied the picture.');
  }

  progress(id: number, progress: number): void {
    this.setJobs(this.jobs.map((job) => (job.id === id ? { ...job, progress } : job)));
  }

  /** `wave-001.png` and so on. The native dialog has asked about `wave.png`, but not about these. */
  private async framePaths(path: string, count: number): Promise<string[] | undefined> {
    const { dir, name, ext } = parse(path);
    const digits = Math.max(3, String(count).length);
    const paths = Array.from({ length: count }, (_, k) =>
      join(dir, `${name}-${String(k + 1).padStart(digits, '0')}${ext}`),
    );
    const taken = paths.find((each) => existsSync(each));
    if (taken === undefined) return paths;
    const answer = await this.app.prompts.choose(
      `${basename(taken)} already exists.`,
      'Replace the numbered files?',
      ['Replace', 'Cancel'],
    );
    return answer === 0 ? paths : undefined;
  }

  private async start(
    format: string,
    write: (id: number, path: string) => Promise<boolean>,
  ): Promise<boolean> {
    const { dir, name } = parse(this.app.origin());
    const proposal = join(this.lastFolder ?? dir, `${name}.${format}`);
    const path = await this.app.prompts.fileToWrite(proposal, format.toUpperCase());
    if (path === undefined) return false;
    this.lastFolder = dirname(path);
    void this.follow({ id: ++this.lastId, name: basename(path) }, (id) => write(id, path));
    return true;
  }

  private async follow(job: Job, write: (id: number) => Promise<boolean>): Promise<void> {
    const { notices, onDone } = this.app;
    notices.dismiss('export');
    this.setJobs([...this.jobs, job]);
    try {
      onDone((await write(job.id)) ? `Exported ${job.name}.` : `Cancelled the export of ${job.name}.`);
    } catch (error) {
      notices.show({
        topic: 'export',
        tone: 'error',
        message: `Could not export ${job.name}. ${explain(error)}`,
      });
    }
    this.setJobs(this.jobs.filter(({ id }) => id !== job.id));
  }

  private setJobs(jobs: readonly Job[]): void {
    this.jobs = jobs;
    this.app.onJobs(jobs);
  }
}
