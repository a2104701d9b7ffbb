import type { CameraOf } from '../language/figure.js';

/** An orbit round the middle of the box that holds the solids, with z upwards. Angles are in radians. */
export interface Camera {
  /** From the positive x axis towards the positive y axis. */
  readonly azimuth: number;
  /** Above the xy plane. */
  readonly elevation: number;
  /** At 1 the box and its labels fit the picture. */
  readonly zoom: number;
}

export const HOME_CAMERA: Camera = { azimuth: -Math.PI / 3, elevation: Math.PI / 7, zoom: 1 };

const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

const ZOOM = { least: 0.4, most: 16 };
const DEGREE = Math.PI / 180;

/** Why a `camera` line's numbers, whose angles are in degrees, cannot be used. */
export function cameraProblem({
  azimuth = 0,
  elevation = 0,
  zoom = 1,
}: CameraOf<number>): string | undefined {
  if (!Number.isFinite(azimuth)) return 'The azimuth must be a number of degrees.';
  if (!(Math.abs(elevation) <= 90)) return 'The elevation must lie from -90 to 90 degrees.';
  return zoom >= ZOOM.least && zoom <= ZOOM.most
    ? undefined
    : `The zoom must lie from ${ZOOM.least} to ${ZOOM.most}.`;
}

export function cameraFrom({ azimuth, elevation, zoom = HOME_CAMERA.zoom }: CameraOf<number>): Camera {
  return {
    azimuth: azimuth === undefined ? HOME_CAMERA.azimuth : azimuth * DEGREE,
    elevation: elevation === undefined ? HOME_CAMERA.elevation : elevation * DEGREE,
    zoom,
  };
}

export function orbit(camera: Camera, azimuth: number, elevation: number): Camera {
  return {
    ...camera,
    azimuth: (camera.azimuth + azimuth) % (2 * Math.PI),
    elevation: clamp(camera.elevation + elevation, -Math.PI / 2, Math.PI / 2),
  };
}

export function magnify(camera: Camera, factor: number): Camera {
  return { ...camera, zoom: clamp(camera.zoom * factor, ZOOM.least, ZOOM.most) };
}
