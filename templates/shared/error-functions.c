// The error function's relatives. All are views of Faddeeva's function, w(z) = exp(-z^2) erfc(-iz).

//# erfcx
static double erfcx(double x) {
  double t = 1 / (fabs(x) + 4);
  double value = t * piecewise(ERFCX, t);
  if (x < 0) return 2 * exp(x * x) - value;
  return x == 0 ? 1 : value;
}

//# dawson
static double dawson(double x) {
  if (fabs(x) <= 7) return x * piecewise(DAWSON_NEAR, fabs(x));
  return piecewise(DAWSON_FAR, 1 / (x * x)) / x;
}

//# erfi
static double erfi(double x) {
  return fabs(x) > 27 ? x * INFINITY : timesExp(1.1283791670955126 * dawson(x), x * x);
}

//# inverseErf
// erfinv(x), given 1 - |x| too, which may have digits that x has lost.
static double inverseErf(double x, double tail) {
  if (!(tail > 0)) return tail == 0 ? x * INFINITY : NAN;
  return x * piecewise(ERFINV, sqrt(fabs(log(tail * (2 - tail)))));
}

//# erfinv
static INLINE double erfinv(double x) {
  return inverseErf(x, 1 - fabs(x));
}

//# erfcinv
static INLINE double erfcinv(double x) {
  return inverseErf(1 - x, x < 1 ? x : 2 - x);
}

//# faddeeva
// w(x + iy) for y from 0: the trapezoidal rule on its integral, plus the residue at the pole (Matta and
// Reichel, 1971). Of two grids it takes that further from x. Each term of the real part is positive.
static void faddeeva(double x, double y, double* parts) {
  double square = x * x + y * y;
  if (square > 1e16) {
    double scale = fabs(x) + y;
    double size = 0.5641895835477563 / (x / scale * x + y / scale * y);
    parts[0] = scale == INFINITY ? 0 : y / scale * size;
    parts[1] = scale == INFINITY ? 0 : x / scale * size;
  } else {
    double place = 2 * x - floor(2 * x);
    bool shifted = fabs(place - 0.5) > 0.25;
    double re = shifted ? 0 : 0.5 / square;
    double im = re;
    for (int k = 0; k < 13; k++) {
      double node = shifted ? 0.5 * k + 0.25 : 0.5 * k + 0.5;
      double weight = shifted ? BELL[2 * k + 1] : BELL[2 * k + 2];
      weight /= ((x - node) * (x - node) + y * y) * ((x + node) * (x + node) + y * y);
      re += weight * (square + node * node);
      im += weight * ((x - node) * (x + node) + y * y);
    }
    re *= 0.3183098861837907 * y;
    im *= 0.3183098861837907 * x;
    if (y < 6.283185307179586 && fabs(x) < 28 && (y < 1e-3 || x * x < 64)) {
      double growth = (shifted ? 1 : -1) * exp(12.566370614359172 * y);
      double angle = 6.283185307179586 * (2 * x - floor(2 * x + 0.5));
      double along = 1 + growth * cos(angle);
      double across = growth * sin(angle);
      double size = 2 * exp(y * y - x * x) / (along * along + across * across);
      double cosine = cos(2 * x * y);
      double sine = sin(2 * x * y);
      re += size * (cosine * along + sine * across);
      im += size * (cosine * across - sine * along);
    }
    parts[0] = re;
    parts[1] = im;
  }
}

//# faddeevaPart
// Part 2n is the real part of the nth derivative of w at x + iy, and 2n + 1 its imaginary part.
static double faddeevaPart(double part, double x, double y) {
  if (!(y >= 0 && x == x)) return NAN;
  double order = floor(0.5 * part);
  double parts[2];
  faddeeva(x, y, parts);
  double re = parts[0];
  double im = parts[1];
  if (fabs(x) + y == INFINITY) return 0;
  if (x * x + y * y < 64 && y < 3) {
    // w(n + 1) = -2z w(n) - 2n w(n - 1), with 2i/sqrt(pi) for the last term at first.
    double lastRe = 0;
    double lastIm = 1.1283791670955126;
    for (int k = 1; k <= order; k++) {
      double nextRe = lastRe - 2 * (x * re - y * im);
      double nextIm = lastIm - 2 * (x * im + y * re);
      lastRe = -2 * k * re;
      lastIm = -2 * k * im;
      re = nextRe;
      im = nextIm;
    }
  } else if (order > 0) {
    // Further out that cancels, so the ratios of successive derivatives come from the same recurrence downwards.
    double ratioRe = 0;
    double ratioIm = 0;
    double scale = fabs(x) + y;
    for (double k = order + 40; k >= 1; k -= 1) {
      double belowRe = (2 * x + ratioRe) / scale;
      double belowIm = (2 * y + ratioIm) / scale;
      double size = -2 * k / scale / (belowRe * belowRe + belowIm * belowIm);
      ratioRe = size * belowRe;
      ratioIm = -size * belowIm;
      if (k <= order) {
        double next = re * ratioRe - im * ratioIm;
        im = re * ratioIm + im * ratioRe;
        re = next;
      }
    }
    // On the real axis the ratios miss the Gaussian, which is all of the real part.
    if (y < 1e-3 && fabs(x) < 28) {
      double gaussian = exp(-x * x);
      double earlier = 0;
      double current = gaussian;
      for (int k = 0; k < order; k++) {
        double next = -2 * x * current - 2 * k * earlier;
        earlier = current;
        current = next;
      }
      re += current - gaussian * im / parts[1];
    }
  }
  return part == 2 * order ? re : im;
}

//# voigt
static double voigt(double x, double sigma, double width) {
  if (!(sigma >= 0 && width >= 0 && x == x)) return NAN;
  double scale = fabs(x) + width;
  if (scale + sigma == INFINITY) return 0;
  if (sigma <= 1e-9 * scale)
    return scale == 0 ? INFINITY : 0.3183098861837907 * (width / scale) / (x / scale * x + width / scale * width);
  if (width == 0) return normpdf(x, 0, sigma);
  double parts[2];
  faddeeva(0.7071067811865476 * (x / sigma), 0.7071067811865476 * (width / sigma), parts);
  return 0.3989422804014327 * parts[0] / sigma;
}

//# erfPart
// The real part of erf(x + iy) for part 0, and the imaginary part for 1.
static double erfPart(double part, double x, double y) {
  if (!(x == x && fabs(y) < INFINITY)) return NAN;
  if (part == 0 ? x == 0 : y == 0) return 0;
  double squareRe = (x - y) * (x + y);
  double squareIm = 2 * x * y;
  if (x * x + y * y < 1) {
    double termRe = 1.1283791670955126 * x;
    double termIm = 1.1283791670955126 * y;
    double total = part == 0 ? termRe : termIm;
    for (int k = 1; k < 19; k++) {
      double next = (termIm * squareIm - termRe * squareRe) * (1.0 / k);
      termIm = (termRe * squareIm + termIm * squareRe) * (-1.0 / k);
      termRe = next;
      total += (part == 0 ? termRe : termIm) * (1.0 / (2 * k + 1));
    }
    return total;
  }
  // For x above 0 it is 1 - exp(-z^2) w(iz), and it is odd.
  double sign = x < 0 ? -1 : 1;
  if (squareRe > 746) return part == 0 ? sign : 0;
  double parts[2];
  faddeeva(-sign * y, fabs(x), parts);
  double lost = productError(2 * x, y);
  double cosine = cos(squareIm) * cos(lost) - sin(squareIm) * sin(lost);
  double sine = sin(squareIm) * cos(lost) + cos(squareIm) * sin(lost);
  if (part == 0) return sign * (1 - timesExp(parts[0] * cosine + parts[1] * sine, -squareRe));
  return sign * timesExp(parts[0] * sine - parts[1] * cosine, -squareRe);
}

//# fresnel
// For |x| above 1.5: the sine integral, or the cosine integral if `cosine`.
static double fresnel(double x, bool cosine) {
  double size = fabs(x);
  double value = 0.5;
  if (!(size > 1e17)) {
    // The square is taken exactly, and whole turns are dropped from each of its parts.
    double half = 0.5 * size * size;
    double lost = 0.5 * productError(size, size);
    double angle = 3.141592653589793 * ((half - 2 * floor(0.5 * half)) + (lost - 2 * trunc(0.5 * lost)));
    double t = 0.5 / half;
    double f = piecewise(FRESNEL_F, t);
    double g = piecewise(FRESNEL_G, t) * t;
    value += ((cosine ? f : -g) * sin(angle) - (cosine ? g : f) * cos(angle)) / size;
  }
  return x < 0 ? -value : value;
}

//# fresnels
static double fresnels(double x) {
  if (fabs(x) <= 1.5) return x * x * piecewise(FRESNEL_S, x * x * (x * x)) * x;
  return fresnel(x, false);
}

//# fresnelc
static double fresnelc(double x) {
  if (fabs(x) <= 1.5) return x * piecewise(FRESNEL_C, x * x * (x * x));
  return fresnel(x, true);
}
