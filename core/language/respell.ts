const NAMES =
  `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau
  upsilon phi chi psi omega`.split(/\s+/);

const PAIRS = Array.from('αβγδεζηθικλμνξοπρστυφχψω').flatMap((letter, i): [string, string][] => [
  [letter, NAMES[i]],
  [letter.toUpperCase(), NAMES[i][0].toUpperCase() + NAMES[i].slice(1)],
]);

/** From a Greek letter to its name, and back. */
const OTHER_SCRIPT = new Map([...PAIRS, ...PAIRS.map(([letter, name]) => [name, letter] as const)]);

/** The other ways to type a name: `ω₀`, `ω_0`, `omega0` and `omega_0` are alike. */
export function respellings(name: string): string[] {
  const at = name.search(/[\d_]/);
  const stem = at < 0 ? name : name.slice(0, at);
  const tail = name.slice(stem.length);
  const other = OTHER_SCRIPT.get(stem);
  const digits = /^_?(\d+)$/.exec(tail)?.[1];
  const tails = digits ? [digits, `_${digits}`] : [tail];
  return (other ? [stem, other] : [stem])
    .flatMap((start) => tails.map((end) => start + end))
    .filter((spelling) => spelling !== name);
}
