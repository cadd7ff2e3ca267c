import type { ModelInput } from '../../model/schema.ts';
import { type Check, near, type VerificationCase, within } from '../check.ts';
import { solve } from '../solve.ts';

/** Terzaghi's column at a time factor of 0.2. Its final settlement is 1 mm. */
const column = (scheme: { id: string; incremental?: boolean }, steps: number): ModelInput => ({
  format: 1,
  geometry: 'column',
  g: 10,
  ground: { layers: [{ material: 'sand', thickness: 1, divisions: 20 }] },
  materials: { sand: { E: 1e7, nu: 0, k: 1e-4, porosity: 0.4, grainDensity: 2650 } },
  water: { bulkModulus: 'incompressible' },
  stages: [{ analysis: 'dynamic', duration: 2, steps, loads: [{ on: 'top', pressure: 1e4 }] }],
  probes: [{ name: 'top', at: [0] }],
  output: { frames: 1, envelopes: false },
  method: { scheme },
});

function checksOf(
  scheme: { id: string; incremental?: boolean },
  steps: number,
  degree: number,
  isWarned = true,
): Check[] {
  const run = solve(column(scheme, steps), { threads: 1 });
  const name = `${scheme.id}${scheme.incremental === false ? ', not incremental' : ''}, ${steps} steps`;
  const [settled, warnings] = [
    run.series('top', 'settlement')[0],
    run.warnings.filter((text) => text.includes('false permeability')),
  ];
  return [
    within(`Degree, ${name}`, settled, degree, '', 0.01),
    near(`Warnings of it, ${name}`, warnings.length, Number(isWarned), '', 0),
  ];
}

export const falsePermeability: VerificationCase = {
  id: 'projection-column',
  title: "Projection schemes: false permeability in Terzaghi's column",
  reference: 'Terzaghi (1925) gives a degree of 0.504; the others are from an independent program',
  isLong: false,
  run: () => [
    ...checksOf({ id: 'projection' }, 100, 0.893),
    ...checksOf({ id: 'projection' }, 1000, 0.517),
    ...checksOf({ id: 'projection' }, 10_000, 0.504, false),
    ...[100, 1000, 10_000].flatMap((steps) => checksOf({ id: 'projection', incremental: false }, steps, 0.999)),
    ...checksOf({ id: 'mixture-monolithic' }, 100, 0.504, false),
  ],
};
