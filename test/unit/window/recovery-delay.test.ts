import { expect, onTestFinished, test, vi } from 'vitest';
import { Notices } from '../../../electron/app/notices.js';
import { Recovery } from '../../../electron/app/recovery.js';
import { scratchFolder } from '../../support/scratch.js';

test('a recovery file is written within a second, however steady the typing', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const folder = scratchFolder();
  const recovery = new Recovery(folder, new Notices());
  const flush = vi.spyOn(recovery, 'flush');
  for (let key = 1; key <= 20; key++) {
    const text = '.'.repeat(key);
    recovery.keep({ text, saved: '', name: 'a', directory: folder, lineEnd: '\n', drawn: true });
    vi.advanceTimersByTime(50);
  }
  expect(flush).toHaveBeenCalled();
  await recovery.close(false);
});
