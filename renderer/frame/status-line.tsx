import type { ReactElement } from 'react';
import type { Status } from '../../core/ipc/live.js';
import { BACKEND_NAMES } from '../../core/ipc/settings.js';
import { locate } from '../../core/language/diagnostic.js';
import { editor, useStore } from '../state/store.js';

const milliseconds = (time: number): string => `${time < 10 ? time.toFixed(1) : Math.round(time)} ms`;

function drawnBy({ backend, compiler, compiling }: Status): string {
  if (backend !== 'portable') return `Native ${BACKEND_NAMES[backend]}${compiler ? ` · ${compiler}` : ''}`;
  return compiling ? `Portable, while ${compiler ?? 'the compiler'} works` : 'Portable back end';
}

function times({ backend, compileMs, evaluateMs }: Status): string {
  const evaluated = `evaluated in ${milliseconds(evaluateMs)}`;
  if (compileMs !== undefined) return `compiled in ${milliseconds(compileMs)} · ${evaluated}`;
  return backend === 'portable' ? evaluated : `no compile needed · ${evaluated}`;
}

function Errors(): ReactElement | undefined {
  const { outline, frame, text } = useStore();
  const errors = [...(outline?.diagnostics ?? []), ...(frame?.diagnostics ?? [])].filter(
    ({ severity }) => severity === 'error',
  );
  const first = errors.at(0);
  if (!first) return undefined;
  const others = errors.length > 1 ? `${errors.length} errors · ` : '';
  const goThere = (): void => {
    editor.current?.reveal(first.range);
    editor.current?.focus();
  };
  return (
    <button className="status-error" title={first.message} onClick={goThere}>
      {others}Line {locate(text, first.range.from).line}: {first.message}
    </button>
  );
}

export function StatusLine(): ReactElement {
  const { frame, failure, busy, slow, paused } = useStore();
  const status = failure === undefined ? frame?.status : undefined;
  const working = busy && !paused;
  const idle = paused ? 'Paused' : (failure ?? 'Starting…');
  return (
    <footer>
      <div className="status" role="status" aria-busy={working}>
        <span className="status-light" data-backend={status?.backend} data-failed={failure !== undefined} />
        <span className="status-backend">{status ? drawnBy(status) : idle}</span>{' '}
        {status && <span className="status-times">{slow ? 'evaluating…' : times(status)}</span>}{' '}
        {frame?.picture.layers.some((layer) => layer.uncertain) && (
          <span className="status-warning">Faint parts are uncertain</span>
        )}{' '}
        {status?.notice && (
          <span className="status-warning" title={status.notice}>
            {status.notice}
          </span>
        )}{' '}
        <Errors />
      </div>
    </footer>
  );
}
