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

export function orbit(camera: Camera, azimuth: number, elevation: number): Camera {
  return {
    ...camera,
    azimuth: (camera.azimuth + azimuth) % (2 * Math.PI),
    elevation: clamp(camera.elevation + elevation, -Math.PI / 2, Math.PI / 2),
  };
}

export function magnify(camera: Camera, factor: number): Camera {
  return { ...camera, zoom: clamp(camera.zoom * factor, 0.4, 16) };
}
