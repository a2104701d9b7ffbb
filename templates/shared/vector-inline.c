// The commonest functions, written out for short kernels. A call to libmvec takes twice as long, as it
// must save every vector register. The polynomials interpolate at the Chebyshev nodes.

//# v_sineNear
// sin(x - turns pi), for a result within a quarter turn of 0. `parity` holds a sign in its lowest bit.
static INLINE V v_sineNear(V x, V turns, V parity) {
  V r = v_fma(turns, v_splat(-3.141592653589793), x);
  r = v_fma(turns, v_splat(-1.224646799147353e-16), r);
  r = v_fma(turns, v_splat(-2.165713347843828e-32), r);
  V square = r * r;
  V p = v_fma(square, v_splat(2.7314368769379893e-15), v_splat(-7.643969663988074e-13));
  p = v_fma(square, p, v_splat(1.6058977292642743e-10));
  p = v_fma(square, p, v_splat(-2.505210761669045e-8));
  p = v_fma(square, p, v_splat(2.7557319219160833e-6));
  p = v_fma(square, p, v_splat(-0.00019841269841254966));
  p = v_fma(square, p, v_splat(0.008333333333333316));
  p = v_fma(square, p, v_splat(-0.16666666666666666));
  V sign = parity;
  __asm__("vpsllq $63, %1, %0" : "=x"(sign) : "x"(parity));
  return floats(bits(v_withinOne(r * v_fma(square, p, v_splat(1)))) ^ bits(sign));
}

//# v_withinOne avx
// Rounding must not carry a sine past 1, where sqrt(1 - sin^2) is undefined. NaN passes through.
static INLINE V v_withinOne(V a) {
  V below = a;
  __asm__("vminpd %1, %2, %0" : "=x"(below) : "x"(a), "x"(v_splat(1)));
  V r = below;
  __asm__("vmaxpd %1, %2, %0" : "=x"(r) : "x"(below), "x"(v_splat(-1)));
  return r;
}

//# v_withinOne
static INLINE V v_withinOne(V a) {
  return v_select(v_lt(v_splat(1), v_abs(a)), v_signedAs(v_splat(1), a), a);
}

//# v_anyFar avx512
// Whether a lane is undefined, or too large for `v_sineNear`.
static INLINE bool v_anyFar(V a) {
  int set = 0;
  __asm__("vcmppd $22, %2, %1, %%k1; kmovw %%k1, %0" : "=r"(set) : "x"(v_abs(a)), "x"(v_splat(1e9)) : "k1");
  return set != 0;
}

//# v_anyFar
static INLINE bool v_anyFar(V a) {
  return v_any(~v_le(v_abs(a), v_splat(1e9)));
}

//# v_circularFar
static OUTLINE V v_circularFar(V a, V near, bool cosine) {
  M defined = v_eq(a, a);
  M far = v_lt(v_splat(1e9), v_abs(a));
  V ordinary = v_select(defined, near, a);
  if (!v_any(far)) return ordinary;
  V large = floats(bits(a) & far);
  if (cosine) return v_select(far, mv_cos(large), ordinary);
  return v_select(far, mv_sin(large), ordinary);
}

//# v_sin avx short
// Adding 1.5 * 2^52 rounds to a whole number, and leaves it in the lowest bits.
static INLINE V v_sin(V a) {
  V shifted = v_fma(a, v_splat(0.3183098861837907), v_splat(6755399441055744.0));
  V near = v_sineNear(a, shifted - v_splat(6755399441055744.0), shifted);
  if (rarely(v_anyFar(a))) return v_circularFar(a, near, false);
  return near;
}

//# v_cos avx short
static INLINE V v_cos(V a) {
  V shifted = v_fma(a, v_splat(0.3183098861837907), v_splat(0.5)) + v_splat(6755399441055744.0);
  V near = v_sineNear(a, shifted - v_splat(6755399441055744.0) - v_splat(0.5), shifted);
  if (rarely(v_anyFar(a))) return v_circularFar(a, near, true);
  return near;
}

//# v_sin
static INLINE V v_sin(V a) {
  return v_withinOne(mv_sin(a));
}

//# v_cos
static INLINE V v_cos(V a) {
  return v_withinOne(mv_cos(a));
}

//# v_exp avx512 short
// 2^k exp(r). The scaling instruction overflows and underflows as exp does.
static INLINE V v_exp(V a) {
  V x = a;
  __asm__("vminpd %1, %2, %0" : "=x"(x) : "x"(a), "x"(v_splat(800)));
  V held = x;
  __asm__("vmaxpd %1, %2, %0" : "=x"(held) : "x"(x), "x"(v_splat(-800)));
  V k = v_fma(held, v_splat(1.4426950408889634), v_splat(6755399441055744.0)) - v_splat(6755399441055744.0);
  V r = v_fma(k, v_splat(-2.3190468138462996e-17), v_fma(k, v_splat(-0.6931471805599453), held));
  V p = v_fma(r, v_splat(2.510038319586702e-8), v_splat(2.7620085455018414e-7));
  p = v_fma(r, p, v_splat(2.7557268464831627e-6));
  p = v_fma(r, p, v_splat(2.4801521302241082e-5));
  p = v_fma(r, p, v_splat(0.00019841269863050506));
  p = v_fma(r, p, v_splat(0.001388888891720967));
  p = v_fma(r, p, v_splat(0.008333333333330063));
  p = v_fma(r, p, v_splat(0.041666666666624136));
  p = v_fma(r, p, v_splat(0.16666666666666669));
  p = v_fma(r, p, v_splat(0.5000000000000001));
  p = v_fma(r, v_fma(r, p, v_splat(1)), v_splat(1));
  V scaled = p;
  __asm__("vscalefpd %2, %1, %0" : "=x"(scaled) : "x"(p), "x"(k));
  return scaled;
}
