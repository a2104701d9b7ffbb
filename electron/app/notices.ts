import type { Notice } from '../../core/ipc/document.js';

/** The window's standing messages. They are kept here so that they outlive a crash of the page. */
export class Notices {
  onChange: (notices: Notice[]) => void = () => undefined;
  private readonly byTopic = new Map<string, Notice>();

  get all(): Notice[] {
    return [...this.byTopic.values()];
  }

  show(notice: Notice): void {
    this.byTopic.set(notice.topic, notice);
    this.onChange(this.all);
  }

  dismiss(...topics: string[]): void {
    const removed = topics.filter((topic) => this.byTopic.delete(topic));
    if (removed.length > 0) this.onChange(this.all);
  }
}
