// Orthogonal polynomials, by their recurrences. Those that can outgrow a double are scaled down on the way, so
// that they overflow to an infinity of the right sign.

//# isDegree
static INLINE bool isDegree(double n) {
  return n >= 0 && n <= 1e6 && n == floor(n);
}

//# gegenbauer
// Gegenbauer's polynomial over its value at 1. An index of 0 gives Chebyshev's, and 1/2 Legendre's.
static INLINE double gegenbauer(double n, double index, double x) {
  if (!(isDegree(n) && x == x)) return NAN;
  if (n == 0) return 1;
  // Near 1 the recurrence runs on the differences of successive values, which keep digits that the values would
  // lose, and at a scale of 2^-32. `other` is that difference, or else minus the previous value.
  bool outer = fabs(x) >= 0.75;
  double place = outer ? fabs(x) - 1 : x;
  double value = outer ? fabs(x) * 2.3283064365386963e-10 : x;
  double other = outer ? place * 2.3283064365386963e-10 : -1;
  bool plain = index == 0;
  for (int k = 1; k < n; k++) {
    double next = 2 * place * value + other;
    if (!plain) next = (2 * (k + index) * place * value + k * other) / (k + 2 * index);
    other = outer ? next : -value;
    value = outer ? value + next : next;
  }
  return outer ? (x < 0 ? alternating(n) : 1) * value * 4294967296.0 : value;
}

//# hermite
static double hermite(double n, double x) {
  if (!(isDegree(n) && x == x)) return NAN;
  if (fabs(x) > 1e100) return pow(2 * x, n);
  double previous = 0;
  double current = 1;
  double scale = 1;
  for (int k = 0; k < n; k++) {
    if (fabs(current) > 1e200) {
      previous *= 1.142987391282275e-100;
      current *= 1.142987391282275e-100;
      scale *= 8.749002899132048e99;
    }
    double next = 2 * x * current - 2 * k * previous;
    previous = current;
    current = next;
  }
  return current == 0 ? 0 : current * scale;
}

//# laguerre
// The recurrence is on differences, which keeps the digits of a small x.
static double laguerre(double n, double a, double x) {
  if (!(isDegree(n) && a > -1 && a < INFINITY && x == x)) return NAN;
  if (n == 0) return 1;
  if (fabs(x) == INFINITY) return (x < 0 ? 1 : alternating(n)) * INFINITY;
  double change = a - x;
  double value = a + 1 - x;
  double scale = 1;
  double room = 1e300 / (0.5 * fabs(x) + 0.5 * a + n);
  for (int k = 1; k < n; k++) {
    for (; fabs(value) + fabs(change) > room && fabs(value) < INFINITY; scale *= 8.749002899132048e99) {
      value *= 1.142987391282275e-100;
      change *= 1.142987391282275e-100;
    }
    change = ((k + a) * change - x * value) / (k + 1);
    value += change;
  }
  return value == 0 ? 0 : value * scale;
}
