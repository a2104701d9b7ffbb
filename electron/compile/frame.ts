import type { Program } from '../../core/ir/program.js';

/**
 * A kernel's first argument is its frame, an array of doubles: these slots, the addresses of its
 * foreign functions and tables, its literals, then scratch space. An address is stored as its bits.
 */
export const FRAME = {
  points: 0,
  rows: 1,
  firstPoint: 2,
  endPoint: 3,
  firstRow: 4,
  endRow: 5,
  control: 6,
  stackBase: 7,
  depth: 8,
  overflowed: 9,
  /** A procedure returns its first result, and leaves an imaginary part here. */
  secondResult: 10,
  /** 1 if a step of the last call may have overflowed or underflowed. */
  rangeError: 11,
  links: 12,
} as const;

/** The words that a thread shares with the pool that runs it. */
export const CONTROL = {
  cancel: 0,
  /** An integral did not converge. */
  divergence: 1,
  /** A recursion reached the limit. */
  tooDeep: 2,
  /** 0, or 1 + the index of the Program's foreign function that is running. */
  inForeign: 3,
  /** Changes with every foreign call, so one that never returns can be told from many. */
  foreignCalls: 4,
  /** A result rests on a value that not even a wide exponent could hold. */
  rangeLost: 5,
  /** An integral may have missed a feature of its integrand. */
  unresolved: 6,
  /** A search may have missed something. */
  unsettled: 7,
  /** A minimum or a maximum ran into a pole. */
  unbounded: 8,
  length: 9,
} as const;

/** The control words that tell of a result, rather than of a kernel's progress. */
export const REPORTS = [
  'divergence',
  'unresolved',
  'unsettled',
  'unbounded',
  'tooDeep',
  'rangeLost',
] as const;
export type Report = (typeof REPORTS)[number];

/** What native kernels run on. Recursion stops short of its end, leaving room for the C library. */
export const STACK_BYTES = 16 * 2 ** 20;
export const USABLE_STACK_BYTES = 12 * 2 ** 20;

/** Scratch space starts on a multiple of this many doubles, as does the frame: one cache line. */
export const ALIGNMENT = 8;

export function frameLayout({ externs, tables, literals }: Program): {
  tables: number;
  literals: number;
  scratch: number;
} {
  const firstLiteral = FRAME.links + externs.length + tables.length;
  const scratch = Math.ceil((firstLiteral + literals.length) / ALIGNMENT) * ALIGNMENT;
  return { tables: FRAME.links + externs.length, literals: firstLiteral, scratch };
}
