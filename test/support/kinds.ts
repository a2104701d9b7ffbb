/** A statement of each kind of plot. `d` is a table with columns x and y. */
export const KIND_EXAMPLES = {
  curve: 'y = sin x',
  parametric: '(cos t, sin t) for t in 0..6',
  point: '(1, 2)',
  implicit: 'x^2 + y^2 = 4',
  region: 'x^2 + y^2 <= 4',
  heatmap: 'z = x y',
  domain: 'w = z^2',
  field: 'field (-y, x)',
  ode: "ode u' = -u from u = 1 for t in 0..3",
  scatter: '(d.x, d.y)',
  fit: 'fit d.y ~ a d.x for a',
  height: 'z = x y with surface',
  surface: '(u, v, u v) for u in 0..1, v in 0..1',
  spacecurve: '(cos t, sin t, t) for t in 0..6',
};
