// The part of an integral that runs to infinity.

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

//# showsSize
// Whether a sample between two distances from `start` adds more than `least`. Half are even, and half even in the logarithm.
static bool showsSize(double* f, Integrand integrand, double* env, double start, double near, double far, double least) {
  double t[32];
  double y[32];
  double step = pow(far / near, 0.0625);
  double reach = near;
  for (int k = 0; k < 16; k++) {
    reach *= step;
    t[k] = start + reach;
    t[k + 16] = start + near + (far - near) * (0.0625 * k);
  }
  integrand(f, env, t, y);
  for (int k = 0; k < 32; k++) {
    double size = fabs(y[k] * (t[k] - start));
    if (size > least && size < INFINITY) return true;
  }
  return false;
}

//# nextSize
// The distance from `start`, beyond `near`, at which an integrand that has died away may come to life again, or infinity.
static double nextSize(double* f, Integrand integrand, Survey survey, double* env, double* job, double start, double direction, double near) {
  double least = 1e-12 * job[{{job_scale}}];
  // Heights that are not proved are believed only far out, where even a wide integrand may be lost to overflow.
  double believed = job[{{job_grade}}] == {{grade_proved}} ? 0 : job[{{job_scale}}] > 0 ? 1e12 * near : INFINITY;
  double ratio = 16;
  for (double from = near; from < 1e306 && !cancelled(f); ) {
    double to = from * ratio < 1e306 ? from * ratio : 1e306;
    bool clear = from >= believed && surveyFrom(f, survey, env, start, direction * from, direction * to, {{ask_height}}) * to <= least;
    if (!clear && ratio <= 65536) {
      bool room = surveyFrom(f, survey, env, start, direction * from, direction * to, {{ask_room}}) * to > least;
      clear = !room && !showsSize(f, integrand, env, start, direction * from, direction * to, least);
    }
    if (!clear && ratio <= 2) return from;
    if (clear) from = to;
    ratio = !clear ? sqrt(ratio) : ratio < 1e100 ? ratio * ratio : ratio;
  }
  return INFINITY;
}

//# nextFeature
// The same for a tail that is being extrapolated: where its bounds leave room, or rise steeply.
static double nextFeature(double* f, Survey survey, double* env, double* job, double start, double direction, double near) {
  double end = 1e306;
  double before = INFINITY;
  for (double from = near; from < 1e60 * near && from < end && job[{{job_grade}}] == {{grade_proved}}; from *= 2) {
    double height = surveyFrom(f, survey, env, start, direction * from, 2 * direction * from, {{ask_height}});
    if (height > 10 * before && height < INFINITY && height * from > 1e-12 * job[{{job_scale}}]) end = from;
    before = height;
  }
  double ratio = 16;
  for (double from = near; from < end && !cancelled(f); ) {
    double to = from * ratio < end ? from * ratio : end;
    double room = surveyFrom(f, survey, env, start, direction * from, direction * to, {{ask_roomBesideWaves}});
    bool clear = !(room * to > 1e-12 * job[{{job_scale}}]);
    if (!clear && ratio <= 2) return from;
    if (clear) from = to;
    ratio = !clear ? sqrt(ratio) : ratio < 1e100 ? ratio * ratio : ratio;
  }
  return end < 1e306 ? end : INFINITY;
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
      near = nextSize(f, integrand, survey, env, job, start, direction, far);
      if (near == INFINITY) return total;
      seeming = total;
      quiet = 1;
      count = 0;
    } else if (limit == limit && far >= passed) {
      passed = opaque ? INFINITY : 4 * nextFeature(f, survey, env, job, start, direction, far);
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
