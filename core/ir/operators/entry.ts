import type { Domain } from '../../interval/domain.js';
import type { IntervalRule } from '../../interval/registers.js';
import type { Complex } from '../complex.js';
import type { Graph } from '../graph.js';
import type { Node } from '../node.js';

export type Group =
  | 'Basic'
  | 'Exponential'
  | 'Trigonometric'
  | 'Special'
  | 'Distributions'
  | 'Choice'
  | 'Loops'
  | 'Calculus'
  | 'Complex';

export interface Help {
  /** Such as `atan2(y, x)`. */
  readonly signature: string;
  readonly summary: string;
}

/**
 * Source text with `$0`, `$1`, … for the arguments. Functions that it names come from the C library
 * or from a section of the templates.
 */
export interface Spelling {
  /** On doubles, in the syntax that C, D and JavaScript share. */
  readonly scalar: string;
  /**
   * On vectors. The default calls `v_<name>`: the template's section of that name, else libmvec's
   * version of `scalar`, else `scalar` on each lane.
   */
  readonly vector?: string;
  /** With AVX2 or more, `v_<name>` is derived from the routines that `scalar` calls. */
  readonly vectorised?: true;
}

interface Entry {
  /** Fixed, or the least and the most. */
  readonly arity: number | readonly [number, number];
  /** Users can call an entry that has help. */
  readonly help?: Help;
  /** What real arguments must be for it to have a value. A message names the first that is not met. */
  readonly domain?: Domain;
  /** Applies when an argument is complex. */
  readonly complex?: (g: Graph, ...args: Complex[]) => Complex | Node;
}

/** An operation of the IR. */
export interface Primitive extends Entry {
  readonly arity: number;
  readonly spelling: Spelling;
  /** Rough time in additions. */
  readonly cost: number;
  /** Encloses the result, given enclosures of the arguments. */
  readonly interval: IntervalRule;
  /** Whether the result is a condition. */
  readonly condition?: true;
  /** The partial derivatives by each argument. Absent where the result is constant in pieces. */
  readonly partials?: (g: Graph, self: Node, ...args: Node[]) => Node[];
  /** Whether the value can jump while the arguments move continuously. */
  readonly jumps?: true;
  /**
   * The same function in terms of other operators, for where it or an argument overflows or underflows. It is
   * computed with wide exponents, so `exp` of a logarithm will do. It must be accurate wherever it is defined:
   * leave it undefined elsewhere, with `g.where`. A result that rests on a value which this cannot give is
   * warned of.
   */
  readonly beyond?: (g: Graph, ...args: Node[]) => Node;
}

/** A built-in that is written in terms of others. */
export interface Composite extends Entry {
  readonly help: Help;
  readonly expand: (g: Graph, ...args: Node[]) => Node;
}

export type Operator = Primitive | Composite;

export const help = (signature: string, summary: string): Help => ({ signature, summary });

/** A function of one argument in the C library. */
export const libm = (name: string): Spelling => ({ scalar: `${name}($0)` });

export const everywhere = (text: string): Spelling => ({ scalar: text, vector: text });
