export type Language = 'c' | 'd' | 'js';

/** All that generated source depends on, besides the Program. */
export interface Target {
  readonly language: Language;
  /** Doubles in a vector: 8 with AVX-512, 4 with AVX2, 2 on other processors, 1 for scalar code. */
  readonly lanes: 1 | 2 | 4 | 8;
  /** libmvec's symbol for each function of the C library that it has at this width. */
  readonly vectorFunctions: Readonly<Record<string, string | undefined>>;
}

export const PORTABLE: Target = { language: 'js', lanes: 1, vectorFunctions: {} };

/** For each of a Program's foreign functions, which parameters are `int`. */
export type ForeignTypes = readonly (readonly boolean[])[];
