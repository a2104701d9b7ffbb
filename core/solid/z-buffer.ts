import { RAMP_LENGTH } from './look.js';

/** A mesh in samples. `lights` has each vertex's level along the ramp, its brightness and its gloss. */
export interface ScreenMesh {
  readonly screen: Float32Array;
  readonly lights: Float32Array;
  readonly triangles: Uint32Array;
  readonly ramp: Uint8Array;
}

/** A polyline in samples, drawn with round joins. A triple of NaN ends one piece. */
export interface ScreenWire {
  readonly screen: Float32Array;
  readonly radius: number;
  readonly color: readonly number[];
}

/** Some rows of a z-buffer. Drawing band by band keeps the memory of a large picture small. */
export class ZBuffer {
  private top = 0;
  private readonly nearness: Float32Array;
  private readonly colors: Uint8ClampedArray;

  constructor(
    private readonly columns: number,
    private readonly rows: number,
  ) {
    this.nearness = new Float32Array(columns * rows);
    this.colors = new Uint8ClampedArray(3 * columns * rows);
  }

  reset(top: number): void {
    this.top = top;
    this.nearness.fill(-Infinity);
  }

  drawMesh({ screen, lights, triangles, ramp }: ScreenMesh): void {
    const { nearness, colors, columns, top } = this;
    for (let i = 0; i < triangles.length; i += 3) {
      const a = 3 * triangles[i];
      const b = 3 * triangles[i + 1];
      const c = 3 * triangles[i + 2];
      const firstRow = Math.max(top, Math.ceil(Math.min(screen[a + 1], screen[b + 1], screen[c + 1]) - 0.5));
      const endRow = Math.min(top + this.rows, Math.max(screen[a + 1], screen[b + 1], screen[c + 1]) - 0.499);
      const bx = screen[b] - screen[a];
      const by = screen[b + 1] - screen[a + 1];
      const cx = screen[c] - screen[a];
      const cy = screen[c + 1] - screen[a + 1];
      const area = bx * cy - by * cx;
      if (area === 0) continue;
      const firstColumn = Math.max(0, Math.ceil(screen[a] + Math.min(0, bx, cx) - 0.5));
      const endColumn = Math.min(columns, screen[a] + Math.max(0, bx, cx) - 0.499);
      for (let row = firstRow; row < endRow; row++) {
        const y = row + 0.5 - screen[a + 1];
        for (let column = firstColumn; column < endColumn; column++) {
          const x = column + 0.5 - screen[a];
          const wb = (x * cy - y * cx) / area;
          const wc = (bx * y - by * x) / area;
          const wa = 1 - wb - wc;
          if (wa < -1e-9 || wb < -1e-9 || wc < -1e-9) continue;
          const at = (row - top) * columns + column;
          const near = wa * screen[a + 2] + wb * screen[b + 2] + wc * screen[c + 2];
          if (near <= nearness[at]) continue;
          nearness[at] = near;
          const level = wa * lights[a] + wb * lights[b] + wc * lights[c];
          const brightness = wa * lights[a + 1] + wb * lights[b + 1] + wc * lights[c + 1];
          const gloss = wa * lights[a + 2] + wb * lights[b + 2] + wc * lights[c + 2];
          const entry = 4 * Math.round(Math.min(1, Math.max(0, level)) * (RAMP_LENGTH - 1));
          for (let k = 0; k < 3; k++) colors[3 * at + k] = ramp[entry + k] * brightness + gloss;
        }
      }
    }
  }

  drawWire({ screen, radius, color }: ScreenWire): void {
    const { nearness, colors, columns, top } = this;
    for (let a = 0; a + 3 < screen.length; a += 3) {
      const dx = screen[a + 3] - screen[a];
      const dy = screen[a + 4] - screen[a + 1];
      if (Number.isNaN(dx)) continue;
      const lengthSquared = dx * dx + dy * dy || 1;
      const firstRow = Math.max(top, Math.floor(screen[a + 1] + Math.min(0, dy) - radius));
      const endRow = Math.min(top + this.rows, screen[a + 1] + Math.max(0, dy) + radius);
      const firstColumn = Math.max(0, Math.floor(screen[a] + Math.min(0, dx) - radius));
      const endColumn = Math.min(columns, screen[a] + Math.max(0, dx) + radius);
      for (let row = firstRow; row < endRow; row++) {
        const y = row + 0.5 - screen[a + 1];
        for (let column = firstColumn; column < endColumn; column++) {
          const x = column + 0.5 - screen[a];
          const along = Math.min(1, Math.max(0, (x * dx + y * dy) / lengthSquared));
          if ((x - along * dx) ** 2 + (y - along * dy) ** 2 > radius * radius) continue;
          const at = (row - top) * columns + column;
          const near = screen[a + 2] + along * (screen[a + 5] - screen[a + 2]);
          if (near <= nearness[at]) continue;
          nearness[at] = near;
          for (let k = 0; k < 3; k++) colors[3 * at + k] = color[k];
        }
      }
    }
  }

  /** Averages each square of `factor` samples a side into a pixel of the whole image. */
  resolve(factor: number, cells: Uint8Array): void {
    const { nearness, colors, columns } = this;
    const width = columns / factor;
    const first = (this.top / factor) * width;
    const count = Math.min((this.rows / factor) * width, cells.length / 4 - first);
    for (let pixel = 0; pixel < count; pixel++) {
      const corner = factor * (Math.floor(pixel / width) * columns + (pixel % width));
      let covered = 0;
      let red = 0;
      let green = 0;
      let blue = 0;
      for (let j = 0; j < factor; j++) {
        for (let at = corner + j * columns; at < corner + j * columns + factor; at++) {
          if (nearness[at] === -Infinity) continue;
          covered++;
          red += colors[3 * at];
          green += colors[3 * at + 1];
          blue += colors[3 * at + 2];
        }
      }
      if (covered === 0) continue;
      const out = 4 * (first + pixel);
      cells[out] = red / covered + 0.5;
      cells[out + 1] = green / covered + 0.5;
      cells[out + 2] = blue / covered + 0.5;
      cells[out + 3] = (255 * covered) / (factor * factor) + 0.5;
    }
  }
}
