// Exponential, trigonometric and elliptic integrals.

//# logAboutRoot
// log|x/root| + gap table(x), where gap is x - root to full precision: so a value near the root keeps its digits.
static double logAboutRoot(const double* table, double x, double root, double gap) {
  double rest = gap * piecewise(table, x);
  if (fabs(gap) < 0.2) return log1p(gap / root) + rest;
  return log(fabs(x)) - log(root) + rest;
}

//# expiFar
// factor expi(x), for x below -1 or above 6.
static double expiFar(double x, double factor) {
  if (x > 720) return INFINITY;
  double t = 1 / x;
  return timesExp(factor * t * (x > 0 ? piecewise(EXPI_RIGHT, t) : piecewise(EXPI_LEFT, -t)), x);
}

//# expi
static double expi(double x) {
  if (x >= -1 && x <= 6)
    return logAboutRoot(EXPI_NEAR, x, 0.3725074107813666, x - 0.3725074107813666 - 1.3140183414386028e-17);
  return expiFar(x, 1);
}

//# logint
static double logint(double x) {
  double gap = x - 1.451369234883381 + 4.82713642696033e-17;
  if (fabs(gap) < 0.2) return logAboutRoot(EXPI_NEAR, log(x), 0.3725074107813666, log1p(gap / 1.451369234883381));
  return x == 0 ? 0 : expi(log(x));
}

//# sinhint
static double sinhint(double x) {
  if (fabs(x) <= 6) return x * piecewise(SINHINT_NEAR, x * x);
  return (x < 0 ? -1 : 1) * (expiFar(fabs(x), 0.5) - expiFar(-fabs(x), 0.5));
}

//# coshint
static double coshint(double x) {
  if (!(x >= 0)) return NAN;
  if (x <= 6) return logAboutRoot(COSHINT_NEAR, x, 0.5238225713898644, x - 0.5238225713898644 + 2.6671382575502846e-17);
  return expiFar(x, 0.5) + expiFar(-x, 0.5);
}

//# sineTail
// For x above 6: cosint(x) if `cosine`, else sinint(x) - pi/2.
static double sineTail(double x, bool cosine) {
  if (x == INFINITY) return 0;
  double t = 1 / x;
  double f = piecewise(SININT_F, t);
  double g = piecewise(SININT_G, t) * t;
  return ((cosine ? f : -g) * sin(x) - (cosine ? g : f) * cos(x)) * t;
}

//# sinint
static double sinint(double x) {
  if (fabs(x) <= 6) return x * piecewise(SININT_NEAR, x * x);
  return (x < 0 ? -1 : 1) * (1.5707963267948966 + sineTail(fabs(x), false));
}

//# cosint
static double cosint(double x) {
  if (!(x >= 0)) return NAN;
  if (x <= 6) return logAboutRoot(COSINT_NEAR, x, 0.6165054856207163, x - 0.6165054856207163 + 4.209920321433186e-17);
  return sineTail(x, true);
}

//# expint
// It is x^(n - 1) uppergamma(1 - n, x).
static double expint(double n, double x) {
  if (!(x >= 0 && n > -INFINITY)) return NAN;
  if (x == 0) return n > 1 ? 1 / (n - 1) : INFINITY;
  if (x == INFINITY || n == INFINITY) return 0;
  if (n == 1) return -expi(-x);
  double a = 1 - n;
  if (a < 0.5 || (a <= 1000 && x >= a + 2)) return timesExp(scaledUpperGamma(a, x), -x);
  return timesExp(1 / a, logGammaTail(a, x, true) - logPoisson(a, x) - x);
}

//# elliptic
// K, or E if `second`, by the arithmetic–geometric mean.
static double elliptic(double m, bool second) {
  if (!(m < 1)) return m != 1 ? NAN : second ? 1 : INFINITY;
  if (m == -INFINITY) return second ? INFINITY : 0;
  double a = 1;
  double b = sqrt(1 - m);
  // E/K, less the terms still to come. Its first two are taken together.
  double share = 0.25 * (1 + b) * (1 + b);
  double weight = 0;
  for (; fabs(a - b) > 1e-8 * a; weight = weight == 0 ? 0.5 : 2 * weight) {
    share -= weight * (a - b) * (a - b);
    double mean = 0.5 * (a + b);
    b = sqrt(a * b);
    a = mean;
  }
  return (second ? share - weight * (a - b) * (a - b) : 1) * (3.141592653589793 / (a + b));
}
