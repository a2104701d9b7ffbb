// Bessel functions of real order, and Airy's. An order is split as n + m, with n whole and m from -1/2 to 1/2.
// The functions of orders m and m + 1 are found first, and the recurrence goes on from them where it is stable.

//# wholeCylinders
// J0 and J1, then Y0 and Y1 if `second`.
static void wholeCylinders(double x, bool second, double* base) {
  if (x < 8) {
    double u = x * x * 0.03125 - 1;
    base[0] = x < 1e-8 ? 1 : polynomial(J0_NEAR, 0, 16, u);
    base[1] = x * polynomial(J1_NEAR, 0, 16, u);
    if (second) {
      double logarithm = 0.6366197723675814 * log(x);
      base[2] = logarithm * base[0] + polynomial(Y0_NEAR, 0, 18, u);
      base[3] = logarithm * base[1] - 0.6366197723675814 / x + x * polynomial(Y1_NEAR, 0, 18, u);
    }
  } else {
    double inverse = 1 / x;
    double u = inverse * inverse * 128 - 1;
    double height = 0.5641895835477563 * sqrt(inverse);
    double sine = sin(x);
    double cosine = cos(x);
    double sum = height * (sine + cosine);
    double difference = height * (sine - cosine);
    double p = polynomial(J0_P, 0, 14, u);
    double q = polynomial(J0_Q, 0, 14, u) * inverse;
    base[0] = p * sum - q * difference;
    base[2] = p * difference + q * sum;
    p = polynomial(J1_P, 0, 14, u);
    q = polynomial(J1_Q, 0, 14, u) * inverse;
    base[1] = p * difference + q * sum;
    base[3] = q * difference - p * sum;
  }
}

//# temmeSeries
// Orders m and m + 1 for a small x, into base[2] and base[3]: of K for a sign of 1, and of Y for -1 (Temme, 1975 and 1976).
static void temmeSeries(double m, double x, double sign, double* base) {
  double odd = polynomial(TEMME_ODD, 0, 8, 8 * m * m - 1);
  double even = polynomial(TEMME_EVEN, 0, 8, 8 * m * m - 1);
  double logarithm = 0.6931471805599453 - log(x);
  double sigma = m * logarithm;
  double rise = pow(x, -m) * exp(0.6931471805599453 * m);
  double sinhc = fabs(sigma) < 1e-9 ? 1 : (fabs(sigma) < 1 ? expm1(2 * sigma) / rise : rise - 1 / rise) / (2 * sigma);
  double p = 0.5 * rise / (even - m * odd);
  double q = 0.5 / (rise * (even + m * odd));
  double f = (0.5 * (rise + 1 / rise) * odd + sinhc * logarithm * even) / (even * even - m * m * odd * odd);
  double sine = sin(1.5707963267948966 * m);
  double mix = sign > 0 || m == 0 ? 0 : 2 * sine * (sine / m);
  double quarter = sign * 0.25 * x * x;
  double first = f + mix * q;
  double second = p;
  double weight = 1;
  for (int k = 1; fabs(weight) > 1e-17 * k || k < 3; k++) {
    double over = 1 / (k * k - m * m);
    f = (k * f + p + q) * over;
    p *= (k + m) * over;
    q *= (k - m) * over;
    weight *= quarter * (1.0 / k);
    first += weight * (f + mix * q);
    second += weight * (p - k * (f + mix * q));
  }
  double factor = sign > 0 ? 1 : -0.6366197723675814;
  base[2] = factor * first;
  base[3] = 2 * factor * second / x;
}

//# fractionalCylinders
// J and Y of orders m and m + 1 for x above 5, from K of -ix as in `fractionalK`.
static void fractionalCylinders(double m, double x, double* base) {
  double twice = x < 1e100 ? 2 * x : 2e100;
  double ratioRe = 0;
  double ratioIm = 0;
  double sumRe = 1;
  double sumIm = 0;
  for (double k = ceil(290 / x + 22 / sqrt(x)) + 3; k >= 1; k -= 1) {
    double upper = (k + 0.5) * (k + 0.5) - m * m;
    double re = 2 * k - upper * ratioRe;
    double im = twice + upper * ratioIm;
    double over = 1 / ((re * re + im * im) * k);
    ratioRe = re * over * k;
    ratioIm = im * over * k;
    double weight = ((k - 0.5) * (k - 0.5) - m * m) * over;
    double next = 1 + weight * (re * sumRe - im * sumIm);
    sumIm = weight * (re * sumIm + im * sumRe);
    sumRe = next;
  }
  // The phase is x less a shift, which is not subtracted, as that would round x.
  double height = 0.7978845608028654 / (sqrt(x) * (sumRe * sumRe + sumIm * sumIm));
  double shiftCos = cos(1.5707963267948966 * (m + 0.5));
  double shiftSin = sin(1.5707963267948966 * (m + 0.5));
  double p = height * (shiftCos * sumRe - shiftSin * sumIm);
  double q = -height * (shiftSin * sumRe + shiftCos * sumIm);
  double cosine = cos(x);
  double sine = sin(x);
  base[0] = p * cosine - q * sine;
  base[2] = p * sine + q * cosine;
  double stepRe = (m + 0.5 + (m * m - 0.25) * ratioRe) / x;
  double stepIm = (m * m - 0.25) * ratioIm / x - 1;
  base[1] = base[0] * stepRe - base[2] * stepIm;
  base[3] = base[0] * stepIm + base[2] * stepRe;
}

//# fractionalK
// exp(x) K of orders m and m + 1 for x above 2, into base[2] and base[3], by Miller's algorithm on the
// confluent functions U(m + 1/2 + k, 2m + 1, 2x).
static void fractionalK(double m, double x, double* base) {
  double ratio = 0;
  double sum = 1;
  for (double k = ceil(145 / x + 22 / sqrt(x)) + 3; k >= 1; k -= 1) {
    ratio = 1 / (2 * (k + x) - ((k + 0.5) * (k + 0.5) - m * m) * ratio);
    sum = 1 + ((k - 0.5) * (k - 0.5) - m * m) / k * ratio * sum;
  }
  base[2] = 1.2533141373155003 / (sqrt(x) * sum);
  base[3] = base[2] * (m + 0.5 + x + (m * m - 0.25) * ratio) / x;
}

//# besselSeries
// The power series of I for a sign of 1, and of J for -1, for x up to 5 and an order up to 160.
static double besselSeries(double order, double x, double sign) {
  double quarter = sign * 0.25 * x * x;
  double term = 1;
  double total = 1;
  for (int k = 1; fabs(term) > 1e-17; k++) {
    term *= quarter / (k * (order + k));
    total += term;
  }
  return order == 0 ? total : pow(x, order) * (pow(0.5, order) * total) / gammafn(order + 1);
}

//# besselRatio
// The value of order + 1 over that of order, by a continued fraction: of I for a sign of 1, and of J for -1.
static double besselRatio(double order, double x, double sign, double depth) {
  double ratio = 0;
  for (double k = ceil(depth); k >= 1; k -= 1) ratio = x / (2 * (order + k) + sign * x * ratio);
  return ratio;
}

//# ascendCylinder
// Takes base[at] and base[at + 1] from orders m and m + 1 to n higher, or until they overflow.
static void ascendCylinder(double m, double n, double x, double* base, int at) {
  double previous = base[at];
  double current = base[at + 1];
  for (int k = 1; k <= n && fabs(previous) < INFINITY; k++) {
    double next = 2 * (m + k) / x * current - previous;
    previous = current;
    current = next;
  }
  base[at] = previous;
  base[at + 1] = current;
}

//# cylinder
// p J + q Y, for an order from 0 and a finite x above 0.
static double cylinder(double order, double x, double p, double q) {
  double n = ceil(order - 0.5);
  double m = order - n;
  bool ascends = (m == 0 || x > 5) && (order <= x || order <= 1);
  bool sums = !ascends && x <= 5 && order <= 160;
  bool second = q != 0 || !(ascends || sums);
  double base[4];
  if (m == 0) wholeCylinders(x, second, base);
  else if (x > 5) fractionalCylinders(m, x, base);
  else if (second) temmeSeries(m, x, -1, base);
  // Y is scaled before it grows, as a small multiple of it may be in range where it is not.
  double scale = q == 0 ? 1 : q;
  if (second) {
    base[2] *= scale;
    base[3] *= scale;
    ascendCylinder(m, n, x, base, 2);
  }
  double first = 0;
  if (p != 0) {
    if (ascends) {
      ascendCylinder(m, n, x, base, 0);
      first = base[0];
    } else if (sums) {
      first = besselSeries(order, x, -1);
    } else if (fabs(base[2]) < INFINITY) {
      // The Wronskian.
      first = 0.6366197723675814 / x * scale / (besselRatio(order, x, -1, 12 + 8 * cbrt(order)) * base[2] - base[3]);
    }
  }
  return q == 0 ? p * first : p * first + base[2];
}

//# reflectedCylinder
// J, or Y if `second`, of either sign of order, for x from 0.
static double reflectedCylinder(double order, double x, bool second) {
  double cosine = 1;
  double sine = 0;
  if (order < 0) {
    cosine = cosPi(order);
    sine = sinPi(order);
  }
  double p = second ? -sine : cosine;
  double q = second ? cosine : sine;
  if (x == 0) return q != 0 ? -q * INFINITY : order == 0 ? 1 : 0;
  if (x == INFINITY) return 0;
  return cylinder(fabs(order), x, p, q);
}

//# besselj
static double besselj(double order, double x) {
  if (!(fabs(order) <= 1e6 && (x >= 0 || (x < 0 && order == floor(order))))) return NAN;
  return (x < 0 ? alternating(order) : 1) * reflectedCylinder(order, fabs(x), false);
}

//# bessely
static double bessely(double order, double x) {
  if (!(fabs(order) <= 1e6 && x >= 0)) return NAN;
  return reflectedCylinder(order, x, true);
}

//# modifiedCylinder
// q K, plus I if `growing`, for an order from 0 and x above 0.
static double modifiedCylinder(double order, double x, bool growing, double q) {
  if (x > order + 800) return growing ? INFINITY : 0;
  double first = 0;
  bool direct = x <= 5 ? order <= 160 : order == 0 || order == 1;
  if (growing && direct) {
    if (x <= 5) first = besselSeries(order, x, 1);
    else first = timesExp((order == 0 ? piecewise(I0_FAR, 1 / x) : piecewise(I1_FAR, 1 / x)) / sqrt(x), x);
    if (q == 0) return first;
  }
  double n = ceil(order - 0.5);
  double m = order - n;
  double base[4];
  if (x <= 2) {
    temmeSeries(m, x, 1, base);
  } else if (m == 0) {
    base[2] = piecewise(K0_FAR, 1 / x) / sqrt(x);
    base[3] = piecewise(K1_FAR, 1 / x) / sqrt(x);
  } else {
    fractionalK(m, x, base);
  }
  // K is exp(exponent)/scale times these.
  double exponent = x <= 2 ? 0 : -x;
  double scale = q == 0 ? 1 : q;
  double previous = scale * base[2];
  double current = scale * base[3];
  for (int k = 1; k <= n; k++) {
    if (fabs(current) > 1e111) {
      previous *= 6.616261056709485e-112;
      current *= 6.616261056709485e-112;
      exponent += 256;
    }
    double next = 2 * (m + k) / x * current + previous;
    previous = current;
    current = next;
  }
  if (growing && !direct) {
    // The Wronskian.
    double ratio = besselRatio(order, x, 1, sqrt(order * order + 42 * x) - order + 12);
    if (fabs(current) < INFINITY) first = timesExp(scale / (x * (current + ratio * previous)), -exponent);
  }
  return q == 0 ? first : first + timesExp(previous, exponent);
}

//# besseli
static double besseli(double order, double x) {
  if (!(fabs(order) <= 1e6 && (x >= 0 || (x < 0 && order == floor(order))))) return NAN;
  double q = 0;
  if (order < 0) q = -0.6366197723675814 * sinPi(order);
  if (x == 0) return q != 0 ? q * INFINITY : order == 0 ? 1 : 0;
  return (x < 0 ? alternating(order) : 1) * modifiedCylinder(fabs(order), fabs(x), true, q);
}

//# besselk
static double besselk(double order, double x) {
  if (!(fabs(order) <= 1e6 && x >= 0)) return NAN;
  if (x == 0) return INFINITY;
  return modifiedCylinder(fabs(order), x, false, 1);
}

//# airy
// Ai, or Bi if `second`, or their derivative if `slope`, from its tables.
static double airy(double x, bool second, bool slope, const double* near, const double* far, const double* p, const double* q) {
  if (x >= -6 && x <= 2) return piecewise(near, x);
  if (x > 110) return second ? INFINITY : 0;
  if (!(x >= -1e12)) return x == -INFINITY && !slope ? 0 : NAN;
  // The phase 2/3 |x|^(3/2) is held in two parts.
  double size = fabs(x);
  double root = sqrt(size);
  double product = size * root;
  double phase = product / 1.5;
  double lost = productError(size, root) + 0.5 * root * (size - root * root - productError(root, root));
  double rest = (product - phase - 0.5 * phase + lost) / 1.5;
  double height = slope ? sqrt(root) : 1 / sqrt(root);
  if (x > 0) return timesExp(height * piecewise(far, 1 / phase) * (second ? 1 + rest : 1 - rest), second ? phase : -phase);
  double restCos = 1;
  double restSin = rest;
  if (fabs(rest) > 1e-8) {
    restCos = cos(rest);
    restSin = sin(rest);
  }
  double a = piecewise(p, 1 / phase);
  double b = piecewise(q, 1 / phase);
  double along = second ? b : a;
  double across = second ? -a : b;
  return height * ((along * restCos + across * restSin) * cos(phase) + (across * restCos - along * restSin) * sin(phase));
}

//# airyai
static INLINE double airyai(double x) {
  return airy(x, false, false, AI_NEAR, AI_FAR, AIRY_P, AIRY_Q);
}

//# airybi
static INLINE double airybi(double x) {
  return airy(x, true, false, BI_NEAR, BI_FAR, AIRY_P, AIRY_Q);
}

//# airyaiSlope
static INLINE double airyaiSlope(double x) {
  return airy(x, false, true, AI_SLOPE_NEAR, AI_SLOPE_FAR, AIRY_SLOPE_P, AIRY_SLOPE_Q);
}

//# airybiSlope
static INLINE double airybiSlope(double x) {
  return airy(x, true, true, BI_SLOPE_NEAR, BI_SLOPE_FAR, AIRY_SLOPE_P, AIRY_SLOPE_Q);
}
