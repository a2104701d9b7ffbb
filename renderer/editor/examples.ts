import { headingOf } from '../../core/edit/heading.js';
import type { Heading } from '../../core/edit/heading.js';

export interface Example extends Heading {
  /** Its name in `examples/`, where the data and libraries that it names also lie. */
  readonly file: string;
  readonly text: string;
}

const texts = import.meta.glob<string>('../../examples/*.ord', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** In the order of their file names. The first is the one that the window opens on. */
export const examples: readonly Example[] = Object.keys(texts)
  .sort()
  .map((path) => ({
    file: path.slice(path.lastIndexOf('/') + 1),
    text: texts[path],
    ...headingOf(texts[path]),
  }));
