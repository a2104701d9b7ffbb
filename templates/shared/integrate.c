// An integral is cut at its singularities and towards infinity into pieces that `bisect` can do.

//# surveyFrom
// The survey of the points whose distance from `start` is between `near` and `far`, which have one sign.
static double surveyFrom(double* f, Survey survey, double* env, double start, double near, double far, double question) {
  return survey(f, env, start + (far > 0 ? near : far), start + (far > 0 ? far : near), question);
}

//# lastReach
// How near to a singular point the pieces go. Rounding blurs the distance, so they stop early unless a feature lies closer.
static double lastReach(double* f, Survey survey, double* env, double* job, double point, double direction) {
  double last = 2e-6 * fabs(point);
  for (double far = last; far > 1e-12 * fabs(point) && job[{{job_grade}}] != {{grade_opaque}}; far *= 0.5) {
    double room = surveyFrom(f, survey, env, point, 0.5 * direction * far, direction * far, {{ask_room}});
    if (room * far > {{roomTolerance}} * job[{{job_scale}}]) last = 1e-3 * far;
  }
  return last > 1e-307 ? last : 1e-307;
}

//# inwards
// The integral between a singular point and point + reach, as a series of halving pieces. They stop at
// `lastReach`, or once the series is plain, and the rest is extrapolated.
static double inwards(double* f, Integrand integrand, Survey survey, double* env, double* job, double point, double reach) {
  double sums[12];
  double total = 0;
  double before = 0;
  double size = 0;
  double far = reach;
  double last = 0;
  int count = 0;
  int growth = 0;
  job[{{job_mesh}}] = 4;
  for (int piece = 0; piece < 10 || fabs(far) > last; piece++) {
    if (piece == 9) last = lastReach(f, survey, env, job, point, reach > 0 ? 1 : -1);
    if (piece >= 100 && job[{{job_scale}}] > 0 && settled(sums, count, job[{{job_scale}}]) == settled(sums, count, job[{{job_scale}}])) {
      if (!(surveyFrom(f, survey, env, point, 0, far, {{ask_room}}) * fabs(far) > {{roomTolerance}} * job[{{job_scale}}])) break;
    }
    double outer = point + far;
    double inner = point + 0.5 * far;
    total += bisect(f, integrand, survey, env, job, reach > 0 ? inner : outer, reach > 0 ? outer : inner);
    if (job[{{job_outcome}}] != {{outcome_good}}) {
      if (piece < 100 || job[{{job_outcome}}] == {{outcome_unsettled}}) return NAN;
      // So close to 0, the integrand's own arithmetic may overflow.
      job[{{job_outcome}}] = {{outcome_good}};
      break;
    }
    before = size;
    size = job[{{job_size}}];
    growth = growthAfter(growth, size, before);
    if (growth > 60 && size == 0 && surveyFrom(f, survey, env, point, 0.5 * far, 4 * far, {{ask_switches}}) == 0) {
      count = 0;
      break;
    }
    job[{{job_scale}}] += size;
    count = appendSum(sums, count, total);
    far *= 0.5;
  }
  // Nothing grows towards the point, so what stopped `bisect` is a peak too narrow for doubles.
  if (fabs(job[{{job_spike}}] - point) <= 1e-13 * fabs(point) && size <= 0.51 * before) job[{{job_unresolved}}] = INFINITY;
  total = settled(sums, count, job[{{job_scale}}]);
  if (total != total) job[{{job_outcome}}] = {{outcome_unsettled}};
  return total;
}

//# bounded
// The integral over a finite [a, b], a < b. Each singularity that stops `bisect` becomes a break.
static double bounded(double* f, Integrand integrand, Survey survey, double* env, double* job, double a, double b) {
  double breaks[34];
  double singular[34];
  double start = job[{{job_scale}}];
  double unresolved = job[{{job_unresolved}}];
  int count = 2;
  breaks[0] = a;
  breaks[1] = b;
  singular[0] = 0;
  singular[1] = 0;
  for (;;) {
    double total = 0;
    job[{{job_scale}}] = start;
    job[{{job_unresolved}}] = unresolved;
    job[{{job_outcome}}] = {{outcome_good}};
    for (int k = 0; k + 1 < count && job[{{job_outcome}}] == {{outcome_good}}; k++) {
      double half = 0.5 * (breaks[k + 1] - breaks[k]);
      double low = breaks[k] + singular[k] * half;
      double high = singular[k + 1] == 0 ? breaks[k + 1] : breaks[k] + half;
      if (singular[k] != 0) total += inwards(f, integrand, survey, env, job, breaks[k], half);
      if (singular[k + 1] != 0 && job[{{job_outcome}}] == {{outcome_good}}) total += inwards(f, integrand, survey, env, job, breaks[k + 1], -half);
      if (low < high && job[{{job_outcome}}] == {{outcome_good}}) {
        total += bisect(f, integrand, survey, env, job, low, high);
        job[{{job_scale}}] += job[{{job_size}}];
      }
    }
    if (job[{{job_outcome}}] != {{outcome_singular}}) return total;
    double point = job[{{job_place}}];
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

//# firstReach
// The integrand's own scale, as the length of a first piece from `start`: a share of the longest that is not steep.
static double firstReach(double* f, Integrand integrand, Survey survey, double* env, double* job, double start, double direction) {
  int calm = -1022;
  bool opaque = job[{{job_grade}}] == {{grade_opaque}};
  int steep = opaque ? 126 : 1022;
  int limit = steep;
  while (steep - calm > 1) {
    int middle = (calm + steep) >> 1;
    // What has no bounds is not tried far beyond its scale.
    if (opaque && steep == limit && calm + 6 < limit) middle = calm < 0 ? 0 : calm + 6;
    double far = direction * pow(2.0, middle);
    if (surveyFrom(f, survey, env, start, 0, far, {{ask_steep}}) > 0 && surveyFrom(f, survey, env, start, 0, far, {{ask_room}}) > 0) steep = middle;
    else calm = middle;
  }
  double reach = calm == -1022 || steep == limit ? 1 : pow(2.0, calm - 5);
  if (steep == limit && job[{{job_grade}}] != {{grade_proved}}) {
    // Bounds tell nothing, and the integrand may have died away long before 1.
    double t[32];
    double y[32];
    for (int k = 0; k < 32; k++) t[k] = start + direction * pow(2.0, -32 * k);
    integrand(f, env, t, y);
    for (int k = 31; k > 0 && y[0] == 0; k--) {
      if (fabs(y[k]) > 0) reach = pow(2.0, -32 * k);
    }
  }
  return reach > 1e-6 * fabs(start) ? reach : 1e-6 * fabs(start);
}

//# leastScale
// A scale for a piece that has nothing before it. It may hold only the last, ragged bits of a peak's tail, which
// need no accuracy: the peak is then just beyond it, or on the far side of 0 if the range has one.
static double leastScale(double* f, Integrand integrand, double* env, double start, double far, bool mirrored) {
  double t[32];
  double y[32];
  double scale = 0;
  double power = 1;
  for (int k = 0; k < 16; k++) {
    t[k] = start + far * (1 + 1 / (power * power));
    t[k + 16] = mirrored ? -far * power / 16 : t[k];
    power *= 2;
  }
  integrand(f, env, t, y);
  for (int k = 0; k < 32; k++) {
    double size = 1e-30 * fabs(y[k] * far);
    if (size > scale && size < INFINITY) scale = size;
  }
  return scale;
}

//# nextFeature
// The distance from `start`, beyond `near`, at which the integrand may come to life again, or infinity. After
// a tail that has `vanished`, any value counts. Along one that is extrapolated, only what bounds point to.
static double nextFeature(double* f, Integrand integrand, Survey survey, double* env, double* job, double start, double direction, double near, bool vanished) {
  double least = 1e-12 * job[{{job_scale}}];
  double unproved = INFINITY;
  double ratio = 16;
  double from = near;
  while (from < 1e306 && !cancelled(f)) {
    double to = from * ratio < 1e306 ? from * ratio : 1e306;
    bool low = job[{{job_grade}}] == {{grade_proved}} && surveyFrom(f, survey, env, start, direction * from, direction * to, {{ask_height}}) * to <= least;
    double question = vanished ? {{ask_room}} : {{ask_roomBesideWaves}};
    if (low || !(surveyFrom(f, survey, env, start, direction * from, direction * to, question) * to > least)) {
      if (!low && from < unproved) unproved = from;
      from = to;
      ratio = ratio < 1e100 ? ratio * ratio : ratio;
    } else if (ratio > 2) ratio = sqrt(ratio);
    else break;
  }
  // Where there is no room, a feature is broad enough for a few samples to show. More are taken before a 0 is believed.
  double step = job[{{job_scale}}] > 0 ? 16 : 2;
  // The integrand may be a wide one, and even those fail at last.
  double end = job[{{job_scale}}] > 0 && job[{{job_grade}}] != {{grade_proved}} && 1e12 * near < from ? 1e12 * near : from;
  double t[32];
  double y[32];
  for (double far = unproved; vanished && far < end; ) {
    double reach = far;
    for (int k = 0; k < 32; k++) {
      reach = reach * step < end ? reach * step : end;
      t[k] = start + direction * reach;
    }
    integrand(f, env, t, y);
    for (int k = 0; k < 32 && far < end; k++) {
      double size = fabs(y[k] * (t[k] - start));
      if (size > least && size < INFINITY) return far;
      far *= step;
    }
  }
  return from < 1e306 ? from : INFINITY;
}

//# outwards
// The integral between `start` and the infinity of `direction`, as a series of doubling pieces. While
// they are costly the integrand oscillates; the last piece is then faded out smoothly, which leaves a
// remainder that falls faster than any power. The series ends only when no feature lies further out.
static double outwards(double* f, Integrand integrand, Survey survey, double* env, double* job, double start, double direction, bool mirrored) {
  double sums[12];
  double total = 0;
  double near = 0;
  double far = firstReach(f, integrand, survey, env, job, start, direction);
  double before = 0;
  // The limit as it seemed when a feature was found ahead, and the distance by which that is passed.
  double seeming = NAN;
  double passed = 0;
  int count = 0;
  int quiet = 0;
  int growth = 0;
  bool waves = false;
  // What has no bounds may be slow or unsafe at huge arguments, so it is not looked at far ahead.
  bool opaque = job[{{job_grade}}] == {{grade_opaque}};
  for (int piece = 0; far < 1e307 && !(opaque && piece == 200); piece++) {
    double a = start + direction * (direction > 0 ? near : far);
    double b = start + direction * (direction > 0 ? far : near);
    if (job[{{job_scale}}] == 0) {
      job[{{job_scale}}] = leastScale(f, integrand, env, start, direction * far, mirrored);
      if (job[{{job_scale}}] > 0) quiet = 0;
    }
    double panels = job[{{job_panels}}];
    double scale = job[{{job_scale}}];
    double part = bounded(f, integrand, survey, env, job, a, b);
    // Far out, a negligible integrand may well overflow into inf/inf.
    if (job[{{job_outcome}}] == {{outcome_undefined}} && quiet > 0 && scale > 0) {
      job[{{job_outcome}}] = {{outcome_good}};
      return total;
    }
    if (job[{{job_outcome}}] != {{outcome_good}}) break;
    double size = job[{{job_scale}}] - scale;
    growth = growthAfter(growth, size, before);
    if (growth > 60 && size == 0 && surveyFrom(f, survey, env, start, 0.125 * direction * far, direction * far, {{ask_switches}}) == 0) break;
    quiet = size <= 1e-15 * scale ? quiet + 1 : 0;
    bool costly = job[{{job_panels}}] - panels > 60 && piece > 0;
    count = appendSum(sums, costly == waves ? count : 0, total + part);
    waves = costly;
    double limit = NAN;
    if (waves && quiet < 2) {
      job[{{job_fadeStart}}] = start + direction * near;
      job[{{job_fadeLength}}] = direction * (far - near);
      sums[count - 1] = total + bisect(f, integrand, survey, env, job, a, b);
      job[{{job_fadeLength}}] = 0;
      if (job[{{job_outcome}}] != {{outcome_good}}) break;
      if (size < 1.7 * before && size > 0.01 * before) limit = settled(sums, count, 2 * fabs(total) + 1e-3 * scale);
    } else if (piece >= 199 || far > 1e304) limit = settled(sums, count, job[{{job_scale}}]);
    total += part;
    before = size;
    near = far;
    if (quiet >= 2 && opaque && piece >= 24 && scale > 0) return total;
    if (quiet >= 2 && !opaque) {
      near = nextFeature(f, integrand, survey, env, job, start, direction, far, true);
      if (near == INFINITY) return total;
      seeming = total;
      quiet = 1;
      count = 0;
    } else if (limit == limit && far >= passed) {
      passed = opaque ? INFINITY : 4 * nextFeature(f, integrand, survey, env, job, start, direction, far, false);
      if (passed == INFINITY) return limit;
      seeming = limit;
    }
    far = 2 * near;
  }
  // The feature was out of reach.
  if (job[{{job_refinements}}] <= 0 && seeming == seeming) {
    job[{{job_outcome}}] = {{outcome_good}};
    job[{{job_unresolved}}] = INFINITY;
    return seeming;
  }
  if (job[{{job_outcome}}] == {{outcome_good}} && quiet > 0 && growth == 0) return total;
  if (job[{{job_outcome}}] == {{outcome_good}}) job[{{job_outcome}}] = {{outcome_unsettled}};
  return NAN;
}

//# integrate
// The integral from a to b, or NaN.
static double integrate(double* f, Integrand integrand, Survey survey, double* env, double a, double b) {
  if (a == b) return fabs(a) < INFINITY ? 0 : NAN;
  if (!(a < b)) return a > b ? -integrate(f, integrand, survey, env, b, a) : NAN;
  double job[{{jobLength}}];
  for (int k = 0; k < {{jobLength}}; k++) job[k] = 0;
  job[{{job_spike}}] = NAN;
  job[{{job_refinements}}] = 30000;
  job[{{job_searches}}] = {{mostSearches}};
  job[{{job_breaks}}] = b - a < INFINITY ? 250000 : 50000;
  job[{{job_mesh}}] = b - a < INFINITY ? 64 : 4;
  int warned = status(f, {{divergence}});
  double total = 0;
  // An infinite range is cut at 0, near which most integrands have their features.
  double low = a > -INFINITY ? a : b < 0 ? b : 0;
  double high = b < INFINITY ? b : a > 0 ? a : 0;
  job[{{job_grade}}] = survey(f, env, low, low, {{ask_grade}});
  if (low < high) total += bounded(f, integrand, survey, env, job, low, high);
  if (b == INFINITY && job[{{job_outcome}}] == {{outcome_good}}) total += outwards(f, integrand, survey, env, job, high, 1, a == -INFINITY);
  if (a == -INFINITY && job[{{job_outcome}}] == {{outcome_good}}) total += outwards(f, integrand, survey, env, job, low, -1, false);
  // An inner integral may fail at an end of this one, where its value is not used.
  if (job[{{job_outcome}}] != {{outcome_undefined}}) report(f, {{divergence}}, job[{{job_outcome}}] == {{outcome_good}} ? warned : 1);
  if (job[{{job_outcome}}] != {{outcome_good}}) return NAN;
  if (job[{{job_unresolved}}] > 1e-6 * job[{{job_scale}}]) report(f, {{unresolved}}, 1);
  return total;
}

//# roomless
// Whether `count` equal panels, on each of which |f| averages to a share of `size`, have no room worth searching.
static bool roomless(double* f, Survey survey, double* env, double a, double b, double count, double size) {
  double low = a < b ? a : b;
  double width = fabs(b - a) / count;
  double room = 0;
  for (double k = 0; k < count; k += 1) room += survey(f, env, low + k * width, low + (k + 1) * width, {{ask_room}});
  return count > 0 && !(room > {{roomTolerance}} * size);
}
