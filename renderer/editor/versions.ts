import type { ChangeDesc, ChangeSet } from '@codemirror/state';

const MOST_VERSIONS = 600;
const MOST_CHARACTERS = 64e6;

/** Recent texts, so that an answer about one of them can be moved onto the present text. */
export class Versions {
  /** Oldest first, each with the changes that made it. */
  private recent: { readonly text: string; readonly changes: ChangeDesc }[];

  constructor(text: string, unchanged: ChangeSet) {
    this.recent = [{ text, changes: unchanged }];
  }

  get text(): string {
    return this.recent[this.recent.length - 1].text;
  }

  add(text: string, changes: ChangeSet): void {
    this.recent.push({ text, changes: changes.desc });
    const room = Math.min(MOST_VERSIONS, Math.ceil(MOST_CHARACTERS / (text.length + 1)));
    if (this.recent.length > room) this.recent = this.recent.slice(-room);
  }

  /** The edits made since `text`, in order. Older texts are forgotten, as their answers would be stale. */
  since(text: string): ChangeDesc[] | undefined {
    const index = this.recent.findLastIndex((version) => version.text === text);
    if (index < 0) return undefined;
    this.recent = this.recent.slice(index);
    return this.recent.slice(1).map(({ changes }) => changes);
  }
}
