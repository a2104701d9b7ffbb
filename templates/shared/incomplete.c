// The incomplete gamma and beta functions. The tails are given as logarithms, which neither underflow nor
// lose their digits near 1, and from which the distributions' quantiles are found.

//# deviance
// a log(a/mean) + mean - a, given a - mean to full precision (Loader, 2000).
static double deviance(double a, double mean, double gap) {
  double v = 0.5 * gap / (0.5 * a + 0.5 * mean);
  if (fabs(v) < 0.5) return v * (gap + a * v * v * 2 * polynomial(ATANH_REST, 0, 16, 8 * v * v - 1));
  double ratio = a / mean;
  if (ratio > 1e-300 && ratio < 1e300) return a * log(ratio) - gap;
  return a * (log(a) - log(mean)) - gap;
}

//# logPoisson
// log(x^a exp(-x)/gamma(1 + a)), for a finite x above 0.
static double logPoisson(double a, double x) {
  if (a < 10) return a * (log(x) - piecewise(LOG_FACTORIAL, a)) - x;
  return -deviance(a, x, a - x) - stirlingRest(a) - 0.5 * log(a) - 0.9189385332046728;
}

//# logBetaTerm
// log(x^a y^b/beta(a, b)), where y is 1 - x and gap is a y - b x.
static double logBetaTerm(double a, double b, double x, double y, double gap) {
  double least = a < b ? a : b;
  double spread = 0.5 * log(least / (1 + least / (a < b ? b : a))) - 0.9189385332046728;
  double rests = stirlingRest(a + b) - stirlingRest(a) - stirlingRest(b);
  return spread + rests - betaDeviance(a, b, x, gap) - betaDeviance(b, a, y, -gap);
}

//# betaDeviance
// The deviance of a from (a + b) x, which may underflow.
static double betaDeviance(double a, double b, double x, double gap) {
  if ((a + b) * x < 1e-300) return a * (log(a / (a + b)) - log(x)) - gap;
  return deviance(a, (a + b) * x, gap);
}

//# betaGap
// a (1 - x) - b x, with no digits lost to cancellation.
static double betaGap(double a, double b, double x) {
  double y = 1 - x;
  return (a * y - b * x) + (productError(a, y) - productError(b, x) + a * (1 - y - x));
}

//# tailIntegral
// For large parameters, where series are slow: the smaller tail over the density at its end, in the logit of x.
// The density is that of the beta distribution with mean = (a + b) x, for x up to 1/2; x = 0 gives the gamma's.
static double tailIntegral(double mean, double x, double gap) {
  double spread = sqrt(mean * (1 - x));
  double z = fabs(gap) / spread;
  double reach = 84 / (z + sqrt(z * z + 84)) / spread;
  double total = 0;
  for (int k = 0; k < 56; k += 2) {
    double u = reach * GAUSS_RULE[k];
    double step = expm1(gap > 0 ? -u : u);
    double bend = deviance(1, 1 + step, -step);
    if (x > 1e-100) bend -= deviance(1, 1 + x * step, -x * step) / x;
    total += GAUSS_RULE[k + 1] * exp(-fabs(gap) * u - mean * bend);
  }
  return reach * total;
}

//# scaledUpperGamma
// exp(x) x^-a uppergamma(a, x), for a below 1/2 or x from a + 2.
static double scaledUpperGamma(double a, double x) {
  if (x > 2 || a < -20) {
    // Legendre's continued fraction, summed by Steed's method.
    double b = x - a + 1;
    double ratio = 1 / b;
    double change = ratio;
    double sum = ratio;
    for (int k = 1; fabs(change) > 2e-17 * sum; k++) {
      double pull = k * ((k - a) * ratio);
      b += 2;
      ratio = 1 / (b - pull);
      change *= pull * ratio;
      sum += change;
    }
    return sum;
  }
  // The power series at the m within 1/2 of 0, whose pole is taken with that of gamma(m); then the recurrence down.
  double n = floor(0.5 - a);
  double m = a + n;
  double logarithm = piecewise(LOG_FACTORIAL, m) - log(x);
  double value = fabs(m) < 1e-30 ? logarithm : expm1(m * logarithm) / m;
  double term = 1;
  for (int k = 1; fabs(term) > 1e-18; k++) {
    term *= x * (-1.0 / k);
    value -= term / (m + k);
  }
  value *= exp(x);
  for (int k = 1; k <= n; k++) value = (x * value - 1) / (m - k);
  return value;
}

//# logGammaTail
// The logarithm of gammainc(a, x), or of gammaincc if `upper`, for a and x finite and above 0.
static double logGammaTail(double a, double x, bool upper) {
  bool lower = x < a + 2 && !(upper && a < 0.5);
  double factor = 1;
  if (a > 1000 && fabs(x - a) < 0.3 * a) {
    lower = x < a;
    factor = a * tailIntegral(x, 0, a - x);
  } else if (lower) {
    double term = 1;
    for (int k = 1; term > 2e-17 * factor; k++) {
      term *= x / (a + k);
      factor += term;
    }
  } else {
    factor = a * scaledUpperGamma(a, x);
  }
  double found = logPoisson(a, x) + log(factor);
  if (lower == upper) return logComplement(found);
  return found > 0 ? 0 : found;
}

//# gammaTail
static double gammaTail(double a, double x, bool upper) {
  if (!(a > 0 && x >= 0) || (a == INFINITY && x == INFINITY)) return NAN;
  if (x == 0 || a == INFINITY) return upper ? 1 : 0;
  if (x == INFINITY) return upper ? 0 : 1;
  return exp(logGammaTail(a, x, upper));
}

//# uppergamma
static double uppergamma(double a, double x) {
  if (!(x >= 0 && fabs(a) < INFINITY)) return NAN;
  if (x == INFINITY) return 0;
  if (x == 0 && a <= 0) return INFINITY;
  if (x == 0 || (a >= 0.5 && x < a + 2)) return gammafn(a) * gammaTail(a, x, true);
  double exponent = a * log(x) - x;
  if (fabs(exponent) > 1500) return exponent > 0 ? INFINITY : 0;
  // x^a exp(-x) is raised from a root that is in range, as its exponent may be a difference of large numbers.
  double parts = 2;
  for (; x + fabs(exponent + x) > 700 * parts; parts *= 2) {
  }
  double half = pow(pow(x, a / parts) * exp(-x / parts), 0.5 * parts);
  return half * scaledUpperGamma(a, x) * half;
}

//# smallBetaComplement
// 1 - betainc(a, b, x) for a small a, and x below about 1/(b + 2), by the power series.
static double smallBetaComplement(double a, double b, double x) {
  // lgamma(a + b) - lgamma(b) is small too, so each part of it is found as a difference.
  double exponent = 0;
  double c = b;
  for (; c < 10; c += 1) exponent -= log1p(a / c);
  double growth = log1p(a / c);
  exponent += (c - 0.5) * growth - a + a * (log(x) + log(a + c) - piecewise(LOG_FACTORIAL, a));
  double weight = 1 / c;
  for (int k = 0; k < 8; k++) {
    exponent += STIRLING[7 - k] * weight * expm1(-(2 * k + 1) * growth);
    weight /= c * c;
  }
  double term = 1;
  double total = 0;
  for (int k = 1; fabs(term) > 1e-18; k++) {
    term *= (k - b) * x * (1.0 / k);
    total += term / (a + k);
  }
  return -expm1(exponent) - exp(exponent) * a * total;
}

//# betaFraction
// x^a y^b/beta(a, b) over betainc(a, b, x), for a gap above x - y. In this contraction of the continued fraction
// (DiDonato and Morris, 1992) all that could cancel is in the gap. It is summed by Lentz's method.
static double betaFraction(double a, double b, double x, double y, double gap) {
  double value = (gap + 1) / (a + 1);
  double upper = value;
  double lower = 0;
  double change = 0;
  for (int k = 1; fabs(change - 1) > 3e-16 && k < 2000; k++) {
    double over = 1 / (a + (2 * k - 1));
    double rise = k * ((b - k) * x);
    // The factor a of the first term is left out until the end.
    double numerator = (k == 1 ? 1 : a + (k - 1)) * over * ((a + b + (k - 1)) * x * over) * rise;
    double denominator = k + rise * over + (a + k) / (a + (2 * k + 1)) * (gap + 1 + k * (1 + y));
    lower = 1 / (denominator + numerator * lower);
    upper = denominator + numerator / upper;
    change = upper * lower;
    value *= change;
  }
  return a * value;
}

//# logBetaTail
// log betainc(a, b, x), where y is 1 - x and gap is a y - b x. Both x and y are above 0.
static double logBetaTail(double a, double b, double x, double y, double gap) {
  bool large = a > 1000 && b > 1000 && fabs(gap) < 0.3 * (a < b ? a : b);
  bool lower = gap > (large ? 0 : x - y);
  if (!lower && b < 0.05) return log(smallBetaComplement(b, a, y));
  double divisor = 1;
  if (large) divisor = 1 / tailIntegral((a + b) * (x < y ? x : y), x < y ? x : y, x < y ? gap : -gap);
  else divisor = betaFraction(lower ? a : b, lower ? b : a, lower ? x : y, lower ? y : x, lower ? gap : -gap);
  double found = logBetaTerm(a, b, x, y, gap) - log(divisor);
  if (!lower) return logComplement(found);
  return found > 0 ? 0 : found;
}

//# betainc
static double betainc(double a, double b, double x) {
  if (!(a > 0 && b > 0 && x >= 0 && x <= 1)) return NAN;
  if (x == 0 || x == 1) return x;
  if (a + b == INFINITY) {
    double mean = 1 / (1 + b / a);
    return x < mean ? 0 : x > mean ? 1 : x == mean ? 0.5 : NAN;
  }
  if (a == b && x == 0.5) return x;
  // A tiny shape puts the mass at an end, and leaves the rest in proportion to itself.
  if (a + b < 1e-30 || a < 1e-200) return b / (a + b);
  double held = b < 1e-200 ? 1e-200 : b;
  return b / held * exp(logBetaTail(a, held, x, 1 - x, betaGap(a, held, x)));
}
