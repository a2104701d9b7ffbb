/** A condition that one of a function's arguments must meet. */
export interface Requirement {
  readonly argument: number;
  /** What a message calls the argument, where the function's signature does not serve. */
  readonly subject?: string;
  /** It completes "x must be …". */
  readonly needs: string;
  /** An argument that is NaN is not known, and breaks nothing. */
  readonly isBroken: (...args: number[]) => boolean;
  /** The least and greatest values allowed, where that is all there is to it. */
  readonly span?: readonly [number, number];
  readonly whole?: true;
}

export type Domain = readonly Requirement[];

function spanning(argument: number, low: number, high: number, needs: string): Requirement {
  return {
    argument,
    needs,
    span: [low, high],
    isBroken: (...args) => args[argument] < low || args[argument] > high,
  };
}

/** `toLocaleString` would slow every start, as it loads the locales. */
const spelled = (value: number): string =>
  Math.abs(value) < 1e9
    ? String(value).replace(/\B(?=(\d{3})+$)/g, ',')
    : value.toExponential().replace('+', '');

export const atLeast = (argument: number, low: number): Requirement =>
  spanning(argument, low, Infinity, `at least ${spelled(low)}`);

export const atMost = (argument: number, high: number): Requirement =>
  spanning(argument, -Infinity, high, `at most ${spelled(high)}`);

export const between = (argument: number, low: number, high: number): Requirement =>
  spanning(argument, low, high, `from ${spelled(low)} to ${spelled(high)}`);

export const positive = (argument: number): Requirement =>
  spanning(argument, Number.MIN_VALUE, Infinity, 'above 0');

export const aboveMinusOne = (argument: number): Requirement =>
  spanning(argument, -1 + Number.EPSILON / 2, Number.MAX_VALUE, 'finite and above -1');

export const finite = (argument: number): Requirement =>
  spanning(argument, -Number.MAX_VALUE, Number.MAX_VALUE, 'finite');

export const isFraction = (x: number): boolean => Math.floor(x) < x;

export function count(argument: number, most = Number.MAX_VALUE): Requirement {
  const needs = `a whole number from 0${most < Number.MAX_VALUE ? ` to ${spelled(most)}` : ''}`;
  const range = spanning(argument, 0, most, needs);
  return {
    ...range,
    whole: true,
    isBroken: (...args) => range.isBroken(...args) || isFraction(args[argument]),
  };
}

export const integer = (argument: number): Requirement => ({
  argument,
  needs: 'a whole number',
  isBroken: (...args) => isFraction(args[argument]) || Math.abs(args[argument]) === Infinity,
});

/** Clear of the poles at `first`, `first` - 1, … */
export const offPoles = (argument: number, first = 0): Requirement => ({
  argument,
  needs: `other than ${first}, ${first - 1}, ${first - 2}, …`,
  isBroken: (...args) => args[argument] <= first && !isFraction(args[argument]),
});
