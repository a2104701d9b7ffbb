// Probability distributions. A quantile is found by Newton's method on the logarithm of a tail, as a function of
// the logarithm of x. That function is concave, so after one step the method closes in from one side.

//# normpdf
static INLINE double normpdf(double x, double mu, double sigma) {
  double z = (x - mu) / sigma;
  double half = exp(-0.25 * z * z);
  return !(sigma > 0) ? NAN : half == 0 ? 0 : 0.3989422804014327 / sigma * half * half;
}

//# normcdf
static double normcdf(double x, double mu, double sigma) {
  double z = (x - mu) / sigma;
  double tail = 0.5 * erfcx(0.7071067811865476 * fabs(z)) * exp(-0.5 * z * z);
  return !(sigma > 0) ? NAN : z > 0 ? 1 - tail : tail;
}

//# norminv
static double norminv(double p, double mu, double sigma) {
  return sigma > 0 ? mu - sigma * (1.4142135623730951 * erfcinv(2 * p)) : NAN;
}

//# logStudentPeak
// log tpdf(0, df)
static double logStudentPeak(double df) {
  double a = 0.5 * df;
  if (a < 5) return logFactorial(a - 0.5) - logFactorial(a) + 0.5 * log(df) - 1.2655121234846454;
  return a * log1p(1 / df) - 0.5 + stirlingRest(a + 0.5) - stirlingRest(a) - 0.9189385332046728;
}

//# logStudentBase
// log(1 + x^2/df)
static double logStudentBase(double x, double df) {
  double ratio = x / df * x;
  if (ratio > 1e300) return 2 * log(fabs(x)) - log(df);
  return log1p(ratio);
}

//# tpdf
static double tpdf(double x, double df) {
  if (!(df > 0)) return NAN;
  if (df > 1e25) return normpdf(x, 0, 1);
  return exp(logStudentPeak(df) - 0.5 * (df + 1) * logStudentBase(x, df));
}

//# logStudentMass
// The logarithm of the chance that |T| is above t, or below t if `inner`.
static double logStudentMass(double t, double df, bool inner) {
  double ratio = t / df * t;
  double x = 1 / (1 + ratio);
  double y = ratio * x;
  double gap = 0.5 * (df * y - x);
  return logBetaTail(inner ? 0.5 : 0.5 * df, inner ? 0.5 * df : 0.5, inner ? y : x, inner ? x : y, inner ? -gap : gap);
}

//# tcdf
static double tcdf(double x, double df) {
  if (!(df > 0 && x == x)) return NAN;
  if (df > 1e25) return normcdf(x, 0, 1);
  double tail = 0.5;
  if (x / df * x > 1e100) tail = exp(logStudentPeak(df) - 0.5 * (log(df) + df * logStudentBase(x, df)));
  else if (fabs(x) > 1e-17) tail = 0.5 * exp(logStudentMass(fabs(x), df, false));
  return x > 0 ? 1 - tail : tail;
}

//# tinv
static double tinv(double p, double df) {
  if (!(df > 0 && p >= 0 && p <= 1)) return NAN;
  double z = norminv(p, 0, 1);
  if (df > 1e25 || p == 0.5) return z;
  double sign = p < 0.5 ? -1 : 1;
  double tail = p < 0.5 ? p : 1 - p;
  double peak = logStudentPeak(df);
  // The tail is below a power of t/sqrt(df), which it meets far out.
  double reach = (peak - 0.5 * log(df) - log(tail)) / df;
  double t = timesExp(sqrt(df), reach);
  if (reach > 20) return sign * t;
  bool inner = tail > 0.25;
  if (inner) {
    t = (0.5 - tail) * exp(-peak);
  } else if (df > 1) {
    double guess = sqrt(df * expm1(z * z / (df - 0.5)));
    t = guess < t ? guess : t;
  }
  double target = log(inner ? 1 - 2 * tail : 2 * tail);
  double step = 1;
  for (int k = 0; k < 60 && fabs(step) > 1e-8; k++) {
    double mass = logStudentMass(t, df, inner);
    double slope = 2 * t * exp(peak - 0.5 * (df + 1) * logStudentBase(t, df) - mass);
    step = (inner ? target - mass : mass - target) / slope;
    t *= exp(step);
  }
  return sign * t;
}

//# chi2pdf
static double chi2pdf(double x, double df) {
  if (!(df > 0 && x == x)) return NAN;
  if (x < 0 || x == INFINITY || df == INFINITY) return 0;
  if (x == 0) return df < 2 ? INFINITY : df == 2 ? 0.5 : 0;
  double a = 0.5 * df;
  if (a < 10) return timesExp(a, (a - 1) * log(x) - a * 0.6931471805599453 - logFactorial(a) - 0.5 * x);
  return exp(logPoisson(a, 0.5 * x) + log(a) - log(x));
}

//# chi2cdf
static INLINE double chi2cdf(double x, double df) {
  return gammaTail(0.5 * df, x < 0 ? 0 : 0.5 * x, false);
}

//# chi2inv
static double chi2inv(double p, double df) {
  if (!(df > 0 && p >= 0 && p <= 1)) return NAN;
  if (p == 0) return 0;
  if (p == 1 || df == INFINITY) return INFINITY;
  double a = 0.5 * df;
  // Wilson and Hilferty's cube is exact for a large a, and the first term of the power series for a small x.
  double root = 1 - 1 / (9 * a) + norminv(p, 0, 1) / (3 * sqrt(a));
  double cube = a * (root * root * root);
  if (a > 1e12) return 2 * cube;
  double x = exp((log(p) + logFactorial(a)) / a);
  if (x < 1e-17) return 2 * x;
  x = cube > x ? cube : x;
  bool upper = p > 0.5;
  double target = log(upper ? 1 - p : p);
  double step = 1;
  for (int k = 0; k < 100 && step * step * (1 + a) > 1e-16; k++) {
    double mass = logGammaTail(a, x, upper);
    step = (upper ? mass - target : target - mass) / (a * exp(logPoisson(a, x) - mass));
    x *= exp(step > 2 ? 2 : step);
  }
  return 2 * x;
}

//# isCount
static INLINE bool isCount(double n) {
  return n >= 0 && n < INFINITY && n == floor(n);
}

//# binopdf
static double binopdf(double k, double n, double p) {
  if (!(isCount(n) && p >= 0 && p <= 1 && k == k)) return NAN;
  if (!isCount(k) || k > n) return 0;
  if (k == n) return pow(p, n);
  if (p == 0 || p == 1) return k == n * p ? 1 : 0;
  // For a few trials the product is exact wherever it can be, as for a fair coin.
  if (n <= 50 && p > 1e-5) {
    double ways = 1;
    for (int j = 1; j <= k && j <= n - k; j++) ways = ways * (n + (1 - j)) / j;
    return pow(1 - p, n - k) * ways * pow(p, k);
  }
  if (k == 0) return exp(n * log1p(-p));
  return timesExp(n / k / (n - k), logBetaTerm(k, n - k, p, 1 - p, betaGap(k, n - k, p)));
}

//# binocdf
static double binocdf(double k, double n, double p) {
  if (!(isCount(n) && p >= 0 && p <= 1 && k == k)) return NAN;
  double count = floor(k);
  if (count < 0) return 0;
  if (count >= n || p == 0) return 1;
  if (p == 1) return 0;
  if (p == 0.5 && 2 * count + 1 == n) return p;
  return exp(logBetaTail(n - count, count + 1, 1 - p, p, -betaGap(count + 1, n - count, p)));
}

//# poisspdf
static double poisspdf(double k, double mean) {
  if (!(mean >= 0 && k == k)) return NAN;
  if (!isCount(k) || mean == INFINITY) return 0;
  if (mean == 0) return k == 0 ? 1 : 0;
  return exp(logPoisson(k, mean));
}

//# poisscdf
static double poisscdf(double k, double mean) {
  if (k < 0 && mean >= 0) return 0;
  return gammaTail(floor(k) + 1, mean, true);
}
