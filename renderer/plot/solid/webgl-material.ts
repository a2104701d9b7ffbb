import { DataTexture, DoubleSide, ShaderMaterial } from 'three';
import { LIGHT, RAMP_LENGTH } from '../../../core/solid/look.js';

const float = (value: number): string => value.toFixed(6);
const vector = (values: readonly number[]): string => `vec3(${values.map(float).join(', ')})`;

const VERTEX_SHADER = `
  attribute float level;
  varying float vLevel;
  varying vec3 vNormal;
  void main() {
    vLevel = level;
    vNormal = normalMatrix * normal;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

// The colours stay in sRGB throughout, as in the software renderer.
const FRAGMENT_SHADER = `
  uniform sampler2D ramp;
  varying float vLevel;
  varying vec3 vNormal;
  void main() {
    vec3 n = normalize(vNormal);
    int entry = int(round(clamp(vLevel, 0.0, 1.0) * ${float(RAMP_LENGTH - 1)}));
    float brightness = ${float(LIGHT.ambient)}
      + ${float(LIGHT.diffuse)} * abs(dot(n, ${vector(LIGHT.lamp)}))
      + ${float(LIGHT.fill)} * abs(n.z);
    float gloss = ${float(LIGHT.gloss)} * pow(abs(dot(n, ${vector(LIGHT.halfway)})), ${float(LIGHT.shininess)});
    gl_FragColor = vec4(texelFetch(ramp, ivec2(entry, 0), 0).rgb * brightness + gloss, 1.0);
  }`;

/** Lights a mesh and colours it along a ramp. */
export class RampMaterial extends ShaderMaterial {
  private readonly texture: DataTexture;

  constructor(ramp: Uint8Array) {
    super({ vertexShader: VERTEX_SHADER, fragmentShader: FRAGMENT_SHADER, side: DoubleSide });
    this.texture = new DataTexture(ramp, RAMP_LENGTH, 1);
    this.texture.needsUpdate = true;
    this.uniforms = { ramp: { value: this.texture } };
  }

  override dispose(): void {
    this.texture.dispose();
    super.dispose();
  }
}
