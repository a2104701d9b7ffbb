import { isStandardOutput } from '../export/output.js';

const INTERVAL_MS = 400;
const CLEAR_LINE = '\r\x1b[K';

/** Shows how far long work has come, on a terminal that its output is not going to. */
export async function showingProgress(
  output: string | undefined,
  work: (onProgress: (fraction: number) => void) => Promise<void>,
): Promise<void> {
  const { stdout, stderr } = process;
  const isWelcome = stderr.isTTY && !(stdout.isTTY && isStandardOutput(output));
  const start = performance.now();
  let last = start;
  try {
    await work((fraction) => {
      if (!isWelcome || performance.now() - last < INTERVAL_MS) return;
      last = performance.now();
      stderr.write(`${CLEAR_LINE}Writing… ${Math.floor(100 * fraction)}%`);
    });
  } finally {
    if (last !== start) stderr.write(CLEAR_LINE);
  }
}
