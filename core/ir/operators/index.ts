import type { Opcode } from '../node.js';
import { arithmetic } from './arithmetic.js';
import type { ArithmeticName } from './arithmetic.js';
import { basic, basicComposites } from './basic.js';
import type { BasicName } from './basic.js';
import { bessel } from './bessel.js';
import type { BesselName } from './bessel.js';
import { distributionComposites, distributions } from './distributions.js';
import type { DistributionName } from './distributions.js';
import type { Group, Help, Operator, Primitive } from './entry.js';
import { errorFunctions } from './error-functions.js';
import type { ErrorFunctionName } from './error-functions.js';
import { exponential, exponentialComposites } from './exponential.js';
import type { ExponentialName } from './exponential.js';
import { gammaFamily } from './gamma.js';
import type { GammaName } from './gamma.js';
import { namedIntegrals } from './named-integrals.js';
import type { NamedIntegralName } from './named-integrals.js';
import { complexParts } from './parts.js';
import { polynomialComposites, polynomials } from './polynomials.js';
import type { PolynomialName } from './polynomials.js';
import { special, specialComposites } from './special.js';
import type { SpecialName } from './special.js';
import { trigonometric, trigonometricComposites } from './trigonometric.js';
import type { TrigonometricName } from './trigonometric.js';

export type OperatorName =
  | ArithmeticName
  | BasicName
  | ExponentialName
  | TrigonometricName
  | SpecialName
  | BesselName
  | DistributionName
  | ErrorFunctionName
  | GammaName
  | NamedIntegralName
  | PolynomialName;

const allSpecial = {
  ...special,
  ...gammaFamily,
  ...errorFunctions,
  ...bessel,
  ...namedIntegrals,
  ...polynomials,
};

/** The operations of the IR. */
export const operators: Record<OperatorName, Primitive> = {
  ...arithmetic,
  ...basic,
  ...exponential,
  ...trigonometric,
  ...allSpecial,
  ...distributions,
};

export function isOperator(op: Opcode): op is OperatorName {
  return Object.hasOwn(operators, op);
}

export function isCondition(op: Opcode): boolean {
  return op === 'truth' || (isOperator(op) && operators[op].condition === true);
}

const STRUCTURE_COST: Partial<Record<Opcode, number>> = {
  loop: 500,
  call: 500,
  integral: 5000,
  extern: 300,
  lookup: 100,
};

export function costOf(op: Opcode): number {
  return isOperator(op) ? operators[op].cost : (STRUCTURE_COST[op] ?? 0);
}

export type Builtin = Operator & { readonly name: string; readonly group: Group; readonly help: Help };

const GROUPS: [Group, Record<string, Operator>][] = [
  ['Basic', { ...basic, ...basicComposites }],
  ['Exponential', { ...exponential, ...exponentialComposites }],
  ['Trigonometric', { ...trigonometric, ...trigonometricComposites }],
  ['Special', { ...allSpecial, ...specialComposites, ...polynomialComposites }],
  ['Distributions', { ...distributions, ...distributionComposites }],
  ['Complex', complexParts],
];

/** The functions that users can call, by name. */
export const builtins: ReadonlyMap<string, Builtin> = new Map(
  GROUPS.flatMap(([group, entries]) =>
    Object.entries(entries).flatMap(([name, entry]): [string, Builtin][] =>
      entry.help ? [[name, { ...entry, help: entry.help, name, group }]] : [],
    ),
  ),
);

/** A built-in whose signature ends in `…` takes any number of arguments, two at a time. */
export function isVariadic({ help }: Builtin): boolean {
  return help.signature.endsWith('…)');
}

/** An operator on plain numbers; conditions are 1 or 0. `powi` takes its exponent second. */
export type ScalarOperators = (op: OperatorName) => (...args: number[]) => number;
