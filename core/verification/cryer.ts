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

/** A box rounded into a quarter disc or an eighth of a ball, with cells that get thinner toward the surface. */
function sphereMesh(dimension: number, size: number): Mesh {
  const lines = gradedLines(0, 1, { size, growth: 0.15, foci: [{ at: 1, size: size / 3 }] });
  const box = boxMesh(new Array<number[]>(dimension).fill(lines), dimension === 2 ? 'quad8' : 'hex20');
  const coordinates = box.coordinates.map((x, i) => {
    const point = box.coordinates.subarray(i - (i % dimension), i - (i % dimension) + dimension);
    const [a, b = 0] = point.filter((_, axis) => axis !== i % dimension).map((other) => other ** 2);
    return x * Math.sqrt(1 - a / 2 - b / 2 + (a * b) / 3);
  });
  return { ...box, coordinates };
}

function sphere(dimension: number, size: number): Check[] {
  const surface = dimension === 2 ? ['top', 'right'] : ['top', 'right', 'back'];
  const model: ModelInput = {
    format: 1,
    geometry: dimension === 2 ? 'axisymmetric' : '3d',
    ground: { width: 1, length: dimension === 2 ? undefined : 1, layers: [{ material: 'soil', thickness: 1 }] },
    materials: { soil: { E: YOUNG, nu: NU, k: CONDUCTIVITY } },
    water: { bulkModulus: 'incompressible' },
    boundaries: {
      bottom: { support: 'roller' },
      ...Object.fromEntries(surface.map((name) => [name, { support: 'free', flow: 'drained' } as const])),
    },
    stages: [{ duration: 0.8 * TIME_SCALE, loads: surface.map((on) => ({ on, pressure: LOAD * 1000 })) }],
    probes: [{ name: 'centre', at: new Array<number>(dimension).fill(0) }],
    output: { times: TIME_FACTORS.map((T) => T * TIME_SCALE) },
  };
  const solution = solve(model, { mesh: sphereMesh(dimension, size) });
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

const reference = "Cryer's series";

export const CRYER: readonly VerificationCase[] = [
  {
    id: 'cryer',
    title: 'A drained sphere under all-round pressure, axisymmetric',
    reference,
    isLong: false,
    run: () => sphere(2, 0.04),
  },
  {
    id: 'cryer-3d',
    title: 'The same sphere on curved hexahedra',
    reference,
    isLong: true,
    run: () => sphere(3, 0.065),
  },
];
