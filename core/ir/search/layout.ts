// A search is a call of a procedure that a routine of the templates drives. The call's arguments are the two
// ends of the range, how many roots lie up to the first, and the values that the function takes from
// outside. Within the procedure, the first three stand for an interval and a point, and the results are the
// answers of `probe`.

export const SEARCH_PARAMETERS = 3;

/** Places among the answers. The first `POINT_ANSWERS` are about a point, and the rest about an interval. */
export const ANSWER = { value: 0, slope: 1, noise: 3 } as const;
export const POINT_ANSWERS = 6;
