//# pieceAt
// The piece of a `lookup` table that holds t, or the nearest one.
static int pieceAt(const double* table, double t) {
  int low = 0;
  int high = toInt(table[0]);
  while (high - low > 1) {
    int middle = (low + high) >> 1;
    if (table[2 + middle] <= t) low = middle;
    else high = middle;
  }
  return low;
}

//# pieceBound
// A lower (side -1) or upper (side 1) bound of a piece's derivative on [from, to], by expanding it about the middle.
static double pieceBound(const double* table, int piece, double order, double from, double to, double side) {
  double terms[16];
  int skipped = toInt(order);
  int count = toInt(table[1]) - skipped;
  if (count > 16) return side * INFINITY;
  double width = table[3 + piece] - table[2 + piece];
  double first = from > table[2 + piece] ? (from - table[2 + piece]) / width : 0;
  double last = to < table[3 + piece] ? (to - table[2 + piece]) / width : 1;
  for (int k = 0; k < count; k++) {
    terms[k] = table[3 + toInt(table[0]) + piece * toInt(table[1]) + skipped + k];
    for (int j = 0; j < skipped; j++) terms[k] *= (k + skipped - j) / width;
  }
  double bound = 0;
  double reach = 1;
  for (int k = 0; k < count; k++) {
    for (int j = count - 2; j >= k; j--) terms[j] += 0.5 * (first + last) * terms[j + 1];
    bound += k == 0 ? terms[0] : side * fabs(terms[k]) * reach;
    reach *= 0.5 * (last - first);
  }
  return bound;
}

//# elementsOver
// lookupOver for a list. It has no knots: what steps from one position to the next has its own.
static double elementsOver(const double* table, double from, double to, double query) {
  if (query == 3) return 0;
  if (query == 4) return to - from >= 2 ? 1 : INFINITY;
  double first = from > 1 ? floor(from) : 1;
  double last = to < table[0] ? floor(to) : table[0];
  if (query == 2 && !(from >= 1 && to <= table[0])) return 1;
  if (!(first <= last)) return NAN;
  if (last - first > 1000) return query == 2 ? 1 : query == 1 ? INFINITY : -INFINITY;
  double best = NAN;
  for (int at = toInt(first); at <= last; at++) {
    double value = table[at];
    if (query == 2 && value != value) return 1;
    if (best != best || (query == 1 ? value > best : value < best)) best = value;
  }
  return query == 2 ? 0 : best;
}

//# lookupOver
// Answers a query about a table between two positions. They are listed in core/ir/bounds/bounds.ts:
// 0, 1 its bounds; 2 whether it is undefined somewhere; 3 how many knots lie strictly between; 4 the
// width of the finest detail that can lie wholly between, or 0 if there are too many pieces to look.
static double lookupOver(const double* table, double order, double from, double to, double query) {
  if (order < 0) return elementsOver(table, from, to, query);
  int pieces = toInt(table[0]);
  if (query == 2) return pieces > 0 && from >= table[2] && to <= table[2 + pieces] ? 0 : 1;
  if (!(pieces > 0 && to >= table[2] && from <= table[2 + pieces])) return NAN;
  int first = pieceAt(table, from);
  int last = pieceAt(table, to);
  if (query == 3) return last - first - (last > first && table[2 + last] == to ? 1 : 0);
  double best = query == 1 ? -INFINITY : INFINITY;
  if (query == 4 && last - first > 100) return 0;
  for (int piece = first; piece <= last; piece++) {
    double value = INFINITY;
    if (query < 2) value = pieceBound(table, piece, order, from, to, 2 * query - 1);
    // A solver's polynomials of high degree take several steps to cross a peak. A spline's may take one.
    else if (table[2 + piece] >= from && table[3 + piece] <= to) value = (table[1] > 4 ? 4 : 1) * (table[3 + piece] - table[2 + piece]);
    if (query == 1 ? value > best : value < best) best = value;
  }
  return best;
}
