// Limits of the series into which integrals are cut at singularities and towards infinity.

//# accelerate
// The limit of sums[from..from + 2 order] by Wynn's epsilon algorithm, exact for `order` geometric terms.
static double accelerate(double* sums, int from, int order) {
  double older[9];
  double column[9];
  for (int k = 0; k <= 2 * order; k++) {
    older[k] = 0;
    column[k] = sums[from + k];
  }
  double best = column[2 * order];
  for (int count = 2 * order; count > 0; count--) {
    for (int k = 0; k < count; k++) {
      double step = column[k + 1] - column[k];
      if (fabs(step) <= 1e-14 * fabs(column[k])) return best;
      double next = older[k + 1] + 1 / step;
      older[k] = column[k];
      column[k] = next;
    }
    if ((count & 1) == 1) best = column[count - 1];
  }
  return best;
}

//# settled
// The limit of the first `count` partial sums, or NaN unless their steps shrink and two estimates agree.
// Without the first condition, acceleration would assign a value to a divergent integral.
static double settled(double* sums, int count, double scale) {
  if (count < 4) return NAN;
  double step = fabs(sums[count - 1] - sums[count - 2]);
  double before = fabs(sums[count - 2] - sums[count - 3]);
  if (step <= 1e-12 * scale && before <= 1e-11 * scale) return sums[count - 1];
  if (!(step < 0.9995 * before && before < fabs(sums[count - 3] - sums[count - 4]))) return NAN;
  for (int order = 1; order <= 4 && 2 * order + 3 <= count; order++) {
    double limit = accelerate(sums, count - 1 - 2 * order, order);
    double earlier = accelerate(sums, count - 2 - 2 * order, order);
    double earliest = accelerate(sums, count - 3 - 2 * order, order);
    if (fabs(limit - earlier) + fabs(limit - earliest) <= 2e-10 * scale) return limit;
  }
  return NAN;
}

//# appendSum
// Keeps the last 12 partial sums, which is all that `settled` reads. It gives their new count.
static int appendSum(double* sums, int count, double sum) {
  for (int k = 0; count == 12 && k < 11; k++) sums[k] = sums[k + 1];
  sums[count < 12 ? count : 11] = sum;
  return count < 12 ? count + 1 : 12;
}

//# growthAfter
// Follows the sizes of a series' terms. It counts up to 60 while they do not shrink, and then gives 61 and 62 for
// the next two. A size of 0 by then is no end of the series, but an overflow or underflow within the integrand.
static int growthAfter(int growth, double size, double before) {
  if (size > 0 && size >= 0.9 * before) return growth < 60 ? growth + 1 : 60;
  return growth == 60 || growth == 61 ? growth + 1 : 0;
}
