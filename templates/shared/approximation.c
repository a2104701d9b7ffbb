// What the special functions share. These routines and their callers keep to the rules in
// electron/compile/source/vectorise.ts, which derives their vector forms.

//# polynomial
// For an even count. The even and odd powers are summed apart, which halves the wait.
static INLINE double polynomial(const double* coefficients, int first, int count, double u) {
  double square = u * u;
  double odd = coefficients[first];
  double even = coefficients[first + 1];
  for (int k = first + 2; k < first + count; k += 2) {
    odd = odd * square + coefficients[k];
    even = even * square + coefficients[k + 1];
  }
  return odd * u + even;
}

//# piecewise
static double piecewise(const double* table, double t) {
  double value = t;
  bool sought = t == t;
  for (int at = 0; sought; at += 23) {
    sought = t > table[at];
    if (!sought) value = polynomial(table, at + 3, 20, (t - table[at + 1]) * table[at + 2]);
  }
  return value;
}

//# productError
// What rounding takes from a b, by Dekker's splitting; 0 where that overflows.
static double productError(double a, double b) {
  double aHigh = a * 134217729.0 - (a * 134217729.0 - a);
  double bHigh = b * 134217729.0 - (b * 134217729.0 - b);
  double error = aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
  return fabs(error) < INFINITY ? error : 0;
}

//# alternating
// (-1)^n for a whole number.
static INLINE double alternating(double n) {
  return floor(n * 0.5) == n * 0.5 ? 1 : -1;
}

//# sinPi
// sin(pi x), with exact zeros.
static double sinPi(double x) {
  double whole = floor(fabs(x));
  double part = fabs(x) - whole;
  return (x < 0 ? -1 : 1) * alternating(whole) * sin(3.141592653589793 * (part > 0.5 ? 1 - part : part));
}

//# cosPi
static double cosPi(double x) {
  double whole = floor(fabs(x));
  return alternating(whole) * sin(3.141592653589793 * (0.5 - (fabs(x) - whole)));
}

//# timesExp
// factor exp(exponent), where the exponential alone might overflow or underflow.
static double timesExp(double factor, double exponent) {
  double half = exp(0.5 * exponent);
  return factor * half * half;
}

//# logComplement
// log(1 - exp(x))
static double logComplement(double x) {
  return log1p(-exp(x));
}
