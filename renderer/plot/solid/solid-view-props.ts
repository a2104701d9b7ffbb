import type { Picture } from '../../../core/scene/picture.js';
import type { Size } from '../../../core/scene/view.js';
import type { Camera } from '../../../core/solid/camera.js';

export interface SolidViewProps extends Size {
  readonly picture: Picture;
  readonly camera: Camera;
  readonly onCamera: (camera: Camera) => void;
}
