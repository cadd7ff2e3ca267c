import { defaultConditions, SIDES } from '../../core/model/conditions.ts';
import type { Geometry } from '../../core/model/types.ts';

/** The names a model may use. The axis of an axisymmetric model is left out, since nothing can be set on it. */
export function boundaryNames(geometry: Geometry = '3d'): string[] {
  const sides = SIDES[geometry];
  const isAxis = (name: string): boolean => geometry === 'axisymmetric' && name === 'left';
  const ends = Object.keys(defaultConditions(geometry)).filter((name) => !sides.includes(name) && !isAxis(name));
  return [...ends, ...(sides.length > 1 ? ['sides'] : []), ...sides];
}
