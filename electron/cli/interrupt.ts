const interruption = new AbortController();

/** Aborts on Ctrl-C or a request to terminate, so that work can stop and clean up after itself. */
export const interrupted = interruption.signal;

/** 128 plus the signal's number, as shells report it. */
const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };
const CLEAN_UP_MS = 3000;

export function handleInterrupts(): void {
  for (const [signal, code] of Object.entries(EXIT_CODES)) {
    // A second signal finds no handler, and so ends the process at once.
    process.once(signal, () => {
      process.exitCode = code;
      interruption.abort();
      setTimeout(() => process.kill(process.pid, signal), CLEAN_UP_MS).unref();
    });
  }
}
