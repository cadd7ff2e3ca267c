import { boxMesh } from '../mesh/box.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { gradedLines } from '../mesh/spacing.ts';
import type { ModelInput } from '../model/schema.ts';
import { type Check, follows, near, type VerificationCase } from './check.ts';
import { cryer } from './consolidation-series.ts';
import { solve } from './solve.ts';

const [YOUNG, NU, CONDUCTIVITY, LOAD] = [1e7, 0.25, 1e-8, 100];
/** a²/c for a radius of 1 m. */
const TIME_SCALE = (9810 / CONDUCTIVITY) * (((1 + NU) * (1 - 2 * NU)) / (YOUNG * (1 - NU)));
const TIME_FACTORS = [0.005, 0.02, 0.05, 0.1, 0.2, 0.4, 0.8];

/** A square rounded into a quarter disc, with cells that get thinner toward the surface. */
function sphereMesh(): Mesh {
  const lines = gradedLines(0, 1, { size: 0.04, growth: 0.15, foci: [{ at: 1, size: 0.04 / 3 }] });
  const box = boxMesh([lines, lines], 'quad8');
  return { ...box, coordinates: box.coordinates.map((x, i, all) => x * Math.sqrt(1 - all[i ^ 1] ** 2 / 2)) };
}

function sphere(): Check[] {
  const surface = ['top', 'right'];
  const model: ModelInput = {
    format: 1,
    geometry: 'axisymmetric',
    ground: { width: 1, layers: [{ material: 'soil', thickness: 1 }] },
    materials: { soil: { E: YOUNG, nu: NU, k: CONDUCTIVITY } },
    water: { bulkModulus: 'incompressible' },
    boundaries: {
      bottom: { support: 'roller' },
      ...Object.fromEntries(surface.map((name) => [name, { support: 'free', flow: 'drained' } as const])),
    },
    stages: [{ duration: 0.8 * TIME_SCALE, loads: surface.map((on) => ({ on, pressure: LOAD * 1000 })) }],
    probes: [{ name: 'centre', at: [0, 0] }],
    output: { times: TIME_FACTORS.map((T) => T * TIME_SCALE) },
  };
  const solution = solve(model, { mesh: sphereMesh() });
  const series = cryer(NU);
  const peak = Math.max(...Array.from({ length: 200 }, (_, i) => LOAD * series((i + 1) / 1000)));
  return [
    follows(
      'Centre pressure',
      solution.series('centre', 'excessPressure'),
      TIME_FACTORS.map((T) => LOAD * series(T)),
      'kPa',
      0.005,
    ),
    near('Its peak', Math.max(...solution.history('centre', 'excessPressure')), peak, 'kPa', 0.005),
  ];
}

export const CRYER: VerificationCase = {
  id: 'cryer',
  title: 'A drained sphere under all-round pressure',
  reference: "Cryer's series",
  isLong: false,
  run: sphere,
};
