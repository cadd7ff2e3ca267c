import { weakCell } from '../../fem/weak-cell.ts';
import { boxMesh } from '../../mesh/box.ts';
import { diagonal, symmetricEigen } from '../../model/dense.ts';
import { atLeast, atMost, type Check, near, type VerificationCase, within } from '../check.ts';
import { centreColumn, conservation, sandwich } from './sandwich.ts';
import { vortexErrors } from './vortex.ts';

const PAPER = 'Wang and Liu (2020)';
const NORMS = ['p in L²', 'u in L²', 'u in H¹', 'stress in L²'];

/** By cells a side: Table 1 for λ = 1, and Table 2 for λ = 1e6. */
const TABLES: Record<number, readonly (readonly number[])[]> = {
  4: [
    [5.07478e-1, 1.78798e-1, 2.35598, 4.4408],
    [5.07481e-7, 1.76096e-1, 2.30126, 1.3677e6],
  ],
  8: [
    [2.52365e-1, 4.5488e-2, 1.15497, 2.29855],
    [2.52367e-7, 4.48677e-2, 1.12759, 7.66388e5],
  ],
  16: [
    [1.25983e-1, 1.14071e-2, 5.74435e-1, 1.15784],
    [1.25984e-7, 1.12553e-2, 5.60529e-1, 3.92554e5],
  ],
  32: [
    [6.29657e-2, 2.85375e-3, 2.86836e-1, 5.79949e-1],
    [6.29658e-8, 2.816e-3, 2.79849e-1, 1.97411e5],
  ],
};

const tableRows = (cells: number): Check[] =>
  [1, 1e6].flatMap((lambda, table) =>
    vortexErrors(cells, lambda).map((error, i) =>
      near(`λ = ${lambda}, ${cells} cells: error of ${NORMS[i]}`, error, TABLES[cells][table][i], '', 0.01),
    ),
  );

function cellEigenvalues(): Check[] {
  const mesh = boxMesh(
    [
      [0, 1],
      [0, 1],
    ],
    'quad9',
  );
  const values = symmetricEigen(weakCell(mesh, 'quad9', mesh.blocks[0].nodes).conduction(diagonal([1, 1])))
    .map(({ value }) => value)
    .sort((a, b) => a - b);
  return [0, 2, 2, 6, 30].map((exact, i) =>
    within(`Eigenvalue ${i + 1} of the pressure's cell matrix`, values[i], exact, '', 1e-12),
  );
}

function coarseSandwich(): Check[] {
  const run = sandwich(8);
  const [column, gaps] = [centreColumn(run, 8), conservation(run, 8)];
  const pressures = run.frames.at(-1)?.fields.excessPressure?.values ?? [NaN];
  return [
    ...[0.8521, 0.852, 0.8526, 0.8462, 0.8602, 0.88, 0.3216, 0.136].map((reference, i) =>
      within(`Pressure in cell ${i + 1} from the bottom`, column[i], reference, 'Pa', 0.005),
    ),
    near('Settlement of the centre', run.series('top', 'settlement').at(-1) ?? NaN, 77.33, 'mm', 0.01),
    atLeast('Least pressure', Math.min(...pressures), 0, 'Pa'),
    atMost('Greatest pressure', Math.max(...pressures), 1, 'Pa'),
    atMost('Gap in the balance of a cell', gaps.inCells, 1e-9),
    atMost('Gap between the two fluxes of a face', gaps.onFaces, 1e-9),
  ];
}

function fineSandwich(): Check {
  const column = centreColumn(sandwich(16), 16);
  const jumps = column.slice(1).map((above, i) => Math.abs(above - column[i]));
  return near('Height of the largest jump in pressure', (jumps.indexOf(Math.max(...jumps)) + 1) / 16, 0.75, 'm', 0);
}

export const REDUCED_CASES: readonly VerificationCase[] = [
  {
    id: 'q1-locking',
    title: 'Reduced Q1 converges at any λ, where full integration locks',
    reference: `${PAPER}, Tables 1 and 2; the eigenvalues and the locked errors from an independent computation`,
    isLong: false,
    run: () => [
      ...cellEigenvalues(),
      ...[4, 8, 16].flatMap(tableRows),
      ...[0.685, 0.681].map((reference, i) =>
        near(
          `Fully integrated, ${8 << i} cells: error of u in L²`,
          vortexErrors(8 << i, 1e6, 'full')[1],
          reference,
          '',
          0.02,
        ),
      ),
    ],
  },
  {
    id: 'q1-sandwich',
    title: 'Reduced Q1 on a tight layer in a cube: a sharp front, and water conserved cell by cell',
    reference: `${PAPER}, Example 2, by an independent computation`,
    isLong: false,
    run: coarseSandwich,
  },
  {
    id: 'q1-fine',
    title: 'Reduced Q1 on finer meshes',
    reference: `${PAPER}, Tables 1 and 2 and Example 2`,
    isLong: true,
    run: () => [...tableRows(32), fineSandwich()],
  },
];
