// The two operations from which core/ir/wide builds numbers with an exponent of their own.

//# binade
static double binade(double m, double e) {
  double sum = logb(m) + e;
  return sum > {{lastBinade}} ? {{lastBinade}} : sum < -{{lastBinade}} ? -{{lastBinade}} : sum;
}

//# timesPowerOfTwo
static double timesPowerOfTwo(double m, double e) {
  return e != e ? e : ldexp(m, toInt(e > 2200 ? 2200 : e < -2200 ? -2200 : floor(e)));
}

//# v_within
// NaN passes through.
static INLINE V v_within(V a, double limit) {
  V below = a;
  __asm__("vminpd %1, %2, %0" : "=x"(below) : "x"(a), "x"(v_splat(limit)));
  V r = below;
  __asm__("vmaxpd %1, %2, %0" : "=x"(r) : "x"(below), "x"(v_splat(-limit)));
  return r;
}

//# v_logb avx512
static INLINE V v_logb(V a) {
  V r = a;
  __asm__("vgetexppd %1, %0" : "=x"(r) : "x"(a));
  return r;
}

//# v_logb avx
// The exponent's bits become the lowest of 2^52, where they count in ones.
static INLINE V v_logb(V a) {
  V size = v_abs(a);
  M small = v_lt(size, v_splat(1e-300));
  V field = size;
  __asm__("vpsrlq $52, %1, %0" : "=x"(field) : "x"(size * v_select(small, v_splat(18446744073709551616.0), v_splat(1))));
  V e = floats(bits(field) | bits(v_splat(4503599627370496.0))) - v_splat(4503599627371519.0);
  e = v_select(v_eq(a, v_splat(0)), v_splat(-INFINITY), e - floats(small & bits(v_splat(64))));
  return v_select(v_lt(size, v_splat(INFINITY)), e, size);
}

//# v_binade avx
static INLINE V v_binade(V m, V e) {
  return v_within(v_logb(m) + e, {{lastBinade}});
}

//# v_powerOfTwo
static INLINE V v_powerOfTwo(V e) {
  V r = e;
  __asm__("vpsllq $52, %1, %0" : "=x"(r) : "x"(e + v_splat(4503599627371519.0)));
  return r;
}

//# v_scalb avx512
static INLINE V v_scalb(V m, V e) {
  V r = m;
  __asm__("vscalefpd %2, %1, %0" : "=x"(r) : "x"(m), "x"(e));
  return r;
}

//# v_scalb avx
// In three steps, as one reaches only 2^1023. Only the last can round.
static INLINE V v_scalb(V m, V e) {
  V last = v_within(e, 1022);
  V middle = v_within(e - last, 1022);
  return m * v_powerOfTwo(v_within(e - last - middle, 1022)) * v_powerOfTwo(middle) * v_powerOfTwo(last);
}

//# v_strayed
static INLINE M v_strayed(V a) {
  return v_lt(v_abs(a), v_splat(2.2250738585072014e-308)) | v_eq(v_abs(a), v_splat(INFINITY));
}
