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
