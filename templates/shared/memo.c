// The values of procedures, remembered for the length of one call of the kernel.
//
// A memo is scratch space from slot `memo` on: a header, the arguments of the call in hand, then sets of
// four entries, newest first. An entry is a stamp, the arguments and the results. Procedures are given all
// that they depend on, so equal arguments mean equal results. The stamp tells the call of the kernel, the
// procedure, and how deep the value's own calls went: a remembered value fails at the limit of depth just
// where a computed one would, and so no result depends on what was computed before it.
//
// The header: 0, the stamps' base; 1, the sets in use, less 1; 2, entries made by the outermost call under
// way; 3, the deepest level reached by the innermost one.

//# forget
static void forget(double* f, int memo, int procedures) {
  f[memo] += procedures * {{recursionLimit}};
  f[memo + 1] = 63;
}

//# isSame
static bool isSame(double a, double b) {
  return a == b ? a != 0 || 1 / a == 1 / b : a != a && b != b;
}

//# recall
// Where the entry is for the arguments in hand, or 0. `stride` is the length of an entry.
static INLINE int recall(double* f, int memo, int stride, int hash, int procedure, int count) {
  int at = memo + 4 + stride + (hash & toInt(f[memo + 1])) * 4 * stride;
  for (int way = 0; way < 4; way++) {
    double height = f[at] - f[memo] - procedure * {{recursionLimit}};
    bool found = height >= 0 && height < {{recursionLimit}} - f[{{depth}}];
    for (int k = 0; found && k < count; k++) found = isSame(f[at + 1 + k], f[memo + 4 + k]);
    if (found) {
      if (f[{{depth}}] + height + 1 > f[memo + 3]) f[memo + 3] = f[{{depth}}] + height + 1;
      return at;
    }
    at += stride;
  }
  return 0;
}

//# beginCall
// After `enter`. Its result goes to `remember`.
static INLINE double beginCall(double* f, int memo) {
  double deepest = f[memo + 3];
  f[memo + 3] = f[{{depth}}];
  if (f[{{depth}}] == 1) f[memo + 2] = 0;
  return deepest;
}

//# growMemo
// Each set splits in two, and both halves start as copies of it.
static OUTLINE void growMemo(double* f, int memo, int stride) {
  int length = toInt(f[memo + 1] + 1) * 4 * stride;
  int first = memo + 4 + stride;
  for (int k = 0; k < length; k++) f[first + length + k] = f[first + k];
  f[memo + 1] = 2 * f[memo + 1] + 1;
}

//# remember
// Before `leave`, with `count` arguments and results in hand. Only a large recursion makes the memo grow, so
// the many small ones of a plot stay in the processor's cache.
static INLINE void remember(double* f, int memo, int stride, int mostSets, int hash, int procedure, int count, double deepest) {
  double height = f[memo + 3] - f[{{depth}}];
  if (deepest > f[memo + 3]) f[memo + 3] = deepest;
  if (f[{{overflowed}}] != 0) return;
  f[memo + 2] += 1;
  if (f[memo + 2] > f[memo + 1] && f[memo + 1] + 1 < mostSets) growMemo(f, memo, stride);
  int at = memo + 4 + stride + (hash & toInt(f[memo + 1])) * 4 * stride;
  for (int k = 3 * stride - 1; k >= 0; k--) f[at + stride + k] = f[at + k];
  f[at] = f[memo] + procedure * {{recursionLimit}} + height;
  for (int k = 0; k < count; k++) f[at + 1 + k] = f[memo + 4 + k];
}
