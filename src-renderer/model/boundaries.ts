import type { Geometry } from '../../core/model/types.ts';

/** The names a model may use. The axis of an axisymmetric model is left out, since nothing can be set on it. */
export const BOUNDARY_NAMES: Readonly<Record<Geometry, readonly string[]>> = {
  column: ['top', 'bottom'],
  'plane-strain': ['top', 'bottom', 'sides', 'left', 'right'],
  axisymmetric: ['top', 'bottom', 'right'],
  '3d': ['top', 'bottom', 'sides', 'left', 'right', 'front', 'back'],
};
