/** Seeded formulas in x and y. `tame` ones are smooth and bounded, so back ends must agree closely on them. */
export function formulaMaker(random: () => number, tame: boolean) {
  const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)];
  let binders = 0;

  function make(depth: number, names: readonly string[]): string {
    if (depth === 0 || random() < 0.1) return random() < 0.7 ? pick(names) : (0.25 + random() * 2).toFixed(2);
    const a = () => make(depth - 1, names);
    const binding = (form: (name: string, body: () => string) => string) => {
      const name = `k${binders++}`;
      return form(name, () => make(depth - 1, [...names, name]));
    };
    const smooth = [
      () => `(${a()} ${pick(['+', '-', '*'])} ${a()})`,
      () => `(${a()}/(1 + (${a()})^2))`,
      () => `${pick(['sin', 'cos', 'atan', 'tanh', 'erf', 'asinh', 'sinc', 'abs'])}(${a()})`,
      () => `${pick(['sqrt', 'log', 'cbrt', 'lgamma', 'lambertw'])}(2 + sin(${a()}))`,
      () => `${pick(['min', 'max', 'hypot'])}(${a()}, ${a()})`,
      () => `((2 + cos(${a()}))^atan(${a()}))`,
      () => `if(${pick(names)} < ${(random() * 2 - 1).toFixed(3)}, ${a()}, ${a()})`,
      () => binding((k, body) => `sum(${k} = 1..${pick(['3', 'floor(2 + x)', 'floor(y)'])}, sin(${body()}))`),
      () => binding((k, body) => `iterate(${k} = ${a()}, ${pick(['2', 'ceil(x)'])}, cos(${body()}))`),
      () => `re(exp(i (${a()}))/(2 + i (${a()})))`,
      () => `twice(${pick(['2', 'floor(x)'])}, ${a()})`,
    ];
    const wild = [
      () =>
        `${pick(['floor', 'round', 'sign', 'gamma', 'tan', 'log', 'acos', 'frac', '-', 'im', "twin'"])}(${a()})`,
      () => `${pick(['mod', 'gcd', 'atan2', 'root', 'log', 'binomial', 'beta'])}(${a()}, ${a()})`,
      () => `((${a()})^${pick(['0', '-1', '17', '(1/3)', '(-2/5)', '(1/2)', pick(names)])})`,
      () => `(${a()} ${pick(['<', '>=', '=', '!=', 'and', 'or'])} ${a()})`,
      () => `if(${a()}, ${a()}, not ${a()}, ${a()})`,
      () => pick(['pi', 'inf', 'nan', 'a', 'c', 'd', '1e308', '(-0)']),
      () => `diff(${a()}, ${pick([...names, 'a'])})`,
      () => binding((k, body) => `escape(${k} = ${a()}, 5, ${body()}, ${body()} > 2)`),
      () => binding((k, body) => `prod(${k} = ${pick(names)}..3, ${body()})`),
      () => binding((k, body) => `integral(${k} = 0..${a()}, ${body()})`),
    ];
    return pick(tame ? smooth : [...smooth, ...wild])();
  }

  return (depth: number) => make(depth, ['x', 'y']);
}

/** The names that those formulas may use. */
export const DEFINITIONS = `a = 0.5
c = sum(k = 1..3, a/k)
d = x y
twice(n, u) = if(n <= 0, u, a sin(twice(n - 1, u)))
twin(u) = twice(2, u) + u^2`;
