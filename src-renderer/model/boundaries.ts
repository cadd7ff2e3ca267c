import { computed, type ComputedRef } from 'vue';
import { defaultConditions, SIDES } from '../../core/model/conditions.ts';
import type { Geometry } from '../../core/model/types.ts';
import { useMeshPreview } from '../files/mesh-preview.ts';
import { useDraft } from './draft.ts';

/** The names a model may use. The axis of an axisymmetric model is left out, since nothing can be set on it. */
function boundaryNames(geometry: Geometry = '3d'): string[] {
  const sides = SIDES[geometry];
  const isAxis = (name: string): boolean => geometry === 'axisymmetric' && name === 'left';
  const ends = Object.keys(defaultConditions(geometry)).filter((name) => !sides.includes(name) && !isAxis(name));
  return [...ends, ...(sides.length > 1 ? ['sides'] : []), ...sides];
}

/** Of the model being edited. A mesh file's own groups come before the sides of the box around it. */
export function useBoundaryNames(): ComputedRef<string[]> {
  const [draft, mesh] = [useDraft(), useMeshPreview()];
  return computed(() => {
    const usual = boundaryNames(draft.geometry());
    if (!draft.get(['mesh'])) return usual;
    const own = mesh.value?.facts.boundaries ?? draft.keys(['boundaries']);
    const hasSides = SIDES[draft.geometry() ?? '3d'].some((side) => own.includes(side));
    const sides = usual.filter((name) => own.includes(name) || (name === 'sides' && hasSides));
    return [
      ...new Set([...own.filter((name) => !usual.includes(name)), ...draft.keys(['mesh', 'boundaries']), ...sides]),
    ];
  });
}
