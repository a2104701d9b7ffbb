//# panel
// Applies the rule to [a, b] and stores five numbers from into[at]: a, b, the integral, that of the
// absolute value, and a bound on the error. The job's entries are listed at `integrate`.
// The ends are sampled too, only to notice a jump between them and the outermost nodes.
static void panel(double* f, Integrand integrand, double* env, double* job, double a, double b, double* into, int at) {
  double t[32];
  double y[32];
  double width = b - a;
  for (int k = 0; k < 15; k++) {
    t[k] = a + width * PANEL_OFFSETS[k];
    t[k + 16] = b - width * PANEL_OFFSETS[k];
  }
  t[15] = a;
  t[31] = b;
  integrand(f, env, t, y);
  if (job[5] != 0) {
    for (int k = 0; k < 32; k++) y[k] *= 0.5 * erfc(12 * ((t[k] - job[4]) / job[5] - 0.5));
  }
  double total = 0;
  double size = 0;
  double evenTail = 0;
  double oddTail = 0;
  double evenEdge = 0;
  double oddEdge = 0;
  for (int k = 0; k < 15; k++) {
    double even = y[k] + y[k + 16];
    double odd = y[k] - y[k + 16];
    total += PANEL_WEIGHTS[k] * even;
    size += PANEL_WEIGHTS[k] * (fabs(y[k]) + fabs(y[k + 16]));
    evenTail += PANEL_EVEN_TAIL[k] * even;
    oddTail += PANEL_ODD_TAIL[k] * odd;
    evenEdge += PANEL_EVEN_EDGE[k] * even;
    oddEdge += PANEL_ODD_EDGE[k] * odd;
  }
  double error = fabs(evenTail) + fabs(oddTail);
  if (fabs(y[15]) < INFINITY) error += PANEL_OFFSETS[0] * fabs(evenEdge + oddEdge - y[15]);
  if (fabs(y[31]) < INFINITY) error += PANEL_OFFSETS[0] * fabs(evenEdge - oddEdge - y[31]);
  into[at] = a;
  into[at + 1] = b;
  into[at + 2] = total * width;
  into[at + 3] = size * width;
  into[at + 4] = error * width;
  job[1] -= 1;
  if (size < INFINITY && width > 1e-11 * fabs(a)) return;
  // The panel may hold a singularity: note the likeliest place.
  double largest = -1;
  for (int k = 0; k < 32; k++) {
    double height = y[k] == y[k] ? fabs(y[k]) : INFINITY;
    if (height > largest) job[3] = t[k];
    if (height > largest) largest = height;
  }
}

//# bisect
// The integral over a finite [a, b], halving panels until each is accurate. It leaves the integral of
// the absolute value in job[6]. On failure it gives NaN and sets job[2].
static double bisect(double* f, Integrand integrand, double* env, double* job, double a, double b) {
  double stack[520];
  double guess = -1;
  for (;;) {
    panel(f, integrand, env, job, a, b, stack, 0);
    if (guess < 0) guess = stack[3];
    double total = 0;
    double size = 0;
    int top = 0;
    while (top >= 0) {
      double low = stack[top];
      double high = stack[top + 1];
      double own = stack[top + 3];
      bool narrow = high - low <= 4e-16 * fabs(low) || top >= 500;
      if (!(own < INFINITY)) {
        job[2] = own == own || high - low <= 1e-11 * fabs(low) ? 2 : 1;
        return NAN;
      }
      double scale = job[0] + (guess > size + own ? guess : size + own);
      // Samples that are all 0 prove little, so they are believed only on a finer mesh.
      bool blind = scale == 0 && job[7] * (high - low) > b - a;
      // Waves that have faded below the tolerance are accepted unresolved, so theirs is a real error.
      if (job[5] != 0) scale *= 1e-3;
      if (stack[top + 4] <= {{integralTolerance}} * scale && !blind) {
        total += stack[top + 2];
        size += own;
        top -= 5;
      } else if (job[1] <= 0 || cancelled(f)) {
        job[2] = 3;
        return NAN;
      } else if (narrow) {
        if (top >= 500) job[3] = low <= 0 && high >= 0 ? 0 : fabs(low) < fabs(high) ? low : high;
        job[2] = 2;
        return NAN;
      } else {
        double middle = low < 0 && high > 0 ? 0 : low + 0.5 * (high - low);
        panel(f, integrand, env, job, low, middle, stack, top);
        panel(f, integrand, env, job, middle, high, stack, top + 5);
        // The worse half goes first, which leads straight to a singularity.
        if (!(stack[top + 4] <= stack[top + 9])) {
          for (int k = top; k < top + 5; k++) {
            double held = stack[k];
            stack[k] = stack[k + 5];
            stack[k + 5] = held;
          }
        }
        top += 5;
      }
    }
    job[6] = size;
    // A first sample on a spike overstates the scale, and with it the tolerance.
    if (guess <= 8 * (job[0] + size)) return total;
    guess = size;
  }
}

//# accelerate
// The limit of sums[from..from + 2 order] by Wynn's epsilon algorithm, exact for `order` geometric terms.
static double accelerate(double* sums, int from, int order) {
  double older[9];
  double column[9];
  for (int k = 0; k <= 2 * order; k++) {
    older[k] = 0;
    column[k] = sums[from + k];
  }
  double best = column[2 * order];
  for (int count = 2 * order; count > 0; count--) {
    for (int k = 0; k < count; k++) {
      double step = column[k + 1] - column[k];
      if (fabs(step) <= 1e-14 * fabs(column[k])) return best;
      double next = older[k + 1] + 1 / step;
      older[k] = column[k];
      column[k] = next;
    }
    if ((count & 1) == 1) best = column[count - 1];
  }
  return best;
}

//# settled
// The limit of the first `count` partial sums, or NaN unless their steps shrink and two estimates agree.
// Without the first condition, acceleration would assign a value to a divergent integral.
static double settled(double* sums, int count, double scale) {
  if (count < 4) return NAN;
  double step = fabs(sums[count - 1] - sums[count - 2]);
  double before = fabs(sums[count - 2] - sums[count - 3]);
  if (step <= 1e-12 * scale && before <= 1e-11 * scale) return sums[count - 1];
  if (!(step < 0.9995 * before)) return NAN;
  for (int order = 1; order <= 4 && 2 * order + 3 <= count; order++) {
    double limit = accelerate(sums, count - 1 - 2 * order, order);
    double earlier = accelerate(sums, count - 2 - 2 * order, order);
    double earliest = accelerate(sums, count - 3 - 2 * order, order);
    if (fabs(limit - earlier) + fabs(limit - earliest) <= 2e-10 * scale) return limit;
  }
  return NAN;
}

//# inwards
// The integral between a singular point and point + reach, as a series of halving pieces. They stop
// where rounding would blur the distance to the point, and the rest is extrapolated.
static double inwards(double* f, Integrand integrand, double* env, double* job, double point, double reach) {
  double sums[100];
  double total = 0;
  int count = 0;
  for (double far = reach; count < 100 && (count < 10 || fabs(far) > 2e-6 * fabs(point)); far *= 0.5) {
    double outer = point + far;
    double inner = point + 0.5 * far;
    total += bisect(f, integrand, env, job, reach > 0 ? inner : outer, reach > 0 ? outer : inner);
    if (job[2] != 0) return NAN;
    job[0] += job[6];
    sums[count++] = total;
  }
  total = settled(sums, count, job[0]);
  if (total != total) job[2] = 3;
  return total;
}

//# bounded
// The integral over a finite [a, b], a < b. Each singularity that stops `bisect` becomes a break.
static double bounded(double* f, Integrand integrand, double* env, double* job, double a, double b) {
  double breaks[34];
  double singular[34];
  double start = job[0];
  int count = 2;
  breaks[0] = a;
  breaks[1] = b;
  singular[0] = 0;
  singular[1] = 0;
  for (;;) {
    double total = 0;
    job[0] = start;
    job[2] = 0;
    for (int k = 0; k + 1 < count && job[2] == 0; k++) {
      double half = 0.5 * (breaks[k + 1] - breaks[k]);
      double low = breaks[k] + singular[k] * half;
      double high = singular[k + 1] == 0 ? breaks[k + 1] : breaks[k] + half;
      if (singular[k] != 0) total += inwards(f, integrand, env, job, breaks[k], half);
      if (singular[k + 1] != 0 && job[2] == 0) total += inwards(f, integrand, env, job, breaks[k + 1], -half);
      if (low < high && job[2] == 0) {
        total += bisect(f, integrand, env, job, low, high);
        job[0] += job[6];
      }
    }
    if (job[2] != 2) return total;
    double point = job[3];
    int place = 0;
    while (place + 1 < count && breaks[place] < point - 1e-13 * fabs(point)) place++;
    bool known = fabs(breaks[place] - point) <= 1e-13 * fabs(point);
    if (known ? singular[place] != 0 : count == 34) return NAN;
    if (!known) {
      for (int k = count; k > place; k--) {
        breaks[k] = breaks[k - 1];
        singular[k] = singular[k - 1];
      }
      breaks[place] = point;
      count++;
    }
    singular[place] = 1;
  }
}

//# outwards
// The integral between `start` and the infinity of `direction`, as a series of doubling pieces. Once
// they are costly the integrand oscillates; the last piece is then faded out smoothly, which leaves a
// remainder that falls faster than any power.
static double outwards(double* f, Integrand integrand, double* env, double* job, double start, double direction) {
  double sums[200];
  double total = 0;
  double near = 0;
  double before = 0;
  int count = 0;
  int quiet = 0;
  bool waves = false;
  double far = fabs(start) > 1e6 ? 1e-6 * fabs(start) : 1;
  for (int piece = 0; piece < 200; piece++) {
    double a = start + direction * (direction > 0 ? near : far);
    double b = start + direction * (direction > 0 ? far : near);
    double budget = job[1];
    double scale = job[0];
    double part = bounded(f, integrand, env, job, a, b);
    // Far out, a negligible integrand may well overflow into inf/inf.
    if (job[2] == 1 && quiet > 0) job[2] = -1;
    if (job[2] != 0) break;
    double size = job[0] - scale;
    quiet = scale > 0 && size <= 1e-15 * scale ? quiet + 1 : 0;
    if (quiet >= 2 && piece >= 24) return total + part;
    if (!waves && budget - job[1] > 60 && piece > 0) count = 0;
    waves = waves || (budget - job[1] > 60 && piece > 0);
    sums[count++] = total + part;
    if (waves) {
      job[4] = start + direction * near;
      job[5] = direction * (far - near);
      sums[count - 1] = total + bisect(f, integrand, env, job, a, b);
      job[5] = 0;
      if (job[2] != 0) break;
      double limit = size < 1.7 * before && size > 0.01 * before ? settled(sums, count, 2 * fabs(total) + 1e-3 * scale) : NAN;
      if (limit == limit) return limit;
    }
    total += part;
    before = size;
    near = far;
    far *= 2;
  }
  if (job[2] == -1) {
    job[2] = 0;
    return total;
  }
  total = job[2] == 0 ? settled(sums, count, job[0]) : NAN;
  if (job[2] == 0 && total != total) job[2] = 3;
  return total;
}

//# integrate
// The integral from a to b, or NaN. The job holds:
//   0 the integral of the absolute value so far   1 panels left to spend
//   2 the outcome: 0 good, 1 integrand undefined, 2 stopped at a singularity, 3 no convergence
//   3 where that singularity is   4, 5 start and signed length of a fade   6 see `bisect`
//   7 how many panels of zeros make a zero
static double integrate(double* f, Integrand integrand, double* env, double a, double b) {
  if (a == b) return fabs(a) < INFINITY ? 0 : NAN;
  if (!(a < b)) return a > b ? -integrate(f, integrand, env, b, a) : NAN;
  double job[8];
  for (int k = 0; k < 8; k++) job[k] = 0;
  job[1] = 60000;
  job[7] = b - a < INFINITY ? 64 : 4;
  int warned = status(f, {{divergence}});
  double total = 0;
  // An infinite range is cut at 0, near which most integrands have their features.
  double low = a > -INFINITY ? a : b < 0 ? b : 0;
  double high = b < INFINITY ? b : a > 0 ? a : 0;
  if (low < high) total += bounded(f, integrand, env, job, low, high);
  if (b == INFINITY && job[2] == 0) total += outwards(f, integrand, env, job, high, 1);
  if (a == -INFINITY && job[2] == 0) total += outwards(f, integrand, env, job, low, -1);
  // An inner integral may fail at an end of this one, where its value is not used.
  if (job[2] != 1) report(f, {{divergence}}, job[2] == 0 ? warned : 1);
  return job[2] == 0 ? total : NAN;
}
