// What generated code and templates/shared/integrate.c have to agree on.

import { scopeBody } from '../../../core/ir/program.js';
import { GRADE } from '../../../core/ir/survey/estimates.js';
import type { SurveyCode } from '../../../core/ir/survey/program.js';
import { QUESTION } from '../../../core/ir/survey/survey.js';
import type { Body, Operand } from './body.js';
import type { Slots } from './template.js';

/** How many points `panel` asks for at once. */
export const PANEL_POINTS = 32;

/** The state of one integral, an array of doubles. */
const JOB = [
  /** The integral of the absolute value so far, against which errors are judged. */
  'scale',
  /** The same for the last call of `bisect` alone. */
  'size',
  /** One of OUTCOME, and for a singularity its place. */
  'outcome',
  'place',
  /** Where an integrand that is known to be bounded seemed to have a singularity. */
  'spike',
  /** How many panels have been taken. */
  'panels',
  /** How many more splits are allowed: to gain accuracy, to search room, and at breakpoints. */
  'refinements',
  'searches',
  'breaks',
  /** The error that may lie between neighbouring doubles. It is infinite once a search is given up. */
  'unresolved',
  /** The start and the signed length of a fade. */
  'fadeStart',
  'fadeLength',
  /** The survey's grade, and how many panels of zeros make a zero unless that is `proved`. */
  'grade',
  'mesh',
] as const;

const OUTCOME = { good: 0, undefined: 1, singular: 2, unsettled: 3 };

const prefixed = (prefix: string, entries: [string, number][]): Slots =>
  Object.fromEntries(entries.map(([name, value]) => [`${prefix}_${name}`, value]));

export const QUADRATURE_SLOTS: Slots = {
  /** The shares of the integral of |f| that a panel's error may be, and its room. */
  integralTolerance: 4e-12,
  roomTolerance: 2e-11,
  mostSearches: 30_000,
  jobLength: JOB.length,
  ...prefixed(
    'job',
    JOB.map((name, slot) => [name, slot]),
  ),
  ...prefixed('outcome', Object.entries(OUTCOME)),
  ...prefixed('ask', Object.entries(QUESTION)),
  ...prefixed('grade', Object.entries(GRADE)),
};

/** Computes a part of a survey. `input` gives each value that it takes from outside the integrand, as a number. */
export function computeSurvey(
  body: Body,
  survey: SurveyCode,
  part: 'answer' | 'calm',
  input: (index: number) => Operand,
  [from, to, question]: readonly Operand[],
): Operand {
  const variables = new Map([
    ...[...survey.inputs].map(([variable, index]) => [variable, input(index)] as const),
    [survey.from, from],
    [survey.to, to],
    [survey.question, question],
  ]);
  for (const [variable, value] of variables) body.bind(variable, value);
  // Bounds overflow as a matter of course.
  body.watched = false;
  body.compute(scopeBody(body.unit.program, [survey[part]], new Set(variables.keys())), [survey[part]]);
  body.watched = true;
  for (const variable of variables.keys()) {
    body.visible.delete(variable);
    body.wideVariables.delete(variable);
  }
  return body.get(survey[part]);
}
