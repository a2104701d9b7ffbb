import { type Camera, magnify, orbit } from '../../../core/solid/camera.js';

const TURN = Math.PI / 36;
const ZOOM = 1.25;

/** The camera after a key, or undefined if the key does not move it. Arrows turn the solid as a drag would. */
export function cameraAfterKey(
  camera: Camera,
  key: string,
  shift: boolean,
  home: Camera,
): Camera | undefined {
  const turn = shift ? 3 * TURN : TURN;
  switch (key) {
    case 'ArrowLeft':
      return orbit(camera, turn, 0);
    case 'ArrowRight':
      return orbit(camera, -turn, 0);
    case 'ArrowUp':
      return orbit(camera, 0, -turn);
    case 'ArrowDown':
      return orbit(camera, 0, turn);
    case '+':
    case '=':
      return magnify(camera, ZOOM);
    case '-':
    case '_':
      return magnify(camera, 1 / ZOOM);
    case 'x':
      return { ...camera, azimuth: 0, elevation: 0 };
    case 'y':
      return { ...camera, azimuth: -Math.PI / 2, elevation: 0 };
    case 'z':
      return { ...camera, azimuth: -Math.PI / 2, elevation: Math.PI / 2 };
    case '0':
    case 'Home':
      return home;
    default:
      return undefined;
  }
}
