import type { ModelInput } from '../../model/schema.ts';
import { atMost, near, type VerificationCase, within } from '../check.ts';
import { solve } from '../solve.ts';
import { RelativeError, visitCells } from './cell-values.ts';

/** At a height above the sealed base, for a unit height, first pressure and coefficient of consolidation. */
function terzaghiPressure(height: number, time: number): number {
  let sum = 0;
  for (let k = 0, z = Math.PI / 2; z * z * time < 30; z = (++k + 0.5) * Math.PI)
    sum += ((2 * (-1) ** k) / z) * Math.exp(-z * z * time) * Math.cos(z * height);
  return sum;
}

const CONSTRAINED = 25 / 9;
const COLUMN: ModelInput = {
  format: 1,
  geometry: 'plane-strain',
  ground: { width: 0.2, divisions: 4, layers: [{ material: 'unit', thickness: 1, divisions: 20 }] },
  materials: {
    unit: { lambda: 20 / 9, G: 5 / 18, permeability: 1e-3 * (1 + 1 / CONSTRAINED), biot: { alpha: 1, modulus: 1 } },
  },
  boundaries: { sides: { support: 'tied' } },
  stages: [{ duration: 1, steps: 1600, loads: [{ on: 'top', pressure: 1 + CONSTRAINED }] }],
  probes: [{ name: 'top', at: [0.1, 0] }],
  output: { times: [0, 1] },
  method: { scheme: { id: 'lattice-boltzmann', pseudoSteps: 60 } },
};

export const column: VerificationCase = {
  id: 'lattice-terzaghi',
  title: "Lattice Boltzmann: Terzaghi's column with compressible water",
  reference: 'Terzaghi (1925), as Lunowa and Wohlmuth set it',
  isLong: false,
  run() {
    const error = new RelativeError();
    let lowest = NaN;
    visitCells(COLUMN, ({ p }, time, { columns, rows, spacing }) => {
      for (let row = 0; row < rows; row++) error.add(p[row * columns], terzaghiPressure((row + 0.5) * spacing, time));
      if (Math.abs(time - 0.1) < 1e-9) lowest = p[0];
    });
    const [immediate, last] = solve(COLUMN, { threads: 1 }).series('top', 'settlement');
    return [
      within('Pressure in the lowest cell at t = 0.1', lowest, 0.9489, 'Pa', 0.002),
      within('Immediate settlement', immediate / 1000, 1, 'm', 0.002),
      within('Settlement at t = 1', last / 1000, 1.3353, 'm', 0.002),
      atMost('Error of pressure over space and time', error.value, 0.03),
    ];
  },
};

/** The paper's cosine load, as one strip for each cell. */
function surfaceLoad(cells: number, method: ModelInput['method']): ModelInput {
  const centres = Array.from({ length: cells }, (_, i) => (100 * (i + 0.5)) / cells);
  const loads = centres.map((x) => ({
    on: 'top',
    x: [x - 50 / cells, x + 50 / cells],
    pressure: 1e4 * (1 - Math.cos((Math.PI * (x + 25)) / 50)),
  }));
  return {
    format: 1,
    geometry: 'plane-strain',
    ground: { width: 100, divisions: cells, layers: [{ material: 'soil', thickness: 100, divisions: cells }] },
    materials: { soil: { lambda: 9e6 / 19, G: 5e5 / 19, permeability: 1e-12, biot: { alpha: 1, modulus: 1e6 } } },
    boundaries: { sides: { support: 'tied' } },
    stages: [{ duration: 2e6, loads }],
    probes: centres.map((x, i) => ({ name: `${i}`, at: [x, 0] })),
    output: { times: [2e5, 2e6] },
    method,
  };
}

export const surface: VerificationCase = {
  id: 'lattice-surface-load',
  title: 'Lattice Boltzmann: an uneven surface load on 50 × 50 cells, against finite elements',
  reference: "Lunowa and Wohlmuth; the mean over the width is Terzaghi's problem",
  isLong: true,
  run() {
    const [lattice, elements] = [{ scheme: 'lattice-boltzmann' }, {}].map((method) =>
      solve(surfaceLoad(50, method), { threads: 1 }),
    );
    const meanSettlement = (frame: number): number =>
      lattice.setup.probes.reduce((sum, { name }) => sum + lattice.series(name, 'settlement')[frame] / 50_000, 0);
    const gapOf = (field: 'excessPressure' | 'displacement'): number => {
      const [error, [own, other]] = [
        new RelativeError(),
        [lattice, elements].map(({ frames }) => frames[1].fields[field]?.values ?? []),
      ];
      other.forEach((value, i) => error.add(own[i], value));
      return error.value;
    };
    return [
      near('Mean settlement at 2e5 s', meanSettlement(0), 0.772, 'm', 0.03),
      near('Mean settlement at 2e6 s', meanSettlement(1), 1.024, 'm', 0.03),
      atMost('Pressure against finite elements at 2e6 s, L²', gapOf('excessPressure'), 0.05),
      atMost('Displacement against finite elements at 2e6 s, L²', gapOf('displacement'), 0.05),
    ];
  },
};
