export interface Heading {
  readonly title: string;
  readonly description: string;
}

/** A worksheet's opening comment: its first line is the title, and the rest of its first paragraph describes it. */
export function headingOf(text: string): Heading {
  const comment = /^(?:#ordinate .*\n)?((?:# *\S.*\n?)*)/.exec(text)?.[1] ?? '';
  const [title, ...rest] = comment.split('\n').map((line) => line.slice(1).trim());
  return { title, description: rest.join(' ').trim() };
}
