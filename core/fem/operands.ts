// What a weak form takes from a field: its value, its gradient or its strain.
import { AXES } from '../model/quantities.ts';
import { VOIGT } from '../model/tensors.ts';
import type { Geometry } from '../model/types.ts';
import type { FieldSpace } from './space.ts';

/** Derivatives 1 to 3 are along the mesh's coordinates. */
export const VALUE = 0;
export const OVER_RADIUS = 4;

/** Rows are always in the axes x y z, or xx yy zz yz xz xy, so that one material tensor serves every geometry. */
export interface Operand {
  readonly space: FieldSpace;
  readonly entries: readonly (readonly [row: number, component: number, derivative: number])[];
}

export function scalar(space: FieldSpace): Operand {
  return { space, entries: [[0, 0, VALUE]] };
}

export function vector(space: FieldSpace, geometry: Geometry): Operand {
  return { space, entries: AXES[geometry].map((axis, component) => [axis, component, VALUE]) };
}

export function gradient(space: FieldSpace, geometry: Geometry): Operand {
  return { space, entries: AXES[geometry].map((axis, coordinate) => [axis, 0, 1 + coordinate]) };
}

/** With engineering shear strains. Around an axis, yy is the hoop strain. */
export function strain(space: FieldSpace, geometry: Geometry): Operand {
  const axes = AXES[geometry];
  const entries = axes.flatMap((i, component) =>
    axes.map((j, coordinate): Operand['entries'][0] => {
      const row = VOIGT.findIndex(([a, b]) => a === Math.min(i, j) && b === Math.max(i, j));
      return [row, component, 1 + coordinate];
    }),
  );
  return { space, entries: geometry === 'axisymmetric' ? [...entries, [1, 0, OVER_RADIUS]] : entries };
}

/** The rows that can differ from zero, ascending. */
export const activeRows = ({ entries }: Operand): number[] => [...new Set(entries.map(([row]) => row))].sort();
