// The workloads by hand. With VECTOR they are written for gcc's vectoriser and libmvec, with invariants
// hoisted and the loop over points innermost; without, they are what one would write first.
#ifdef VECTOR
#define SIMD __attribute__((simd("notinbranch"), const))
SIMD double sin(double), cos(double), exp(double), log(double), atan(double), erf(double);
double pow(double, double), sqrt(double), fabs(double), tgamma(double);
#else
#include <math.h>
#endif

enum { N = 1024, NODES = 16 };
#define WORKLOAD(name) void name(const double* restrict xs, double* restrict out, const double* restrict rule)
#define ROWS for (int j = 0; j < N; j++, out += N)
#define POINTS for (int i = 0; i < N; i++)
#define x xs[i]
#define y xs[j]

WORKLOAD(rational) {
  ROWS POINTS out[i] = ((((0.3 * x + 1.1) * x - 2.2) * y + 0.7) * x + 0.5 * y * y) / (1 + x * x + y * y);
}

WORKLOAD(ripple) {
  ROWS POINTS out[i] = sin(3 * sqrt(x * x + y * y)) * exp(-0.1 * (x * x + y * y)) + cos(x * y);
}

#ifdef VECTOR

WORKLOAD(separable) {
  double across[N];
  POINTS across[i] = log(1 + x * x);
  ROWS {
    double down = pow(2 + y * y, 0.3);
    POINTS out[i] = across[i] * down + atan(x - y);
  }
}

WORKLOAD(series) {
  ROWS {
    POINTS out[i] = 0;
    for (int k = 1; k <= 50; k++) POINTS out[i] += sin(k * x + y) / k;
  }
}

// Each row is cut where it crosses the circle, so that each loop calls one function.
WORKLOAD(piecewise) {
  ROWS {
    int enters = 0;
    for (int step = N / 4; step > 0; step /= 2) {
      int i = enters + step - 1;
      if (x * x + y * y >= 16) enters += step;
    }
    enters += xs[enters] * xs[enters] + y * y >= 16;
    for (int i = 0; i < enters; i++) out[i] = exp(x * y / 64);
    for (int i = enters; i < N - enters; i++) out[i] = sin(x * y);
    for (int i = N - enters; i < N; i++) out[i] = log(1 + fabs(x * y));
  }
}

WORKLOAD(integral) {
  ROWS {
    POINTS out[i] = 0;
    for (int k = 0; k < NODES; k++) {
      double t = rule[2 * k], w = rule[2 * k + 1];
      POINTS out[i] += w * exp(-t * t / 32 * (x * x + y * y)) * cos(t * y / 4 * x);
    }
  }
}

WORKLOAD(special) {
  ROWS {
    POINTS out[i] = erf(x * y / 16);
    POINTS out[i] *= tgamma(1 + (x * x + y * y) / 32);
  }
}

#else

WORKLOAD(separable) {
  ROWS POINTS out[i] = log(1 + x * x) * pow(2 + y * y, 0.3) + atan(x - y);
}

WORKLOAD(series) {
  ROWS POINTS {
    double total = 0;
    for (int k = 1; k <= 50; k++) total += sin(k * x + y) / k;
    out[i] = total;
  }
}

WORKLOAD(piecewise) {
  ROWS POINTS out[i] = x * x + y * y < 16 ? sin(x * y) : x < 0 ? exp(x * y / 64) : log(1 + fabs(x * y));
}

WORKLOAD(integral) {
  ROWS POINTS {
    double total = 0;
    for (int k = 0; k < NODES; k++) {
      double t = rule[2 * k];
      total += rule[2 * k + 1] * exp(-t * t / 32 * (x * x + y * y)) * cos(t * y / 4 * x);
    }
    out[i] = total;
  }
}

WORKLOAD(special) {
  ROWS POINTS out[i] = tgamma(1 + (x * x + y * y) / 32) * erf(x * y / 16);
}

// `rule` holds the rows' coordinates.
WORKLOAD(mandelbrot) {
  ROWS POINTS {
    double re = 0, im = 0;
    int steps = 0;
    for (; steps < 500 && re * re + im * im <= 4; steps++) {
      double next = re * re - im * im + x;
      im = 2 * re * im + rule[j];
      re = next;
    }
    out[i] = steps;
  }
}

#endif
