import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import { useState } from 'react';
import type { ReactElement, ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Notice } from '../../core/ipc/document.js';
import { bridge } from '../state/bridge.js';
import { runCommand } from '../state/commands.js';
import { resume } from '../state/live.js';
import { attempt, editor, setState, useStore } from '../state/store.js';

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

interface CardProps {
  readonly tone: Notice['tone'];
  readonly children: ReactNode;
  readonly actions?: readonly { readonly label: string; readonly run: () => void }[];
  readonly onDismiss?: () => void;
}

function Card({ tone, children, actions = [], onDismiss }: CardProps): ReactElement {
  const Icon = ICONS[tone];
  // The button is about to go, and the keyboard must not be left nowhere.
  const thenEditor = (run: () => void) => (): void => {
    run();
    editor.current?.focus();
  };
  return (
    <div className={`notice ${tone}`} role="alert">
      <Icon />
      <div>
        <p>{children}</p>
        {actions.length > 0 && (
          <div className="row">
            {actions.map(({ label, run }) => (
              <button key={label} onClick={thenEditor(run)}>
                {label}
              </button>
            ))}
          </div>
        )}
      </div>
      {onDismiss && (
        <button className="icon" aria-label="Dismiss" onClick={thenEditor(onDismiss)}>
          <X />
        </button>
      )}
    </div>
  );
}

function TrustCard({ identity }: { readonly identity: string }): ReactElement {
  const actions = [
    { label: 'Trust this library', run: () => attempt(bridge.setTrust(identity, true)) },
    { label: 'Not now', run: () => setState(({ declined }) => ({ declined: [...declined, identity] })) },
  ];
  return (
    <Card tone="warning" actions={actions}>
      This worksheet asks to load <code>{identity}</code>. A library can do anything that you can, so trust it
      only if you know where it came from.
    </Card>
  );
}

/** Such as how to get a compiler: the status line has it too, but may lack the room. */
function EngineCard(): ReactElement | undefined {
  const notice = useStore((state) => state.frame?.status.notice);
  const [dismissed, setDismissed] = useState<string>();
  if (notice === undefined || notice === dismissed) return undefined;
  return (
    <Card tone="info" onDismiss={() => setDismissed(notice)}>
      {notice}
    </Card>
  );
}

export function NoticeList(): ReactElement {
  const { notices, paused, problem, failure } = useStore(
    useShallow(({ notices, paused, problem, failure }) => ({ notices, paused, problem, failure })),
  );
  const untrusted = useStore(
    useShallow(({ frame, declined }) =>
      [...new Set(frame?.untrusted.map(({ identity }) => identity))].filter((one) => !declined.includes(one)),
    ),
  );
  return (
    <div className="notices">
      {notices.map(({ topic, tone, message, actions }) => (
        <Card
          key={topic}
          tone={tone}
          actions={actions?.map(({ label, command }) => ({ label, run: () => runCommand(command) }))}
          onDismiss={() => attempt(bridge.dismissNotice(topic))}
        >
          {message}
        </Card>
      ))}
      {paused && (
        <Card tone="warning" actions={[{ label: 'Draw it', run: resume }]}>
          This worksheet was still being drawn when the window stopped, so it waits for you. Any edit also
          resumes it.
        </Card>
      )}
      <EngineCard />
      {untrusted.map((identity) => (
        <TrustCard key={identity} identity={identity} />
      ))}
      {failure !== undefined && (
        <Card tone="error" actions={[{ label: 'Open Settings', run: () => runCommand('settings') }]}>
          {failure}
        </Card>
      )}
      {problem !== undefined && (
        <Card tone="error" onDismiss={() => setState({ problem: undefined })}>
          {problem}
        </Card>
      )}
    </div>
  );
}
