// Adaptive quadrature on a finite range. Samples tell a panel's error, and the integrand's survey
// (core/ir/survey) what they could have missed. electron/compile/source/quadrature.ts lists the job's entries.

//# unround
// Nodes are rounded to doubles, which shows on a panel that is narrow for its place. This moves each sample to
// where its node should be, along the secant of its neighbours. It gives the samples' total variation.
static double unround(double* t, double* y, double a, double b) {
  double shift[32];
  double variation = 0;
  for (int k = 0; k < 31; k++) {
    if (k == 15) continue;
    int outer = (k & 15) == 0 ? k : k - 1;
    int inner = k == 14 ? 30 : k == 30 ? 14 : k + 1;
    double miss = k < 15 ? t[k] - a - (b - a) * PANEL_OFFSETS[k] : t[k] - b + (b - a) * PANEL_OFFSETS[k - 16];
    shift[k] = (y[inner] - y[outer]) * (miss / (t[inner] - t[outer]));
    variation += fabs(y[inner] - y[k]);
  }
  for (int k = 0; k < 31; k++) {
    if (k != 15 && fabs(shift[k]) < INFINITY) y[k] -= shift[k];
  }
  return variation;
}

//# panel
// Applies the rule to [a, b] and stores six numbers from into[at]: a, b, the integral, that of the absolute
// value, a bound on the error, and the room for what no sample shows.
// The ends are sampled too, only to notice a jump between them and the outermost nodes.
static void panel(double* f, Integrand integrand, Survey survey, double* env, double* job, double a, double b, double* into, int at) {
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
  if (job[{{job_fadeLength}}] != 0) {
    for (int k = 0; k < 32; k++) y[k] *= 0.5 * erfc(12 * ((t[k] - job[{{job_fadeStart}}]) / job[{{job_fadeLength}}] - 0.5));
  }
  double room = survey(f, env, a, b, {{ask_room}});
  if (a + 0.5 * width == a || a + 0.5 * width == b) {
    // Between neighbouring doubles, a jump that is exactly at one end leaves the value at the other.
    bool atLow = y[15] != y[15] || survey(f, env, a, a, {{ask_tie}}) > 0;
    bool atHigh = y[31] != y[31] || survey(f, env, b, b, {{ask_tie}}) > 0;
    double value = atLow ? y[31] : y[15];
    for (int k = 0; k < 32 && atLow != atHigh; k++) y[k] = value;
    if (atLow != atHigh) room = 0;
  }
  double variation = width < 1e-3 * fabs(a) && width > 1e-13 * fabs(a) ? unround(t, y, a, b) : 0;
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
  // No split mends what comes of rounding the variable.
  if (error < 3e-6 * size && error * width < 1e-15 * fabs(a) * variation) error = 0;
  into[at] = a;
  into[at + 1] = b;
  into[at + 2] = total * width;
  into[at + 3] = size * width;
  into[at + 4] = error * width;
  into[at + 5] = room > 0 ? room * width : 0;
  job[{{job_panels}}] += 1;
  if (size < INFINITY && width > 1e-11 * fabs(a)) return;
  // The panel may hold a singularity: note the likeliest place.
  double largest = -1;
  for (int k = 0; k < 32; k++) {
    double height = y[k] == y[k] ? fabs(y[k]) : INFINITY;
    if (height > largest) job[{{job_place}}] = t[k];
    if (height > largest) largest = height;
  }
}

//# closeIn
// Narrows [cuts[1], cuts[2]] for as long as just one half of it may switch. A lone jump ends between neighbouring doubles.
static void closeIn(double* f, Survey survey, double* env, double* cuts) {
  for (int k = 0; k < 64; k++) {
    double middle = cuts[1] < 0 && cuts[2] > 0 ? 0 : cuts[1] + 0.5 * (cuts[2] - cuts[1]);
    if (middle == cuts[1] || middle == cuts[2]) return;
    bool below = survey(f, env, cuts[1], middle, {{ask_switches}}) > 0;
    bool above = survey(f, env, middle, cuts[2], {{ask_switches}}) > 0;
    if (below == above) return;
    cuts[below ? 2 : 1] = middle;
  }
}

//# split
// Replaces the panel at stack[top] with those between the four cuts, the worst last: taking that first leads
// straight to a peak or a singularity. It gives the place of the last.
static int split(double* f, Integrand integrand, Survey survey, double* env, double* job, double* cuts, double* stack, int top) {
  int last = top - 6;
  for (int piece = 0; piece < 3; piece++) {
    if (cuts[piece] == cuts[piece + 1]) continue;
    last += 6;
    panel(f, integrand, survey, env, job, cuts[piece], cuts[piece + 1], stack, last);
    if (last == top || stack[last - 2] + stack[last - 1] <= stack[last + 4] + stack[last + 5]) continue;
    for (int k = last; k < last + 6 && stack[last + 3] < INFINITY; k++) {
      double held = stack[k];
      stack[k] = stack[k - 6];
      stack[k - 6] = held;
    }
  }
  return last;
}

//# bisect
// The integral over a finite [a, b], splitting panels until each is accurate and has no room worth searching.
// On failure it gives NaN and sets the outcome.
static double bisect(double* f, Integrand integrand, Survey survey, double* env, double* job, double a, double b) {
  double stack[620];
  double cuts[4];
  double unresolved = job[{{job_unresolved}}];
  // The largest size of any panel stands for the integral's. If that proves too much, a second pass knows better.
  double guess = 0;
  for (int pass = 0; ; pass++) {
    panel(f, integrand, survey, env, job, a, b, stack, 0);
    if (pass == 0) guess = stack[3];
    double total = 0;
    double size = 0;
    int top = 0;
    while (top >= 0) {
      double low = stack[top];
      double high = stack[top + 1];
      double part = stack[top + 2];
      double own = stack[top + 3];
      double error = stack[top + 4];
      double room = stack[top + 5];
      if (!(own < INFINITY)) {
        job[{{job_outcome}}] = own == own || high - low <= 1e-11 * fabs(low) ? {{outcome_singular}} : {{outcome_undefined}};
        return NAN;
      }
      double scale = job[{{job_scale}}] + (guess > size + own ? guess : size + own);
      // Without bounds, samples that are all 0 prove little, so they are believed only on a finer mesh.
      bool blind = scale == 0 && job[{{job_grade}}] != {{grade_proved}} && job[{{job_mesh}}] * (high - low) > b - a;
      // Waves that have faded below the tolerance are accepted unresolved, so theirs is a real error.
      bool accurate = error <= {{integralTolerance}} * (job[{{job_fadeLength}}] != 0 ? 1e-3 * scale : scale) && !blind;
      bool done = accurate && room <= {{roomTolerance}} * scale;
      bool switches = !done && survey(f, env, low, high, {{ask_switches}}) > 0;
      if (accurate && switches && job[{{job_searches}}] < {{mostSearches}} - 2000) {
        // So long a search has met two sides that all but agree, as a function and its series do.
        done = survey(f, env, low, high, {{ask_hopefulRoom}}) * (high - low) <= {{roomTolerance}} * scale;
      }
      bool narrow = high - low <= 4e-16 * fabs(low) || 1e20 * (high - low) < 1e-300;
      if (!done && narrow && !switches) {
        // Bounds and samples may round differently, and so place a jump a little apart.
        double blur = 1e-9 * fabs(low);
        switches = survey(f, env, low - blur, high + blur, {{ask_switches}}) > 0 && survey(f, env, low - blur, high + blur, {{ask_height}}) < INFINITY;
      }
      if (!done && narrow && (accurate || switches)) {
        job[{{job_unresolved}}] += room > error && room < INFINITY ? room : error;
        done = true;
      } else if (!done && accurate && job[{{job_searches}}] <= 0) {
        job[{{job_unresolved}}] = INFINITY;
        done = true;
      }
      if (!done) {
        if ((job[{{job_refinements}}] <= 0 && !accurate) || cancelled(f)) {
          job[{{job_outcome}}] = {{outcome_unsettled}};
          return NAN;
        }
        if (narrow || top >= 600) {
          // Only near 0 are there doubles enough to go so deep.
          if (!narrow) job[{{job_place}}] = a <= 0 && b >= 0 ? 0 : a > 0 ? a : b;
          else if (job[{{job_grade}}] == {{grade_proved}} && survey(f, env, low, high, {{ask_height}}) < INFINITY) job[{{job_spike}}] = low;
          job[{{job_outcome}}] = {{outcome_singular}};
          return NAN;
        }
        for (int k = 0; k < 4; k++) cuts[k] = k < 2 ? low : high;
        if (switches && job[{{job_breaks}}] > 0) closeIn(f, survey, env, cuts);
        if (cuts[2] - cuts[1] < 1e-3 * (high - low)) {
          job[{{job_breaks}}] -= 1;
          job[{{job_refinements}}] += 3;
          job[{{job_searches}}] += 3;
        } else if (accurate) job[{{job_searches}}] -= 1;
        else job[{{job_refinements}}] -= 1;
        if (cuts[1] == low && cuts[2] == high) cuts[1] = low < 0 && high > 0 ? 0 : low + 0.5 * (high - low);
        int last = split(f, integrand, survey, env, job, cuts, stack, top);
        // A search that runs into 0/0 or the like beside 0 has met underflow, and no feature.
        done = accurate && !switches && (low == 0 || high == 0) && !(stack[last + 3] < INFINITY);
        for (int k = top + 3; k <= last + 3 && pass == 0; k += 6) {
          if (stack[k] > guess && stack[k] < INFINITY) guess = stack[k];
        }
        if (!done) top = last;
      }
      if (done) {
        total += part;
        size += own;
        top -= 6;
      }
    }
    job[{{job_size}}] = size;
    if (guess <= 8 * (job[{{job_scale}}] + size)) return total;
    guess = size;
    job[{{job_unresolved}}] = unresolved;
  }
}
