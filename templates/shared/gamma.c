// The gamma function's relatives, and zeta.

//# stirlingRest
// lgamma(1 + a) - (a + 1/2) log(a) + a - log(2 pi)/2, for a above 0.
static double stirlingRest(double a) {
  if (a < 10) return a * piecewise(LOG_FACTORIAL, a) - (a + 0.5) * log(a) + a - 0.9189385332046728;
  double inverse = 1 / a;
  return inverse * polynomial(STIRLING, 0, 8, inverse * inverse);
}

//# logFactorial
static double logFactorial(double a) {
  if (a < 10) return a * piecewise(LOG_FACTORIAL, a);
  return (a + 0.5) * log(a) - a + 0.9189385332046728 + stirlingRest(a);
}

//# digamma
static double digamma(double x) {
  double s = x < 0 ? 1 - x : x;
  double value = x;
  // The zero is held in two parts, so that values near it keep their digits.
  if (s < 10) value = (s - 1.4616321449683622 - 9.549995429965697e-17) * piecewise(DIGAMMA_NEAR, s) / s;
  else value = log(s) - piecewise(DIGAMMA_FAR, 1 / s) / s;
  if (x < 0) return x == floor(x) ? NAN : value - 3.141592653589793 * cosPi(x) / sinPi(x);
  return value;
}

//# zeta
static double zeta(double s) {
  double t = s < -1 ? 1 - s : s;
  double value = 1;
  if (!(t > 63)) value = 1 + piecewise(ZETA_REST, t) * exp(-0.6931471805599453 * t) / (t - 1);
  if (s < -1) {
    // The functional equation, with Stirling's formula for gamma(1 - s).
    double wave = sinPi(0.5 * s);
    double factor = wave * value * sqrt(-0.6366197723675814 * s);
    return wave == 0 ? 0 : timesExp(factor, stirlingRest(-s) - s * log(-s / 17.079468445347135));
  }
  return s == 0 ? -0.5 : value;
}

//# zetaLessOne
// zeta(x + iy) - 1 by Euler–Maclaurin summation, for x from about -1.
static void zetaLessOne(double x, double y, double* parts) {
  double count = 11 + ceil(fabs(y) / 2.3);
  double re = 0;
  double im = 0;
  for (int k = 2; k < count; k++) {
    double size = exp(-log(k) * x);
    re += size * cos(log(k) * y);
    im -= size * sin(log(k) * y);
  }
  // The rest is count^-s (count/(s - 1) + 1/2 + Bernoulli terms). The pole's distance is scaled before it is squared.
  double scale = fabs(x - 1) + fabs(y);
  double along = (x - 1) / scale;
  double across = y / scale;
  double pull = count / (scale * (along * along + across * across));
  double restRe = pull * along + 0.5;
  double restIm = -pull * across;
  double termRe = x / count;
  double termIm = y / count;
  double shrink = 1 / (count * count);
  for (int k = 0; k < 20; k++) {
    restRe += BERNOULLI[k] * termRe;
    restIm += BERNOULLI[k] * termIm;
    double stepRe = ((x + (2 * k + 1)) * (x + (2 * k + 2)) - y * y) * shrink;
    double stepIm = y * (2 * x + (4 * k + 3)) * shrink;
    double next = termRe * stepRe - termIm * stepIm;
    termIm = termRe * stepIm + termIm * stepRe;
    termRe = next;
  }
  double last = exp(-x * log(count));
  double cosine = cos(y * log(count));
  double sine = sin(y * log(count));
  parts[0] = re + last * (restRe * cosine + restIm * sine);
  parts[1] = im + last * (restIm * cosine - restRe * sine);
}

//# zetaPart
// Part 2n is the real part of the nth derivative of zeta at x + iy, and 2n + 1 its imaginary part.
static double zetaPart(double part, double x, double y) {
  if (!(x >= -0.5 && fabs(y) <= 100000)) return NAN;
  double order = floor(0.5 * part);
  bool imaginary = part != 2 * order;
  if (imaginary && y == 0) return 0;
  if (x > 1100) return part == 0 ? 1 : 0;
  if (x == 1 && y == 0) return alternating(order) * INFINITY;
  double parts[2];
  if (order == 0) {
    zetaLessOne(x, y, parts);
    return imaginary ? parts[1] : 1 + parts[0];
  }
  // Cauchy's integral, on a circle that keeps well clear of the pole.
  double scale = fabs(x - 1) + fabs(y);
  if (scale < 1e-4) {
    // The pole's own term and Stieltjes' first constant are all that shows, and so small a circle could not be placed.
    double re = 1;
    double im = 0;
    double square = (x - 1) / scale * (x - 1) + y / scale * y;
    for (double k = 0; k <= order; k += 1) {
      double factor = (k == 0 ? 1 : -k) / square / scale;
      double next = (re * (x - 1) + im * y) * factor;
      im = (im * (x - 1) - re * y) * factor;
      re = next;
    }
    return imaginary ? im : order == 1 ? re + 0.07281584548367673 : re;
  }
  double radius = x > 9 ? 2 : scale < 2.5 ? 0.2 * scale : 0.5;
  double total = 0;
  for (int k = 0; k < 32; k++) {
    zetaLessOne(x + radius * cosPi(k * 0.0625), y + radius * sinPi(k * 0.0625), parts);
    double turn = order * (k * 0.0625) + (imaginary ? 0.5 : 0);
    total += parts[0] * cosPi(turn) + parts[1] * sinPi(turn);
  }
  for (double k = 1; k <= order; k += 1) total *= k / radius;
  return total / 32;
}
