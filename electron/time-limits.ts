const TIME_LIMITS = {
  /** A long kernel gets a second more for each thousand operations. */
  compile: { variable: 'ORDINATE_COMPILE_TIMEOUT', seconds: 30 },
  /** For one call of a foreign function, or the loading of its library. */
  foreign: { variable: 'ORDINATE_EXTERN_TIMEOUT', seconds: 10 },
};

/** A time limit, which its environment variable may change. */
export function seconds(limit: keyof typeof TIME_LIMITS): number {
  const chosen = Number(process.env[TIME_LIMITS[limit].variable]);
  return chosen > 0 ? Math.min(chosen, 1e6) : TIME_LIMITS[limit].seconds;
}
