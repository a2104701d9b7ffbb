import { formatElement, rounded } from '../../../core/language/lists/format.js';
import type { ListValue } from '../../../core/language/lists/table.js';
import { fewElements, lengthOf } from '../../plots/common/list-values.js';
import type { Run } from '../../runtime/run.js';

const MOST_SHOWN = 8;
const DIGITS = 6;
/** In characters: no further element is begun beyond this. */
const ROOM = 24;

/** A list as it shows beside its line: its first elements, and how many there are if that is not all. */
export async function shortText(list: ListValue, run: Run): Promise<string> {
  const count = await lengthOf(list, run);
  const texts: string[] = [];
  for (const parts of await fewElements(list, run, 0, Math.min(count, MOST_SHOWN))) {
    if (texts.join(', ').length < ROOM) texts.push(formatElement(list.form, rounded(parts, DIGITS)));
  }
  return texts.length === count
    ? `[${texts.join(', ')}]`
    : `[${texts.join(', ')}, …] (${count.toLocaleString('en')})`;
}
