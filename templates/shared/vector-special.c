// libmvec has none of these, and the C library's take one lane at a time.

//# v_gamma avx
// gamma(1 + f) for the fraction f, times or over the factors that lead from there to x. They are exact.
static OUTLINE V v_gamma(V x) {
  V one = v_splat(1);
  V f = x - v_floor(x);
  M plain = v_lt(v_abs(x), v_splat(170)) & (v_lt(v_splat(0), x) | v_lt(v_splat(0), f));
  V reciprocal = one + f * (one - f) * w_polynomial(plain, RECIPROCAL_GAMMA, 0, 16, f + f - one);
  M above = v_le(one, x);
  V factor = v_select(above, x - one, x);
  V step = v_select(above, v_splat(-1), one);
  V product = one;
  for (M more = plain & (~above | v_le(one, factor)); v_any(more); ) {
    product = v_select(more, product * factor, product);
    M last = (above & v_lt(factor, v_splat(2))) | (~above & v_le(v_splat(0), factor));
    more = more & ~last;
    factor = factor + step;
  }
  V result = v_select(above, product, one) / v_select(above, reciprocal, reciprocal * product);
  return v_any(~plain) ? v_select(plain, result, lanes_gamma(x)) : result;
}

//# v_panel
// `panel` for a vector of integrals. Point k of `y` is k's node, 15 and 31 the ends. It adds the integral,
// that of the absolute value and the error, each for a width of 1, to the three vectors of `sums`.
static OUTLINE void v_panel(const double* y, double* sums) {
  V total = v_fetch(sums, 0);
  V size = v_fetch(sums, LANES);
  V evenTail = v_splat(0);
  V oddTail = v_splat(0);
  V evenEdge = v_splat(0);
  V oddEdge = v_splat(0);
  for (int k = 0; k < 15; k++) {
    V low = v_fetch(y, k * LANES);
    V high = v_fetch(y, (k + 16) * LANES);
    V even = low + high;
    V odd = low - high;
    total = total + v_splat(PANEL_WEIGHTS[k]) * even;
    size = size + v_splat(PANEL_WEIGHTS[k]) * (v_abs(low) + v_abs(high));
    evenTail = evenTail + v_splat(PANEL_EVEN_TAIL[k]) * even;
    oddTail = oddTail + v_splat(PANEL_ODD_TAIL[k]) * odd;
    evenEdge = evenEdge + v_splat(PANEL_EVEN_EDGE[k]) * even;
    oddEdge = oddEdge + v_splat(PANEL_ODD_EDGE[k]) * odd;
  }
  V below = v_abs(evenEdge + oddEdge - v_fetch(y, 15 * LANES));
  V above = v_abs(evenEdge - oddEdge - v_fetch(y, 31 * LANES));
  V ends = floats(bits(below) & v_lt(below, v_splat(INFINITY))) + floats(bits(above) & v_lt(above, v_splat(INFINITY)));
  v_put(sums, 0, total);
  v_put(sums, LANES, size);
  v_put(sums, 2 * LANES, v_fetch(sums, 2 * LANES) + v_abs(evenTail) + v_abs(oddTail) + v_splat(PANEL_OFFSETS[0]) * ends);
}

//# v_accurate
static INLINE M v_accurate(const double* sums) {
  V size = v_fetch(sums, LANES);
  return v_lt(v_fetch(sums, 2 * LANES), v_splat({{integralTolerance}}) * size) & v_lt(size, v_splat(INFINITY));
}

//# panelPlace
// Where point k lies in a panel of width 1.
static INLINE double panelPlace(int k) {
  return k == 15 ? 0 : k == 31 ? 1 : k < 15 ? PANEL_OFFSETS[k] : 1 - PANEL_OFFSETS[k - 16];
}
