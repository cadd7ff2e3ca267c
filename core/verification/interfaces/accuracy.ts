// The accuracy test of Causemann and Kuchta (2025): one step on a square with a membrane down its middle.
import type { Membrane } from '../../model/types.ts';
import { monolithic } from '../../schemes/monolithic.ts';
import { type Check, near, orderOf, type VerificationCase, within } from '../check.ts';
import { ALL_SIDES, benchElements } from '../total-pressure/bench.ts';
import { type Errors, Manufactured, type Term } from '../total-pressure/manufactured.ts';
import { crossedSquare } from './crossed-square.ts';

const { sin, cos, PI } = Math;

export const middleMembrane = (leakage: number, osmoticPressure = 0): Membrane => ({
  path: 'membranes[0]',
  name: 'middle',
  on: { axis: 0, at: 0.5, ranges: [] },
  leakage,
  osmoticPressure,
});

/** The pressure is 1 higher on the left, which osmosis holds up. */
const SOLUTION: Term = {
  at: (x, y, [within]) => [
    2 * PI * sin(2 * PI * x) * cos(2 * PI * y),
    -2 * PI * cos(2 * PI * x) * sin(2 * PI * y),
    sin(PI * x) * cos(3.4 * PI * y) + Number(within < 0.5),
  ],
  factor: (t) => t,
  rate: () => 1,
};

function errorsOn(cells: number, alpha: number): Errors {
  const constants = { lambda: 1, G: 0.5, alpha, storage: 1, mobility: 1 };
  const elements = benchElements(crossedSquare(cells), constants, [2, 1], { membranes: [middleMembrane(1, -1)] });
  return new Manufactured(elements, constants, [SOLUTION]).run({ u: ALL_SIDES }, monolithic.create({ theta: 1 }), 1, 1);
}

const TABLE: Readonly<Record<number, readonly number[]>> = {
  8: [0.82849, 2.4262, 0.05144],
  16: [0.20997, 1.22622, 0.0126],
  32: [0.05273, 0.61482, 0.00313],
  64: [0.0132, 0.30763, 0.00078],
  128: [0.0033, 0.15384, 0.0002],
};

/** The table's pressures are √2 times the norm over the whole square. */
function againstTable(cells: number): Check[] {
  const [{ uH1, pH1, xi }, printed] = [errorsOn(cells, 1), TABLE[cells]];
  return [
    near(`${cells} cells: u in H¹`, uH1, printed[0], '', 0.02),
    near(`${cells} cells: √2 × p in H¹`, Math.SQRT2 * pH1, printed[1], '', 0.01),
    near(`${cells} cells: √2 × ξ in L²`, Math.SQRT2 * xi, printed[2], '', 0.05),
  ];
}

function orders(): Check[] {
  const errors = [8, 16].map((cells) => errorsOn(cells, 0.5));
  return (
    [
      ['uH1', 'u in H¹', 2],
      ['pH1', 'p in H¹', 1],
      ['xi', 'ξ in L²', 2],
    ] as const
  ).map(([key, words, order]) =>
    within(`α = 0.5: order of ${words}`, orderOf(errors.map((own) => own[key])), order, '', 0.1),
  );
}

const reference = 'Causemann and Kuchta (2025), Table 3';
export const ACCURACY: readonly VerificationCase[] = [
  {
    id: 'membrane-accuracy',
    title: 'Membranes: the errors of a manufactured solution with a jump',
    reference,
    isLong: false,
    run: () => [...[8, 16, 32].flatMap(againstTable), ...orders()],
  },
  {
    id: 'membrane-accuracy-fine',
    title: 'Membranes: the same on fine meshes',
    reference,
    isLong: true,
    run: () => [64, 128].flatMap(againstTable),
  },
];
