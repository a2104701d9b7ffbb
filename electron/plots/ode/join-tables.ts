/** One piecewise polynomial from two, of which the first ends where the second begins. */
export function joinTables(left: Float64Array, right: Float64Array): Float64Array {
  const [a, b, terms] = [left[0], right[0], left[1]];
  if (a === 0 || b === 0) return a === 0 ? right : left;
  const parts = [
    [a + b, terms],
    left.subarray(2, 2 + a),
    right.subarray(2, 3 + b),
    left.subarray(3 + a, 3 + a + a * terms),
    right.subarray(3 + b, 3 + b + b * terms),
  ];
  const joined = new Float64Array(3 + (a + b) * (1 + terms));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}
