// Roots and least values by branch and bound. A range is taken from left to right, and each interval is halved
// until bounds on the function, its slope and its curvature settle it (Moore, Kearfott and Cloud, "Introduction
// to Interval Analysis", 2009). Where there are no bounds, the samples must also agree with a smooth curve.
//
// `probe` answers about t[0] alone if t[1] is NAN, and otherwise about the interval between them.
//   A point: 0 value, 1 slope, 2 curvature, 3 rounding error, 4 whether a step underflowed (1) or overflowed (2),
//   5 what the bounds rest on (0 proof, 1 samples, 2 costly samples), and, added here, 6 its place.
//   A box: 0 and 1 bounds on the value, 2 and 3 on the slope, 4 and 5 on the curvature, 6 whether it may jump or
//   be undefined, 7 whether it is undefined throughout, 8 whether it is too wide for samples, and, added here,
//   9 whether its bounds are proved.
//   A search's state: 0 and 1 its range, 2 the boxes tried, 3 those of them next to 0, 4 whether it is in doubt,
//   5 whether it must be redone with wide exponents, 6 whether they might settle a doubt, 7 how far from a gap
//   at 0 rounding error has hidden the function.

//# probeAt
static void probeAt(double* f, Integrand probe, double* env, double at, double* point) {
  point[0] = at;
  point[1] = NAN;
  probe(f, env, point, point);
  point[6] = at;
  // The error of a huge value may overflow, and then says nothing.
  if (point[3] != point[3] || (point[3] == INFINITY && fabs(point[0]) > 1e100)) point[3] = 1e-13 * fabs(point[0]);
}

//# copyPoint
static void copyPoint(double* to, double* from) {
  for (int k = 0; k < 7; k++) to[k] = from[k];
}

//# midway
// Halves the interval, or with `far` its exponents, so that any scale is reached in a few steps.
static double midway(double a, double b, bool far) {
  if (a < 0 && b > 0) return 0;
  double small = fabs(a) < fabs(b) ? fabs(a) : fabs(b);
  double large = fabs(a) < fabs(b) ? fabs(b) : fabs(a);
  if (!far || large < 16 * small || large < 2.3e-308 * 1e-14) return a + (b - a) / 2;
  return (b > 0 ? 1 : -1) * sqrt(small > 0 ? small : 2.3e-308 * 2.3e-16) * sqrt(large);
}

//# shareOf
// How much of the whole range an interval is.
static double shareOf(double* state, double a, double b) {
  return (b / 2 - a / 2) / (state[1] / 2 - state[0] / 2);
}

//# isClearOfZero
// Whatever has a pole at 0 overflows next to it, and that is no reason to redo a search.
static bool isClearOfZero(double* state, double at) {
  return fabs(at) > 1e-24 || shareOf(state, 0, fabs(at)) > 1e-24;
}

//# isNil
// Whether a value cannot be told from 0. Next to a pole the error is as large as the value too.
static bool isNil(double* point) {
  double size = fabs(point[0]);
  if (size == 0 || (point[4] != 0 && size < 1e-300)) return true;
  if (!(size <= point[3] && size < INFINITY)) return false;
  return !(point[0] / point[1] * (point[2] / point[1]) > 1.01 && size < 1.5e-14 * fabs(point[6] * point[1]));
}

//# polishZero
// Where the derivative of this order changes sign between a and b, by Newton's method within a bracket. It
// leaves that point in `point`.
static void polishZero(double* f, Integrand probe, double* env, int order, double* a, double* b, double* point) {
  double low = a[6];
  double high = b[6];
  bool rises = a[order] < b[order];
  double stride = INFINITY;
  copyPoint(point, fabs(a[order]) <= fabs(b[order]) ? a : b);
  for (int step = 0; step < 400 && point[order] != 0; step++) {
    double slope = order < 2 ? point[order + 1] : NAN;
    double next = point[6] - point[order] / slope;
    if (next == point[6] && fabs(slope) < INFINITY) return;
    if (!(next > low && next < high && fabs(next - point[6]) < stride / 2) || (low < 0 && high > 0))
      next = midway(low, high, step > 16);
    if (!(next > low && next < high)) return;
    stride = fabs(next - point[6]);
    probeAt(f, probe, env, next, point);
    if (point[order] != point[order]) return;
    if ((point[order] < 0) == rises) low = next;
    else high = next;
  }
}

//# looksSmooth
// Whether two points' values differ by what their derivatives foretell.
static bool looksSmooth(double* a, double* b) {
  double width = b[6] - a[6];
  double rise = b[0] - a[0];
  double miss = rise - width * (a[1] + b[1]) / 2;
  double size = fabs(rise) + width * (fabs(a[1]) + fabs(b[1]));
  double noise = a[3] < b[3] ? a[3] : b[3];
  if (a[5] == 2) return fabs(miss) <= 0.01 * size + 1e4 * noise;
  // Next to a pole at 0 the derivatives overflow.
  bool huge = fabs(a[0]) > 1e100 && fabs(b[0]) > 1e100;
  if (huge && !(fabs(a[2]) + fabs(b[2]) < INFINITY) && width < fabs(a[6] + b[6])) return (a[0] < 0) == (b[0] < 0);
  return fabs(miss + width * (b[2] - a[2]) * width / 12) <= 1e-3 * size + 8 * noise;
}

//# sampleBox
// Takes the two ends for all there is.
static void sampleBox(double* a, double* b, double* box) {
  double width = b[6] - a[6];
  double turn = a[1] * b[1] < 0 ? width * (fabs(a[1]) + fabs(b[1])) : 0;
  box[0] = (a[0] < b[0] ? a[0] : b[0]) - (a[1] < 0 ? turn : 0);
  box[1] = (a[0] < b[0] ? b[0] : a[0]) + (a[1] < 0 ? 0 : turn);
  box[2] = turn > 0 ? -INFINITY : a[0] <= b[0] ? 0 : -INFINITY;
  box[3] = turn > 0 ? INFINITY : a[0] <= b[0] ? INFINITY : 0;
  box[4] = NAN;
  box[5] = NAN;
  box[6] = a[0] == a[0] && b[0] == b[0] ? 0 : 1;
  box[7] = a[0] == a[0] || b[0] == b[0] ? 0 : 1;
  box[9] = 0;
}

//# narrowBounds
// The mean value theorem: bounds box[k] and box[k + 1] by the values at the ends and the next derivative's bounds.
static void narrowBounds(double* box, int k, double first, double last, double width) {
  double fall = box[k + 2] < 0 ? -box[k + 2] : 0;
  double climb = box[k + 3] > 0 ? box[k + 3] : 0;
  if (!(box[k + 3] - box[k + 2] < INFINITY)) return;
  double stray = (fall < climb ? fall : climb) * width;
  double least = (first < last ? first : last) - stray;
  double greatest = (first < last ? last : first) + stray;
  if (!(first - last == first - last)) return;
  if (!(least <= box[k])) box[k] = least;
  if (!(greatest >= box[k + 1])) box[k + 1] = greatest;
}

//# isBesideGap
// Around a gap at 0, as in sin(u)/u, bounds stay loose through a thousand powers of two. That is taken to be
// the case once many boxes have been spent there.
static bool isBesideGap(double* f, Integrand probe, double* env, double* state, double* a, double* b, double* scratch) {
  if (!(shareOf(state, 0, fabs(a[6]) + fabs(b[6])) < 1.0 / 32)) return false;
  state[3] += 1;
  if (state[3] == 200) {
    probeAt(f, probe, env, 0, scratch);
    if (scratch[0] == scratch[0] || state[0] > 0 || state[1] < 0) state[3] = -INFINITY;
  }
  return state[3] >= 200;
}

//# sampleGap
// As boundBox, from the ends alone.
static bool sampleGap(double* state, double* a, double* b, double* box) {
  double spread = a[6] > 0 ? b[6] / a[6] : fabs(a[6] / b[6]);
  double rise = fabs(b[0] - a[0]);
  bool level = rise < INFINITY && (rise <= a[3] && rise <= b[3] ? spread < 65536 : rise <= a[3] + b[3] && spread < 16);
  if (isNil(a) && isNil(b)) state[7] = fabs(b[6]);
  sampleBox(a, b, box);
  if (level) box[2] = 0;
  if (!(fabs(a[0]) < INFINITY || fabs(b[0]) < INFINITY)) box[7] = 1;
  return level || box[7] != 0 || (spread < 16 && looksSmooth(a, b));
}

//# boundBox
// Fills the box between two points. False if it is not to be relied on.
static bool boundBox(double* f, Integrand probe, double* env, double* state, double* a, double* b, double* box) {
  double share = shareOf(state, a[6], b[6]);
  state[2] += a[5] == 2 ? 16 : 1;
  if (isClearOfZero(state, b[6]) && (b[4] == 2 || (b[0] == b[0] && !(fabs(b[1]) < INFINITY)))) state[6] = 1;
  if (state[2] > {{searchBudget}}) {
    state[4] = 1;
    sampleBox(a, b, box);
    return share <= 1.0 / 1024;
  }
  bool gap = isBesideGap(f, probe, env, state, a, b, box);
  box[0] = a[6];
  box[1] = b[6];
  probe(f, env, box, box);
  // Unless they leave room for a real peak, loose bounds give way to samples there.
  double usual = fabs(b[0] - a[0]) + (fabs(a[0]) + fabs(b[0])) / 16 + a[3] + b[3];
  if (gap && (shareOf(state, 0, fabs(a[6]) + fabs(b[6])) < 1e-9 || box[1] - box[0] <= usual)) return sampleGap(state, a, b, box);
  box[9] = a[5] == 0 ? 1 : 0;
  if (a[0] == a[0] || b[0] == b[0]) box[7] = 0;
  if (fabs(a[0]) == INFINITY && a[0] == b[0] && a[4] == b[4] && b[6] - a[6] < fabs(a[6]) / 64) box[7] = 1;
  if (!(box[1] - box[0] < INFINITY && fabs(a[0]) < INFINITY && fabs(b[0]) < INFINITY)) box[6] = 1;
  if (box[6] == 0) {
    narrowBounds(box, 2, a[1], b[1], b[6] - a[6]);
    narrowBounds(box, 0, a[0], b[0], b[6] - a[6]);
  }
  if (a[5] == 0) return true;
  if (share > 1.0 / 64 || box[8] != 0) return false;
  if (a[0] != a[0] && b[0] != b[0]) box[7] = 1;
  return box[7] != 0 || a[0] == b[0] || looksSmooth(a, b);
}

//# judgeRoot
// Looks outwards from a value that cannot be told from 0, for one that can. 1: a root. 0: none is near, so the
// function may only tend to 0. -1: this is a pole, or rounding has ruined the value.
static int judgeRoot(double* f, Integrand probe, double* env, double* state, double* root) {
  double near[7];
  double reach = root[6] != 0 ? fabs(root[6]) : state[1] - state[0] < INFINITY ? state[1] - state[0] : 1;
  for (double distance = reach * 1.4210854715202004e-14; distance < reach / 32; distance *= 32) {
    for (int side = -1; side <= 1; side += 2) {
      double at = root[6] + side * distance;
      if (root[5] == 2 && (at < state[0] || at > state[1])) continue;
      probeAt(f, probe, env, at, near);
      double size = fabs(near[0]);
      if (size > 16 * near[3] && !isNil(near))
        return size > 2 * fabs(root[0]) && (root[5] == 2 || size > 2 * root[3]) ? 1 : -1;
    }
  }
  return 0;
}

//# isFlatZero
static bool isFlatZero(double* point) {
  return point[0] == 0 && point[1] == 0 && !(fabs(point[2]) > 0) && point[4] == 0;
}

//# plateauStart
// If `root` lies within a stretch of exact zeros that begins after `outside`, moves it to the first.
static bool plateauStart(double* f, Integrand probe, double* env, double outside, double* root) {
  double point[7];
  if (!isFlatZero(root)) return false;
  probeAt(f, probe, env, root[6] - 1e-9 * (root[6] - outside), point);
  if (!isFlatZero(point)) return false;
  double inside = point[6];
  for (int step = 0; step < 200; step++) {
    double middle = midway(outside, inside, step > 16);
    if (!(middle > outside && middle < inside)) break;
    probeAt(f, probe, env, middle, point);
    if (point[0] == 0) inside = middle;
    else outside = middle;
  }
  probeAt(f, probe, env, inside, root);
  if (root[4] != 0 && fabs(inside) < 1e-100) probeAt(f, probe, env, 0, root);
  return true;
}

//# settleRun
// Whether a run of points that cannot be told from 0 is a root, which is then left in `root`, at first the best
// of them. `before` and `after` are the points that can, on either side; a value of NAN means that there is none.
static bool settleRun(double* f, Integrand probe, double* env, double* state, double* before, double* after, double* root, bool proved) {
  double point[7];
  bool crosses = (before[0] < 0 && after[0] > 0) || (before[0] > 0 && after[0] < 0);
  bool enclosed = before[0] == before[0] && after[0] == after[0];
  if (!(before[0] == before[0] && plateauStart(f, probe, env, before[6], root)) && enclosed) {
    if (crosses && root[0] != 0) polishZero(f, probe, env, 0, before, after, root);
    // At a multiple root the values are noise, but a derivative still crosses cleanly.
    int order = crosses ? 2 : 1;
    bool blurred = !crosses || !(root[3] <= 1e-12 * fabs(root[1] * root[6]));
    if (blurred && root[order] != 0 && (before[order] < 0) != (after[order] < 0) && before[order] == before[order]) {
      polishZero(f, probe, env, order, before, after, point);
      if (isNil(point)) copyPoint(root, point);
    }
  }
  bool lost = root[4] != 0 && fabs(root[0]) < 1e-300;
  if (crosses && proved && !lost && root[3] <= 1e-12 * fabs(root[1] * root[6])) return true;
  int verdict = lost && !crosses ? 0 : judgeRoot(f, probe, env, state, root);
  if (verdict != 0) return verdict > 0 || (crosses && proved);
  bool ruined = root[3] > (state[3] >= 200 ? 0.25 : 16) * fabs(after[0]) || (enclosed && !crosses && fabs(root[0]) > root[3] / 8);
  if (ruined && !lost && !(crosses && proved)) return false;
  if (!lost && before[0] != before[0] && (root[6] == state[0] || root[0] == 0)) return true;
  state[4] = 1;
  if (lost) state[5] = 1;
  return crosses;
}

//# leastRoot
// With `passing`, a root at the start of the range has been found already.
static double leastRoot(double* f, Integrand probe, double* env, double* state, bool passing) {
  double ends[200];
  double a[7];
  double b[7];
  double before[7];
  double root[7];
  double box[10];
  double none[7];
  for (int k = 0; k < 7; k++) none[k] = NAN;
  probeAt(f, probe, env, state[0], a);
  bool running = isNil(a);
  bool proved = true;
  passing = passing && running;
  if (passing && isFlatZero(a)) state[4] = 1;
  copyPoint(before, running ? none : a);
  copyPoint(root, a);
  int count = state[0] < state[1] ? 1 : 0;
  ends[0] = state[1];
  while (count > 0 && !cancelled(f)) {
    probeAt(f, probe, env, ends[count - 1], b);
    double middle = midway(a[6], b[6], shareOf(state, a[6], b[6]) < 1.5e-5);
    bool nil = isNil(b);
    bool settled = boundBox(f, probe, env, state, a, b, box);
    bool joined = box[6] == 0;
    if (settled && box[7] == 0 && state[2] <= {{searchBudget}}) {
      double noise = a[3] < b[3] ? a[3] : b[3];
      bool clear = !nil && !running && (box[0] > noise || box[1] < -noise || box[0] == INFINITY || box[1] == -INFINITY);
      settled = clear || (joined && (box[2] >= 0 || box[3] <= 0));
    }
    if (!settled && nil && running) {
      probeAt(f, probe, env, a[6] + 0.3819660112501051 * (b[6] - a[6]), box);
      // Rounding error hides whatever lies between. The box is not needed again.
      settled = isNil(box) && (joined || shareOf(state, a[6], b[6]) < 1e-6);
      box[9] = 0;
    }
    if (!settled && middle > a[6] && middle < b[6] && count < 200) {
      ends[count] = middle;
      count += 1;
      continue;
    }
    count -= 1;
    if (b[4] == 2 && !(fabs(b[0]) < INFINITY) && isClearOfZero(state, b[6])) state[5] = 1;
    proved = box[9] != 0 && (proved || !running);
    if (running && (!joined || !nil)) {
      // What only tends to 0 at a jump, as mod(u, 1) - 1 does, has no root there.
      bool reaches = joined || b[0] != b[0] || root[0] == 0 || before[0] != before[0];
      if (passing && a[6] - state[0] > (fabs(a[6]) + fabs(state[0])) / 128 && shareOf(state, state[0], a[6]) > 1e-3) state[4] = 1;
      if (!passing && reaches && settleRun(f, probe, env, state, before, joined ? b : none, root, proved)) return root[6];
      running = false;
      passing = false;
    } else if (!running && joined && !nil && (a[0] < 0) != (b[0] < 0)) {
      polishZero(f, probe, env, 0, a, b, root);
      if (proved && !isFlatZero(root) && root[4] == 0 && root[3] <= 1e-12 * fabs(root[1] * root[6])) return root[6];
      if ((proved || isNil(root)) && settleRun(f, probe, env, state, a, b, root, proved)) return root[6];
    }
    if (nil && !running) {
      running = true;
      copyPoint(before, joined ? a : none);
      copyPoint(root, b);
    } else if (nil && before[0] == before[0] && fabs(b[0]) < fabs(root[0])) copyPoint(root, b);
    copyPoint(a, b);
  }
  if (passing && a[6] - state[0] > (fabs(a[6]) + fabs(state[0])) / 128) state[4] = 1;
  return running && !passing && settleRun(f, probe, env, state, before, none, root, proved) ? root[6] : NAN;
}

//# worstOf
// The most that a value can be, for its rounding error. Minus infinity may be a division by a rounded 0.
static double worstOf(double* point) {
  return fabs(point[0]) == INFINITY ? INFINITY : point[0] + point[3];
}

//# keepIfLess
// Of values that rounding cannot tell apart, the first is kept.
static void keepIfLess(double* point, double* best) {
  double margin = best[3] < 2 * point[3] ? best[3] : 2 * point[3];
  if (!(margin < INFINITY)) margin = 0;
  if (point[0] == point[0] && !(worstOf(point) >= worstOf(best) - margin)) copyPoint(best, point);
}

//# plunges
// Whether a value falls without bound next to this point.
static bool plunges(double* point) {
  return point[0] < 0 && point[0] > -INFINITY && (point[0] < -1e307 || fabs(point[1] / point[0] * point[6]) > 1e12);
}

//# leastPlace
// INFINITY if it is at a pole that lies between two doubles.
static double leastPlace(double* f, Integrand probe, double* env, double* state) {
  double ends[200];
  double a[7];
  double b[7];
  double best[7];
  double point[7];
  double box[10];
  for (int k = 0; k < 7; k++) best[k] = NAN;
  // No value above the ceiling can be the least.
  double ceiling = INFINITY;
  probeAt(f, probe, env, state[0], a);
  if (!(state[0] < state[1])) keepIfLess(a, best);
  int count = state[0] < state[1] ? 1 : 0;
  ends[0] = state[1];
  while (count > 0 && !cancelled(f)) {
    probeAt(f, probe, env, ends[count - 1], b);
    if (worstOf(b) < ceiling) ceiling = worstOf(b);
    double middle = midway(a[6], b[6], shareOf(state, a[6], b[6]) < 1.5e-5);
    bool reliable = boundBox(f, probe, env, state, a, b, box);
    bool last = !(middle > a[6] && middle < b[6] && count < 200) || (reliable && state[2] > {{searchBudget}});
    bool joined = reliable && box[6] == 0;
    double slack = best[3] < INFINITY ? best[3] + 1e-14 * fabs(best[0]) : 0;
    if (a[0] == -INFINITY && best[0] != best[0]) copyPoint(best, a);
    bool dips = joined && a[1] < 0 && b[1] > 0;
    bool higher = box[0] > ceiling || (best[0] > -INFINITY && box[0] >= best[0] - slack);
    if (reliable && (box[7] != 0 || (higher && !(dips && box[9] == 0)))) {
      // Nothing here can be less.
    } else if (joined && box[2] >= 0) keepIfLess(a, best);
    else if (joined && (box[3] <= 0 || box[5] <= 0)) {
      if (box[3] > 0) keepIfLess(a, best);
      if (count == 1 || !(b[1] < 0)) keepIfLess(b, best);
    } else if (dips && (box[4] >= 0 || box[9] == 0 || last)) {
      polishZero(f, probe, env, 1, a, b, point);
      keepIfLess(point, best);
      keepIfLess(a, best);
    } else if (last) {
      keepIfLess(a, best);
      keepIfLess(b, best);
    } else {
      ends[count] = middle;
      count += 1;
      continue;
    }
    count -= 1;
    if (b[4] == 2 && !(fabs(b[0]) < INFINITY) && isClearOfZero(state, b[6])) state[5] = 1;
    if (worstOf(best) < ceiling) ceiling = worstOf(best);
    if (last && (plunges(a) || plunges(b))) {
      if (a[0] == -INFINITY || b[0] == -INFINITY) {
        copyPoint(best, a[0] == -INFINITY ? a : b);
        // Where the value has only overflowed, less may follow.
        if ((a[0] == -INFINITY ? b[0] : a[0]) < -1e307 && fabs(best[6]) > 1e-100) state[4] = 1;
        break;
      }
      // Beside a pole, a value is a mere accident of where the doubles lie.
      if (a[0] / a[1] * (a[2] / a[1]) > 1.01 || b[0] / b[1] * (b[2] / b[1]) > 1.01) return INFINITY;
    }
    copyPoint(a, b);
  }
  if (best[4] != 0 && !(fabs(best[0]) > 1e-300 && fabs(best[0]) < INFINITY) && fabs(best[6]) > 1e-100) {
    state[4] = 1;
    state[5] = 1;
  }
  if (state[3] >= 200 && best[3] > 1e-10 * fabs(best[0]) && shareOf(state, 0, fabs(best[6])) < 1e-3) state[4] = 1;
  return best[6];
}

//# startSearch
// False if there is nothing to search. An infinite end is taken for the largest number.
static bool startSearch(double* state, double low, double high) {
  double largest = 1.7976931348623157e308;
  double first = low < high ? low : high;
  double last = low < high ? high : low;
  state[0] = first < -largest ? -largest : first;
  state[1] = last > largest ? largest : last;
  for (int k = 2; k < 8; k++) state[k] = 0;
  return low == low && high == high && state[0] <= state[1];
}

//# endSearch
// Bounds overflow and underflow all the time, to no harm. Only what a search has noticed itself counts.
static void endSearch(double* f, double* state, bool strayed) {
  setRangeError(f, strayed || state[5] != 0 || (state[4] != 0 && state[6] != 0));
  if (state[4] != 0) report(f, {{unsettled}}, 1);
}

//# findRoot
// `resumes` counts the roots that have been found. The last of them is at `low`.
static OUTLINE double findRoot(double* f, Integrand probe, double* env, double low, double high, double resumes) {
  double state[8];
  bool strayed = hasRangeError(f);
  if (resumes != 0) {
    if (!(low < high)) return NAN;
    double next = low + (fabs(low) > 1e-300 ? 2.3e-16 * fabs(low) : 2.3e-308 * 2.3e-16);
    low = next < high ? next : high;
  }
  double root = startSearch(state, low, high) ? leastRoot(f, probe, env, state, resumes != 0) : NAN;
  // Roots that crowd towards a gap at 0 go on where rounding hides them.
  if (fabs(root) < 1000 * state[7]) state[4] = 1;
  if (resumes >= {{mostRoots}} && root == root) {
    state[4] = 1;
    root = NAN;
  }
  endSearch(f, state, strayed);
  return root + 0;
}

//# findLeast
static OUTLINE double findLeast(double* f, Integrand probe, double* env, double low, double high, double resumes) {
  double state[8];
  bool strayed = hasRangeError(f);
  double place = startSearch(state, low, high) ? leastPlace(f, probe, env, state) : NAN;
  if (place == INFINITY) {
    report(f, {{unbounded}}, 1);
    place = NAN;
    if (state[6] != 0) state[5] = 1;
  }
  endSearch(f, state, strayed);
  return place;
}
