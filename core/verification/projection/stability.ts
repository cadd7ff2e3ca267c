import type { Matrix } from '../../linalg/matrix.ts';
import { type Blocks, joinBlocks, splitVector } from '../../linalg/solver.ts';
import { quadraticForm } from '../../physics/mixture-balance.ts';
import { atLeast, atMost, type VerificationCase } from '../check.ts';
import { type SchemeName, SCHEMES, TIGHT } from './accuracy.ts';
import { onSquare, type Square } from './unit-square.ts';

/** The greatest gain of a step, as a share of the energy before it, from rough and opposed velocities without a load. */
function largestGain(square: Square): number {
  const [size, { incremental, robin = 0 }] = [square.duration / square.steps, square.scheme];
  return onSquare(square, ({ system, scope, march }) => {
    const { fields, mass, stiffness, poisson, skin } = system;
    const onSkin = (row: string, column: string, sign = 1): Matrix | undefined =>
      skin?.mass[row]?.[column]?.times(sign * robin * size);
    // Λ is α (slipV − slipW).
    const blocks: Blocks = {
      u: { u: stiffness.v?.u },
      v: mass.v,
      w: mass.w,
      p: { p: poisson.times(incremental ? size ** 2 : 0) },
      slipV: { slipV: onSkin('v', 'v'), slipW: onSkin('v', 'w', -1) },
      slipW: { slipV: onSkin('w', 'v', -1), slipW: onSkin('w', 'w') },
      tentative: { tentative: onSkin('w', 'w') },
    };
    const [energyOf, z] = [quadraticForm(joinBlocks(blocks, fields), scope), system.collect({})];
    const { v, w } = splitVector(fields, z);
    v.set(v.map((_, i) => Math.sin(1e3 * (i + 1) ** 2)));
    w.set(w.map((_, i) => -v[i]));
    const energies = [energyOf(z), ...march(z).map((state) => energyOf(state.z))];
    return Math.max(...energies.slice(1).map((energy, i) => energy / energies[i] - 1));
  });
}

export const energy: VerificationCase = {
  id: 'projection-energy',
  title: 'Projection schemes: energy at 70 times the step that explicit friction allows',
  reference: 'Barré et al. (2024), equations (47) and (48)',
  isLong: false,
  run: () =>
    (Object.keys(SCHEMES) as SchemeName[]).map((name) => {
      const gain = largestGain({ ...TIGHT, cells: 8, duration: 10, steps: 100, scheme: SCHEMES[name] });
      return (SCHEMES[name].id === 'projection-explicit' ? atLeast : atMost)(
        `${name}, largest gain in a step`,
        gain,
        1e-12,
      );
    }),
};

export const robinEnergy: VerificationCase = {
  id: 'projection-robin',
  title: 'Projection with Robin coupling: energy on a sealed, free side without friction',
  reference: 'Barré et al. (2024), equation (63)',
  isLong: true,
  run: () =>
    [8, 16, 32, 64].flatMap((cells) =>
      [1, 100, 1e4].map((robin) => {
        const scheme = { id: 'projection-robin', robin };
        const gain = largestGain({
          density: 1,
          mobility: 1e20,
          cells,
          duration: 0.2,
          steps: 200,
          scheme,
          isLeftFree: true,
        });
        return atMost(`${cells} × ${cells} cells, α = ${robin}, largest gain in a step`, gain, 1e-12);
      }),
    ),
};
