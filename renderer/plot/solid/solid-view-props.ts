import type { ReactNode } from 'react';
import type { PlotInfo } from '../../../core/ipc/live.js';
import type { Formulas } from '../../../core/scene/formula.js';
import type { Picture } from '../../../core/scene/picture.js';
import type { Theme } from '../../../core/scene/theme.js';
import type { Size } from '../../../core/scene/view.js';
import type { Camera } from '../../../core/solid/camera.js';

export interface SolidViewProps extends Size {
  readonly picture: Picture;
  readonly theme: Theme;
  readonly camera: Camera;
  /** What the camera is reset to. */
  readonly home: Camera;
  /** The TeX of the captions. */
  readonly formulas?: Formulas;
  readonly onCamera: (camera: Camera) => void;
  /** The picture in two dimensions, shown instead of graphs when there is no WebGL. A framed figure has none, and its own keys. */
  readonly flat?: ReactNode;
  /** They name the picture and the read-out. */
  readonly plots?: readonly PlotInfo[];
  /** The picture is of an earlier text. */
  readonly dimmed?: boolean;
  readonly pixelRatio?: number;
}
