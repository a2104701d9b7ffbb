// Level curves of a triangle mesh (marching triangles). They lie exactly in the faces that are drawn, so no
// part of one sinks into the surface. A vertex on a level counts as above it, which gives each crossed
// triangle two crossed sides.

export interface Slicing {
  readonly positions: Float64Array;
  readonly triangles: Uint32Array;
  readonly levels: readonly number[];
}

/** For each level its segments, as two triples and then a triple of NaN. */
export function sliceMesh(_: unknown, { positions, triangles, levels }: Slicing): Float64Array[] {
  return levels.map((level) => {
    const points: number[] = [];
    for (let i = 0; i < triangles.length; i += 3) {
      const before = points.length;
      for (let side = 0; side < 3; side++) {
        const [a, b] = [3 * triangles[i + side], 3 * triangles[i + ((side + 1) % 3)]];
        if (positions[a + 2] < level === positions[b + 2] < level) continue;
        const share = (level - positions[a + 2]) / (positions[b + 2] - positions[a + 2]);
        for (let k = 0; k < 2; k++)
          points.push(positions[a + k] + share * (positions[b + k] - positions[a + k]));
        points.push(level);
      }
      if (points.length > before) points.push(NaN, NaN, NaN);
    }
    return Float64Array.from(points);
  });
}
