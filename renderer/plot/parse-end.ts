const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const END = new RegExp(String.raw`^([+-]?)(?:10\^([+-]?\d+)|(${NUMBER})?(\*?(?:pi|π))?(?:/(${NUMBER}))?)$`);

/** An end of a range as people type one: `-2.5`, `1e-3`, `10^6`, `2pi`, `-π/2`. NaN for anything else. */
export function parseEnd(text: string): number {
  const parts: (string | undefined)[] =
    END.exec(
      text
        .toLowerCase()
        .replaceAll('−', '-')
        .replace(/(?<!\d)\s+|\s+(?!\d)/g, ''),
    ) ?? [];
  const [, sign, power, number, pi, divisor] = parts;
  if (power !== undefined) return Number(`${sign ?? ''}1e${power}`);
  if (number === undefined && (pi === undefined || pi.startsWith('*'))) return NaN;
  return ((sign === '-' ? -1 : 1) * Number(number ?? 1) * (pi ? Math.PI : 1)) / Number(divisor ?? 1);
}
