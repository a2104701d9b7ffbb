// The files in this folder are written in the part of C that electron/compile/source/dialects.ts can
// turn into D and JavaScript: no casts, structs, pointer arithmetic or integer division, and one
// declaration a statement. A `//# name [conditions]` line starts a section, which is included in a
// kernel if the kernel mentions that name. Of several with one name, the one with the most conditions that
// all hold is taken: `avx` (AVX2 or more), `avx512`, and `short` (a kernel small enough to inline into).

//# isInteger
static bool isInteger(double x) {
  return x - trunc(x) == 0;
}

//# signum
static double signum(double x) {
  return x > 0 ? 1 : x < 0 ? -1 : x;
}

//# modulo
static double modulo(double a, double b) {
  double r = fmod(a, b);
  return r == 0 ? 0 : (r < 0) != (b < 0) ? r + b : r;
}

//# hypotenuse
static double hypotenuse(double a, double b) {
  double square = a * a + b * b;
  return square < 1e-290 || square > 1e300 ? hypot(a, b) : sqrt(square);
}

//# cuberoot
static double cuberoot(double x) {
  double root = cbrt(x);
  double whole = floor(root + 0.5);
  return whole * whole * whole == x ? whole : root;
}

//# power
// Unlike C's pow, it keeps an undefined argument undefined, and has no fractional power of -inf.
static double power(double a, double b) {
  if (a != a || b != b || (a < 0 && b != trunc(b))) return NAN;
  return fabs(a) == 1 && fabs(b) == INFINITY ? 1 : pow(a, b);
}

//# oddpow
static double oddpow(double a, double b) {
  return a < 0 ? -pow(-a, b) : pow(a, b);
}

//# sinc
static double sinc(double x) {
  return x == 0 ? 1 : sin(x) / x;
}

//# gcd
static double gcd(double a, double b) {
  if (!isInteger(a) || !isInteger(b)) return NAN;
  while (b != 0) {
    double rest = fmod(a, b);
    a = b;
    b = rest;
  }
  return fabs(a);
}

//# isPole
static bool isPole(double x) {
  return x <= 0 && x == trunc(x);
}

//# gammafn
static double gammafn(double x) {
  if (isPole(x)) return NAN;
  if (x > 23 || x != trunc(x)) return tgamma(x);
  double product = 1;
  for (double k = 2; k < x; k += 1) product *= k;
  return product;
}

//# loggamma
static double loggamma(double x) {
  return x == -INFINITY ? NAN : lgamma(x);
}

//# gammaSign
static double gammaSign(double x) {
  return x > 0 || fmod(floor(x), 2) == 0 ? 1 : -1;
}

//# beta
static double beta(double a, double b) {
  if (a < b) return beta(b, a);
  if (a != a || b != b || isPole(a) || isPole(b)) return NAN;
  double sum = a + b;
  if (isPole(sum)) return 0;
  if (a == INFINITY) return b > 0 ? 0 : NAN;
  if (a < 170 && b > -170 && fabs(sum) < 170) return tgamma(a) / tgamma(sum) * tgamma(b);
  if (a > 80 && sum > 80) {
    // gamma(a)/gamma(a + b) without subtracting two huge logarithms.
    double rest = b - (sum - 0.5) * log1p(b / a) + stirlingRest(a) - stirlingRest(sum);
    if (fabs(b) < 170 && fabs(b * log(a)) < 600) return tgamma(b) * pow(a, -b) * exp(rest);
    return gammaSign(b) * exp(lgamma(b) - b * log(a) + rest);
  }
  return gammaSign(a) * gammaSign(b) * gammaSign(sum) * exp(lgamma(a) + lgamma(b) - lgamma(sum));
}

//# binomial
static double binomial(double n, double k) {
  if (!(fabs(n) < INFINITY && fabs(k) < INFINITY)) return NAN;
  if (isInteger(k)) {
    if (isInteger(n) && n >= 0 && k > n - k) k = n - k;
    if (k < 0) return 0;
    if (k <= 1100) {
      // Each partial product is itself a binomial, so whole numbers stay whole.
      double product = 1;
      for (double j = 1; j <= k; j += 1) {
        double common = isInteger(n) && fabs(product) > 1e12 && fabs(product) < 9e15 ? gcd(product, j) : 1;
        double factor = (n - k + j) / (j / common);
        product = common == 1 && fabs(product) <= 1e12 ? product * (n - k + j) / j : product / common * factor;
      }
      return product;
    }
    if (n < 0) return (fmod(k, 2) == 0 ? 1 : -1) * binomial(k - n - 1, k);
  }
  if (isPole(n + 1)) return NAN;
  return isPole(n - k + 1) ? 0 : 1 / ((n + 1) * beta(n - k + 1, k + 1));
}

//# polygamma
// The recurrence carries x up to where the asymptotic series is accurate.
static double polygamma(double n, double x) {
  if (x != x || isPole(x)) return NAN;
  double sign = fmod(n, 2) == 0 ? -1 : 1;
  if (x < -0.5) {
    // Reflection, with both sums of the cotangent's derivative taken within one period.
    double part = x - floor(x + 0.5);
    return polygamma(n, part) + sign * (polygamma(n, 1 - part) - polygamma(n, 1 - x));
  }
  double factorial = gammafn(n + 1);
  double total = 0;
  for (; x < 16 + 2 * n; x += 1) total += factorial * pow(x, -n - 1);
  double term = factorial * pow(x, -n - 1);
  total += (n == 0 ? -log(x) : factorial * pow(x, -n) / n) + 0.5 * term;
  term *= (n + 1) / x;
  for (int k = 0; k < 8; k++) {
    total += BERNOULLI[k] * term;
    term *= (n + 2 * k + 2) * (n + 2 * k + 3) / (x * x);
  }
  return sign * total;
}

//# branchSeries
// Lambert's W near its branch point, in p = ±sqrt(2 (e x + 1)).
static INLINE double branchSeries(double p) {
  return -1 + p * (1 - p * (1 - p * (11 - p * (43 - p * (769 - p * 505.14285714285717) / 32) / 7.5) / 24) / 3);
}

//# branchDistance
// That p. The branch point -1/e is held in two parts, and the double nearest it counts as on it.
static INLINE double branchDistance(double x) {
  double gap = x + 0.36787944117144233;
  return gap == 0 ? 0 : sqrt(5.43656365691809 * (gap - 1.2428753672788363e-17));
}

//# lambertw
static double lambertw(double x) {
  if (x == 0 || x == INFINITY) return x;
  double p = branchDistance(x);
  double w = branchSeries(p);
  if (!(p >= 0.01)) return w;
  if (p > 1) {
    w = log1p(x);
    w *= 1 - log1p(w) / (2 + w);
  }
  for (int k = 0; k < 4; k++) {
    // Halley's step on w - x exp(-w), which cannot overflow.
    double miss = w - x * exp(-w);
    w -= miss / (w + 1 - (w + 2) * miss / (2 * w + 2));
  }
  return w;
}

//# lambertwBranch
static double lambertwBranch(double x, double branch) {
  if (branch == 0) return lambertw(x);
  if (!(branch == -1 && x <= 0)) return NAN;
  if (x == 0) return -INFINITY;
  double p = branchDistance(x);
  double w = branchSeries(-p);
  if (!(p >= 0.01)) return w;
  double target = log(-x);
  if (p > 1) w = target - log(-target) * (1 - 1 / target);
  for (int k = 0; k < 3; k++) {
    // Halley's step on w + log(w/x).
    double miss = w + log(-w) - target;
    w -= miss * w / (w + 1 + miss / (2 * w + 2));
  }
  return w;
}

//# element
// An element of a list, counted from 1: [length, elements…].
static INLINE double element(const double* table, double position) {
  return position >= 1 && position <= table[0] ? table[toInt(position)] : NAN;
}

//# lookup
// A derivative of a piecewise polynomial: [pieces, terms, knots…, coefficients…].
// A negative order reads a list instead.
static double lookup(const double* table, double order, double t) {
  if (order < 0) return order == -1 ? element(table, t) : table[0];
  int pieces = toInt(table[0]);
  int terms = toInt(table[1]);
  if (!(pieces > 0 && t >= table[2] && t <= table[2 + pieces])) return NAN;
  int low = 0;
  int high = pieces;
  while (high - low > 1) {
    int middle = (low + high) >> 1;
    if (table[2 + middle] <= t) low = middle;
    else high = middle;
  }
  double width = table[3 + low] - table[2 + low];
  double s = (t - table[2 + low]) / width;
  double total = 0;
  for (int k = terms - 1; k >= order; k--) {
    double coefficient = table[3 + pieces + low * terms + k];
    for (int j = 0; j < order; j++) coefficient *= (k - j) / width;
    total = total * s + coefficient;
  }
  return total;
}

//# enter
// Whether a procedure may run. Once one call is too deep, all fail until the outermost has returned.
static bool enter(double* f) {
  if (f[{{depth}}] == 0) f[{{overflowed}}] = 0;
  if (f[{{depth}}] >= {{recursionLimit}} || stackIsLow(f)) {
    f[{{overflowed}}] = 1;
    report(f, {{tooDeep}}, 1);
  }
  if (f[{{overflowed}}] != 0 || cancelled(f)) return false;
  f[{{depth}}] += 1;
  return true;
}

//# leave
static double leave(double* f, double result) {
  f[{{depth}}] -= 1;
  return f[{{overflowed}}] == 0 ? result : NAN;
}
