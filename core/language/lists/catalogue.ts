export interface ListFunction {
  /** The least and the most arguments. */
  readonly arity: readonly [number, number];
  readonly signature: string;
  readonly summary: string;
}

const entry = (least: number, most: number, signature: string, summary: string): ListFunction => ({
  arity: [least, most],
  signature,
  summary,
});
/** `mean(1, 2, 3)` is `mean([1, 2, 3])`. */
const statistic = (signature: string, summary: string): ListFunction =>
  entry(1, Infinity, signature, summary);

/** The built-ins that take or give a whole list. */
export const LIST_FUNCTIONS = {
  length: entry(1, 1, 'length(L)', 'How many elements a list has, undefined ones included.'),
  total: statistic('total(L)', 'The sum of the elements, also written sum(L).'),
  mean: statistic('mean(L)', 'The arithmetic mean.'),
  median: statistic('median(L)', 'The middle element in order of size, or the mean of the middle two.'),
  stdev: statistic('stdev(L)', 'The standard deviation of a sample: it divides by n - 1.'),
  stdevp: statistic('stdevp(L)', 'The standard deviation of a population: it divides by n.'),
  var: statistic('var(L)', 'The variance of a sample: it divides by n - 1.'),
  varp: statistic('varp(L)', 'The variance of a population: it divides by n.'),
  quantile: entry(
    2,
    2,
    'quantile(L, p)',
    'The value below which a share p of the list lies, interpolated linearly.',
  ),
  cov: entry(2, 2, 'cov(X, Y)', 'The covariance of a sample: it divides by n - 1.'),
  corr: entry(2, 2, 'corr(X, Y)', "Pearson's correlation coefficient."),
  sort: entry(
    1,
    2,
    'sort(L)',
    'The elements in rising order. sort(L, K) puts them in the order of the keys K.',
  ),
  reverse: entry(1, 1, 'reverse(L)', 'The elements from last to first.'),
  unique: entry(1, 1, 'unique(L)', 'Each value once, in the order in which they first appear.'),
  cumsum: entry(1, 1, 'cumsum(L)', 'The running total.'),
  join: entry(1, Infinity, 'join(L, M, …)', 'Lists and numbers, one after the other.'),
  linspace: entry(3, 3, 'linspace(a, b, n)', 'n evenly spaced numbers from a to b, both included.'),
  random: entry(
    2,
    2,
    'random(n, seed)',
    'n numbers spread uniformly from 0 to 1. A seed always gives the same ones.',
  ),
  randn: entry(
    2,
    2,
    'randn(n, seed)',
    'n normal numbers of mean 0 and deviation 1. A seed always gives the same ones.',
  ),
  interp: entry(3, 3, 'interp(X, Y, x)', 'Straight lines through the points (X, Y); undefined outside X.'),
  spline: entry(
    3,
    3,
    'spline(X, Y, x)',
    'The not-a-knot cubic spline through the points (X, Y); undefined outside X.',
  ),
  pchip: entry(
    3,
    3,
    'pchip(X, Y, x)',
    'A cubic through the points (X, Y) that never overshoots; undefined outside X.',
  ),
} as const;

export type ListFunctionName = keyof typeof LIST_FUNCTIONS;

export const isListFunction = (name: string): name is ListFunctionName => Object.hasOwn(LIST_FUNCTIONS, name);

export const listFunction = (name: string): ListFunction | undefined =>
  isListFunction(name) ? LIST_FUNCTIONS[name] : undefined;

/** Those whose value is a list whatever they are given. */
export const LIST_MAKERS: readonly string[] = ['join', 'linspace', 'random', 'randn'];
