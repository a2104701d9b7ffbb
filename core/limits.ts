/** The manual states each of these. */
export const LIMITS = {
  /** In bytes of a file, and in characters of its text. */
  worksheetSize: 8 * 1024 * 1024,
  bracketNesting: 512,
  /** Signs, powers and unbracketed calls that stand inside one another. */
  operatorNesting: 1024,
  operations: 5_000_000,
  recursionDepth: 10_000,
  /** What one `solve` or `min` may try before it falls back on samples, and says so. */
  searchIntervals: 40_000,
  roots: 5000,
  derivativeOrder: 32,
  panels: 36,
  listLength: 10_000_000,
  familySize: 1000,
} as const;
