// V holds LANES doubles, and M as many masks of all ones or all zeros. A lane's result never depends
// on its neighbours, so results do not depend on where blocks begin. `mv_name` is libmvec's function,
// or the C library's on each lane; `lanes_name` is the operator's scalar spelling on each lane.

//# v_load
// Lanes past the end repeat the last point, so they are no harder to compute.
static INLINE V v_load(const double* from, Index at, Index left) {
  return left >= LANES ? v_fetch(from, at) : v_loadLast(from, at, left);
}

//# v_loadLast
static OUTLINE V v_loadLast(const double* from, Index at, Index left) {
  double lanes[LANES];
  for (int l = 0; l < LANES; l++) lanes[l] = from[at + (l < left ? l : left - 1)];
  return v_fetch(lanes, 0);
}

//# v_store
static INLINE void v_store(double* to, Index at, Index left, V a) {
  if (left >= LANES) v_put(to, at, a);
  else v_storeLast(to, at, left, a);
}

//# v_storeLast
static OUTLINE void v_storeLast(double* to, Index at, Index left, V a) {
  for (int l = 0; l < left; l++) to[at + l] = a[l];
}

//# LANE_NUMBERS
static const double LANE_NUMBERS[8] = { 0, 1, 2, 3, 4, 5, 6, 7 };

//# v_first
static INLINE M v_first(Index count) {
  return v_lt(v_fetch(LANE_NUMBERS, 0), v_splat(count));
}

//# v_element
// A list is most often read in order, which takes one load.
static INLINE V v_element(const double* table, V position) {
  double first = position[0];
  if (first >= 1 && first + LANES - 1 <= table[0] && !v_any(~v_eq(position, v_splat(first) + v_fetch(LANE_NUMBERS, 0)))) return v_fetch(table, toIndex(first));
  return v_scatteredElements(table, position);
}

//# v_scatteredElements
static OUTLINE V v_scatteredElements(const double* table, V position) {
  V values = position;
  for (int l = 0; l < LANES; l++) values[l] = element(table, position[l]);
  return values;
}

//# v_select
static INLINE V v_select(M m, V a, V b) {
  return floats((m & bits(a)) | (~m & bits(b)));
}

//# v_any avx512
static INLINE bool v_any(M m) {
  int set = 0;
  __asm__("vpmovq2m %1, %%k1; kmovw %%k1, %0" : "=r"(set) : "x"(m) : "k1");
  return set != 0;
}

//# v_any avx
static INLINE bool v_any(M m) {
  int set = 0;
  __asm__("vmovmskpd %1, %0" : "=r"(set) : "x"(m));
  return set != 0;
}

//# v_any
static INLINE bool v_any(M m) {
  return (m[0] | m[1]) != 0;
}

//# v_sqrt avx
static INLINE V v_sqrt(V a) {
  V r = a;
  __asm__("vsqrtpd %1, %0" : "=x"(r) : "x"(a));
  return r;
}

//# v_floor avx
static INLINE V v_floor(V a) {
  V r = a;
  __asm__("{{roundInstruction}} $9, %1, %0" : "=x"(r) : "x"(a));
  return r;
}

//# v_ceil avx
static INLINE V v_ceil(V a) {
  V r = a;
  __asm__("{{roundInstruction}} $10, %1, %0" : "=x"(r) : "x"(a));
  return r;
}

//# v_trunc avx
static INLINE V v_trunc(V a) {
  V r = a;
  __asm__("{{roundInstruction}} $11, %1, %0" : "=x"(r) : "x"(a));
  return r;
}

//# v_neg
static INLINE V v_neg(V a) {
  return floats(bits(a) ^ signBits());
}

//# v_abs
static INLINE V v_abs(V a) {
  return floats(bits(a) & ~signBits());
}

//# v_signedAs
// For a size that is not negative.
static INLINE V v_signedAs(V size, V a) {
  return floats(bits(size) | (bits(a) & signBits()));
}

//# v_round
static INLINE V v_round(V a) {
  return v_trunc(a + v_signedAs(v_splat(0.49999999999999994), a));
}

//# v_sign
static INLINE V v_sign(V a) {
  return v_select(v_ne(a, v_splat(0)), v_signedAs(v_splat(1), a), a);
}

//# v_min
static INLINE V v_min(V a, V b) {
  return v_select(v_lt(a, b) | ~v_eq(a, a), a, b);
}

//# v_max
static INLINE V v_max(V a, V b) {
  return v_select(v_lt(b, a) | ~v_eq(a, a), a, b);
}

//# v_mod avx
// With a fused multiply-add the remainder is exact; a quotient rounded up to a whole number is put right after.
static INLINE V v_mod(V a, V b) {
  V whole = v_floor(a / b);
  V rest = v_fma(v_neg(whole), b, a);
  M behind = v_lt(rest * v_signedAs(v_splat(1), b), v_splat(0));
  rest = v_select(behind, rest + b, rest) + v_splat(0);
  M plain = v_lt(v_abs(whole), v_splat(1e15)) & v_lt(v_abs(b), v_splat(INFINITY));
  return v_any(~plain) ? v_select(plain, rest, lanes_mod(a, b)) : rest;
}

//# v_hypot
static INLINE V v_hypot(V a, V b) {
  V square = a * a + b * b;
  M extreme = v_lt(square, v_splat(1e-290)) | v_lt(v_splat(1e300), square);
  return v_any(extreme) ? lanes_hypot(a, b) : v_sqrt(square);
}

//# v_cbrt
static INLINE V v_cbrt(V a) {
  V root = mv_cbrt(a);
  V whole = v_floor(root + v_splat(0.5));
  return v_select(v_eq(whole * whole * whole, a), whole, root);
}

//# v_log
// libmvec leaves a negative argument to slow scalar code, and half of many plots is one.
static INLINE V v_log(V a) {
  return floats(bits(mv_log(v_abs(a))) | v_lt(a, v_splat(0)));
}

//# v_log10
// Some of libmvec's versions miss a power of ten by a bit, which floor(log10 x) would show.
static INLINE V v_log10(V a) {
  V rough = mv_log10(a);
  M doubtful = v_lt(v_abs(rough - v_floor(rough + v_splat(0.5))), v_splat(1e-12));
  return v_any(doubtful) ? v_select(doubtful, lanes_log10(a), rough) : rough;
}

//# v_exp
// libmvec is slow on an argument whose result is 0, as in the tails of a bell curve.
static INLINE V v_exp(V a) {
  M vanishes = v_lt(a, v_splat(-746));
  if (v_any(vanishes) && !rangeErrors()) raiseRangeError();
  return floats(bits(mv_exp(floats(bits(a) & ~vanishes))) & ~vanishes);
}

//# v_pow
static INLINE V v_pow(V a, V b) {
  V size = mv_pow(v_abs(a), b);
  M whole = v_eq(v_trunc(b), b);
  V half = b * v_splat(0.5);
  M odd = whole & v_ne(v_trunc(half), half);
  M undefined = (v_lt(a, v_splat(0)) & ~whole) | ~(v_eq(a, a) & v_eq(b, b));
  return floats(bits(size) | (bits(a) & odd & signBits()) | undefined);
}

//# v_oddpow
static INLINE V v_oddpow(V a, V b) {
  return v_signedAs(mv_pow(v_abs(a), b), a);
}

//# v_sinc
static INLINE V v_sinc(V a) {
  return v_select(v_eq(a, v_splat(0)), v_splat(1), mv_sin(a) / a);
}
