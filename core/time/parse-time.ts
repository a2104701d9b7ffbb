import { DAY_SECONDS, daysOf, isDate } from './calendar.js';
import type { TimeKind } from './format-time.js';
import { Form, TimeScanner } from './scan-time.js';

/** One date or duration that a person has typed. Undefined if it is none, and `ambiguous` as `01/02/2024` is. */
export function parseTime(text: string): { kind: TimeKind; value: number } | 'ambiguous' | undefined {
  const time = new TimeScanner();
  if (!time.scan(text.trim())) return undefined;
  const { form, first, second, seconds } = time;
  if (form === Form.duration) return { kind: 'duration', value: seconds };
  const year = time.year + (!time.shortYear ? 0 : time.year < 69 ? 2000 : 1900);
  const monthFirst = form === Form.known || (form === Form.either && second > 12);
  if (form === Form.either && first !== second && first <= 12 && second <= 12) return 'ambiguous';
  const [month, day] = monthFirst ? [first, second] : [second, first];
  return isDate(year, month, day)
    ? { kind: 'date', value: daysOf(year, month, day) + seconds / DAY_SECONDS }
    : undefined;
}
