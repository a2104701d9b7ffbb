import { Component, Suspense } from 'react';
import type { ReactNode } from 'react';
import { messageOf } from '../../core/message-of.js';

interface Props {
  readonly name: string;
  readonly children: ReactNode;
}

/** A part of the window that may load late or fail without taking the worksheet with it. */
export class Contained extends Component<Props, { error?: string }> {
  override state: { error?: string } = {};

  static getDerivedStateFromError(error: unknown): { error: string } {
    return { error: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.error === undefined) return <Suspense>{this.props.children}</Suspense>;
    return (
      <div className="empty" role="alert">
        <p>
          The {this.props.name} could not be shown: {this.state.error}
        </p>
        <button onClick={() => this.setState({ error: undefined })}>Try again</button>
      </div>
    );
  }
}
