/* Build with: cc -O2 -shared -fPIC kepler.c -o kepler.so -lm */
#include <math.h>

/* The E with E - e sin E = M, for an eccentricity e from 0 up to 1. */
double eccentric_anomaly(double mean, double eccentricity) {
  if (!(eccentricity >= 0 && eccentricity < 1)) return NAN;

  /* Danby's starting value, from which Newton's method converges. */
  double anomaly = mean + copysign(0.85 * eccentricity, sin(mean));
  for (int i = 0; i < 50; i++) {
    double step = (anomaly - eccentricity * sin(anomaly) - mean) / (1 - eccentricity * cos(anomaly));
    anomaly -= step;
    if (fabs(step) < 1e-14) break;
  }
  return anomaly;
}
