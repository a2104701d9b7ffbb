export type MeshFormat = 'stl' | 'obj';

export interface Mesh {
  /** x, y, z, …, all finite. */
  readonly positions: Float64Array;
  readonly triangles: Uint32Array;
}

const STL_HEADER = 80;
const STL_TRIANGLE = 50;

/** Binary STL. Its header must not start with `solid`, which marks the text form. */
export function toStl({ positions, triangles }: Mesh): Uint8Array {
  const bytes = new Uint8Array(STL_HEADER + 4 + (triangles.length / 3) * STL_TRIANGLE);
  bytes.set(new TextEncoder().encode('Ordinate mesh'.padEnd(STL_HEADER)));
  const view = new DataView(bytes.buffer);
  view.setUint32(STL_HEADER, triangles.length / 3, true);
  let offset = STL_HEADER + 4;
  const put = (value: number): void => {
    view.setFloat32(offset, value, true);
    offset += 4;
  };
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [3 * triangles[i], 3 * triangles[i + 1], 3 * triangles[i + 2]];
    const u = [0, 1, 2].map((k) => positions[b + k] - positions[a + k]);
    const v = [0, 1, 2].map((k) => positions[c + k] - positions[a + k]);
    const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
    const length = Math.hypot(...normal) || 1;
    for (const component of normal) put(component / length);
    for (const corner of [a, b, c]) for (let k = 0; k < 3; k++) put(positions[corner + k]);
    offset += 2;
  }
  return bytes;
}

const LINES_A_CHUNK = 4096;

/** Wavefront OBJ, with numbers that read back exactly. Each of `lines` lists the vertices of one polyline. */
export function toObj(
  { positions, triangles }: Mesh,
  lines: readonly (readonly number[])[] = [],
): Uint8Array {
  const chunks: Buffer[] = [];
  const write = (count: number, line: (index: number) => string): void => {
    for (let start = 0; start < count; start += LINES_A_CHUNK) {
      let text = '';
      for (let i = start; i < Math.min(count, start + LINES_A_CHUNK); i++) text += `${line(i)}\n`;
      chunks.push(Buffer.from(text));
    }
  };
  write(positions.length / 3, (i) => `v ${positions[3 * i]} ${positions[3 * i + 1]} ${positions[3 * i + 2]}`);
  write(
    triangles.length / 3,
    (i) => `f ${triangles[3 * i] + 1} ${triangles[3 * i + 1] + 1} ${triangles[3 * i + 2] + 1}`,
  );
  write(lines.length, (i) => `l ${lines[i].map((vertex) => vertex + 1).join(' ')}`);
  return Buffer.concat(chunks);
}
