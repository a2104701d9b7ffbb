import {
  BufferAttribute,
  BufferGeometry,
  Group,
  Mesh,
  OrthographicCamera,
  Scene,
  Vector3,
  WebGLRenderer,
} from 'three';
import type { Material } from 'three';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import type { Layer, Solid } from '../../../core/scene/mark.js';
import type { Picture } from '../../../core/scene/picture.js';
import { resolveColor } from '../../../core/scene/theme.js';
import type { Theme } from '../../../core/scene/theme.js';
import type { Size } from '../../../core/scene/view.js';
import { WIRE_LIFT, stageMesh } from '../../../core/solid/look.js';
import type { Projection } from '../../../core/solid/projection.js';
import { placeAll } from '../../../core/solid/stage.js';
import type { Stage } from '../../../core/solid/stage.js';
import { RampMaterial } from './webgl-material.js';

/** In the stage's units, whose box reaches no further than √3. */
const DISTANCE = 3;

/** A line needs a direction, so a dot gets a length that is too small to see. */
const NUDGE = [1e-4, 0.7e-4, 0.4e-4];

type Body = Mesh<BufferGeometry, Material>;

function meshBody(solid: Extract<Solid, { kind: 'mesh' }>, layer: Layer, stage: Stage, theme: Theme): Body {
  const { positions, normals, levels, triangles, ramp } = stageMesh(solid, layer, stage, theme);
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('normal', new BufferAttribute(normals, 3))
    .setAttribute('level', new BufferAttribute(levels, 1))
    .setIndex(new BufferAttribute(triangles, 1));
  return new Mesh(geometry, new RampMaterial(ramp));
}

function wireBody(solid: Extract<Solid, { kind: 'wire' }>, stage: Stage, theme: Theme): Body {
  const placed = placeAll(stage, solid.positions);
  const segments = new Float32Array(2 * placed.length);
  let length = 0;
  for (let i = 0; i + 3 < placed.length; i += 3) {
    if (Number.isNaN(placed[i] + placed[i + 3])) continue;
    for (let k = 0; k < 6; k++) segments[length++] = placed[i + k];
    if (NUDGE.every((_, k) => placed[i + k] === placed[i + 3 + k]))
      NUDGE.forEach((nudge, k) => (segments[length - 3 + k] += nudge));
  }
  const material = new LineMaterial({ color: resolveColor(solid.color, theme), linewidth: solid.width });
  return new LineSegments2(new LineSegmentsGeometry().setPositions(segments.subarray(0, length)), material);
}

/** Paints solids on a canvas of its own, which is clear everywhere else. */
export class WebGlPainter {
  private readonly renderer = new WebGLRenderer({ alpha: true, antialias: true });
  private readonly wires = new Group();
  private readonly scene = new Scene().add(this.wires);
  private readonly camera = new OrthographicCamera();
  private bodies: Body[] = [];
  private retired: Body[] = [];
  private size = '';

  constructor(parent: HTMLElement) {
    const canvas = parent.appendChild(this.renderer.domElement);
    // three rebuilds its own state first, having listened first.
    canvas.addEventListener('webglcontextrestored', () => this.renderer.render(this.scene, this.camera));
  }

  show(picture: Picture, stage: Stage, theme: Theme): void {
    for (const body of this.bodies) this.retired.push(body.removeFromParent());
    this.bodies = picture.layers.flatMap((layer) =>
      (layer.solids ?? []).map((solid) => {
        const body =
          solid.kind === 'mesh' ? meshBody(solid, layer, stage, theme) : wireBody(solid, stage, theme);
        body.frustumCulled = false;
        (solid.kind === 'mesh' ? this.scene : this.wires).add(body);
        return body;
      }),
    );
  }

  paint({ up, toward, scale, x, y }: Projection, { width, height }: Size, pixelRatio: number): void {
    const { camera, renderer } = this;
    const size = `${width} ${height} ${pixelRatio}`;
    if (size !== this.size) renderer.setDrawingBufferSize(width, height, pixelRatio);
    this.size = size;
    Object.assign(camera, {
      left: -x / scale,
      right: (width - x) / scale,
      top: y / scale,
      bottom: (y - height) / scale,
      near: 0,
      far: 2 * DISTANCE,
    });
    camera.updateProjectionMatrix();
    camera.position.set(...toward).multiplyScalar(DISTANCE);
    camera.up.set(...up);
    camera.lookAt(new Vector3());
    this.wires.position.set(...toward).multiplyScalar(WIRE_LIFT / scale);
    renderer.render(this.scene, camera);
    // Only now: a shader is deleted with its last material, and the new bodies would have to compile it again.
    release(this.retired.splice(0));
  }

  dispose(): void {
    release([...this.bodies, ...this.retired]);
    this.renderer.dispose();
    this.renderer.forceContextLoss();
    this.renderer.domElement.remove();
  }
}

function release(bodies: readonly Body[]): void {
  for (const { geometry, material } of bodies) {
    geometry.dispose();
    material.dispose();
  }
}
