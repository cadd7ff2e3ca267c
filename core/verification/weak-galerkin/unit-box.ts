import type { ModelInput } from '../../model/schema.ts';

export interface Box {
  readonly dimension: 2 | 3;
  readonly cells: number;
  readonly lambda: number;
  readonly G: number;
  readonly storage: number;
}

const SIDES = { 2: ['left', 'right'], 3: ['left', 'right', 'front', 'back'] };

/** The unit square or cube of equal cells, fixed and drained all round, with α and the mobility at one. */
export function unitBox({ dimension, cells, lambda, G, storage }: Box): Omit<ModelInput, 'stages'> {
  const biot = { alpha: 1, modulus: storage > 0 ? 1 / storage : ('incompressible' as const) };
  return {
    format: 1,
    geometry: dimension === 2 ? 'plane-strain' : '3d',
    ground: {
      width: 1,
      length: dimension === 3 ? 1 : undefined,
      divisions: new Array<number>(dimension - 1).fill(cells),
      layers: [{ material: 'solid', thickness: 1, divisions: cells }],
    },
    materials: { solid: { lambda, G, permeability: 1, biot } },
    water: { viscosity: 1 },
    boundaries: Object.fromEntries(
      ['top', 'bottom', ...SIDES[dimension]].map((name) => [name, { support: 'fixed', flow: 'drained' }]),
    ),
  };
}
