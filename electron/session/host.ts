import { setTimeout as delay } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import type { BirpcReturn } from 'birpc';
import type { Remote } from '../../core/ipc/contract.js';
import type { DrawRequest } from '../../core/ipc/live.js';
import { entryPoint } from '../paths.js';
import type { HostApi, HostConfiguration, HostEvents } from './host-api.js';

/** How long the thread may be busy checking one text while the user has moved on to another. */
const WATCHDOG_MS = 8000;
const DISPOSE_MS = 4000;

interface Thread {
  readonly worker: Worker;
  readonly rpc: BirpcReturn<HostApi, HostEvents>;
}

/** The live engine on a thread of its own, which is replaced if it dies or stops answering. */
export class Host {
  events: HostEvents = { emit: () => undefined, progress: () => undefined };
  private thread: Thread | undefined;
  private configuration: HostConfiguration | undefined;
  private latest: DrawRequest | undefined;
  /** Sent and not yet taken in. Of the requests that come meanwhile, only the last is sent. */
  private sent: DrawRequest | undefined;
  private watchdog: NodeJS.Timeout | undefined;
  /** The text on which a thread last died: one more try is fair, and a second would be a loop. */
  private fatalText: string | undefined;
  private disposed = false;

  constructor(
    private readonly entry = entryPoint('host'),
    private readonly watchdogMs = WATCHDOG_MS,
  ) {}

  get api(): Remote<HostApi> {
    if (this.disposed) throw new Error('Ordinate is closing.');
    return (this.thread ??= this.start()).rpc;
  }

  /** Starts the thread ahead of its first use. */
  warm(): void {
    if (!this.disposed) this.thread ??= this.start();
  }

  configure(configuration: HostConfiguration): void {
    this.configuration = configuration;
    void this.thread?.rpc.configure.asEvent(configuration);
  }

  draw(request: DrawRequest): void {
    if (this.disposed) return;
    this.latest = request;
    if (!this.sent) void this.send(request);
    else if (request.text !== this.sent.text) {
      this.watchdog ??= setTimeout(() => this.replace('It stopped answering.'), this.watchdogMs);
    }
  }

  async dispose(): Promise<void> {
    const { thread } = this;
    this.disposed = true;
    this.thread = undefined;
    clearTimeout(this.watchdog);
    const limit = delay(DISPOSE_MS, undefined, { ref: false });
    await Promise.race([thread?.rpc.dispose().catch(() => undefined), limit]);
    void thread?.worker.terminate();
  }

  private async send(request: DrawRequest): Promise<void> {
    this.sent = request;
    const { api } = this;
    await api.draw(request).catch((error: unknown) => {
      if (this.thread?.rpc === api) this.fail(request, String(error));
    });
    if (this.thread?.rpc !== api) return;
    this.forgetSent();
    if (this.latest && this.latest !== request) void this.send(this.latest);
  }

  private forgetSent(): void {
    clearTimeout(this.watchdog);
    this.watchdog = this.sent = undefined;
  }

  private start(): Thread {
    const worker = new Worker(this.entry);
    const events: HostEvents = {
      emit: (event) => this.events.emit(event),
      progress: (job, fraction) => this.events.progress(job, fraction),
    };
    const rpc = createBirpc<HostApi, HostEvents>(events, {
      post: (message) => worker.postMessage(message),
      on: (listener) => worker.on('message', listener),
      timeout: -1,
    });
    let reason = 'Its thread ended.';
    worker.on('error', (error) => (reason = error.message));
    worker.on('exit', () => {
      if (this.thread?.worker === worker) this.replace(reason);
    });
    if (this.configuration) void rpc.configure.asEvent(this.configuration);
    return { worker, rpc };
  }

  private replace(reason: string): void {
    const { thread, latest } = this;
    const message = `The engine had to be restarted. ${reason}`;
    const fatal = (this.sent ?? latest)?.text;
    const again = latest?.text === this.fatalText;
    this.fatalText = fatal;
    this.thread = undefined;
    this.forgetSent();
    thread?.rpc.$close(new Error(message));
    void thread?.worker.terminate();
    if (!latest) return;
    if (again) this.fail(latest, message);
    else void this.send(latest);
  }

  private fail({ id }: DrawRequest, message: string): void {
    this.events.emit({ kind: 'failure', id, message });
  }
}
