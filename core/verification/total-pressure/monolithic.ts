// The two examples of Gu, Cai, Li and Ju (2023).
import { pressureForces } from '../../fem/facet-loads.ts';
import { productOnce } from '../../linalg/matrix.ts';
import { withScope } from '../../linalg/scope.ts';
import { joinBlocks, splitVector } from '../../linalg/solver.ts';
import { addScaled, norm } from '../../linalg/vector.ts';
import { eulerCrankNicolson } from '../../schemes/euler-crank-nicolson.ts';
import { monolithic } from '../../schemes/monolithic.ts';
import type { State } from '../../schemes/system.ts';
import { atLeast, atMost, type Check, near, orderOf, type VerificationCase, within } from '../check.ts';
import { march } from '../march.ts';
import { ALL_SIDES, benchElements, benchSystem, type Constants, unitSquare } from './bench.ts';
import { type Errors, Manufactured, type Term } from './manufactured.ts';

const { exp, sin, cos, PI } = Math;
const PAPER = 'Gu, Cai, Li and Ju (2023)';
const SCHEMES = [
  { name: 'Euler', scheme: monolithic.create({ theta: 1 }) },
  { name: 'Crank-Nicolson', scheme: eulerCrankNicolson.create({ dampedStart: false }) },
];
const COLUMNS = [
  ['uH1', 'u in H¹'],
  ['xi', 'ξ in L²'],
  ['p', 'p in L²'],
  ['pH1', 'p in H¹'],
] as const;
const ONES: Constants = { lambda: 1, G: 1, alpha: 1, storage: 1, mobility: 1 };

const SMOOTH_IN_SPACE: Term[] = [
  { at: (x, y) => [(x + y ** 3) / 10, 0, 0], factor: exp, rate: exp },
  { at: (x, y) => [0, (x ** 3 + y ** 3) / 10, 0], factor: (t) => t ** 2, rate: (t) => 2 * t },
  { at: (x, y) => [0, 0, 10 * exp((x + y) / 10)], factor: (t) => 1 + t ** 3, rate: (t) => 3 * t ** 2 },
];
/** Tables 1 and 2, for 4, 8, 16 and 32 steps. */
const TIME_TABLES = [
  [
    [5.219e-2, 2.754e-1, 2.971e-1, 1.386],
    [2.735e-2, 1.443e-1, 1.557e-1, 7.263e-1],
    [1.399e-2, 7.381e-2, 7.963e-2, 3.715e-1],
    [7.076e-3, 3.732e-2, 4.026e-2, 1.878e-1],
  ],
  [
    [2.63e-3, 1.266e-2, 1.385e-2, 6.333e-2],
    [6.426e-4, 3.296e-3, 3.57e-3, 1.653e-2],
    [1.587e-4, 8.278e-4, 8.944e-4, 4.159e-3],
    [3.959e-5, 2.071e-4, 2.237e-4, 1.041e-3],
  ],
];

function timeErrors(cells: number, degree: number, rows: number): Check[] {
  const exact = new Manufactured(benchElements(unitSquare(cells), ONES, [degree, 2]), ONES, SMOOTH_IN_SPACE);
  return SCHEMES.flatMap(({ name, scheme }, method) =>
    TIME_TABLES[method].slice(0, rows).flatMap((printed, row) => {
      const errors = exact.run({ u: ALL_SIDES, p: ALL_SIDES }, scheme, 1, 4 << row);
      const label = `Degree ${degree}, ${name}, ${4 << row} steps`;
      // At degree 2 the error in space hides that of the second-order scheme in u.
      return COLUMNS.flatMap(([key, words], k) =>
        degree === 2 && method === 1 && k === 0 ? [] : near(`${label}: ${words}`, errors[key], printed[k], '', 0.01),
      );
    }),
  );
}

/** From z = 0, which is out of balance with a traction that already acts. */
function balanceOfForces(): Check {
  return withScope((scope) => {
    const elements = benchElements(unitSquare(4), ONES);
    const { site } = elements;
    const forces = pressureForces(site.U, site.stations(site.mesh.boundaries.top), () => 1);
    const loads = [{ nodal: { u: forces }, factor: () => 1 }];
    const system = benchSystem(elements, { u: ['bottom'], p: ['top'] }, { loads }, scope);
    const [K, f] = [joinBlocks(system.stiffness, system.fields), system.load(0, 'after')];
    const states: State[] = [];
    const visit = (state: State): void => void states.push(state);
    march(system, SCHEMES[1].scheme, { time: 0, z: system.enter({}) }, { end: 1, steps: 8, visit }, scope);
    const left = states.map(({ z }) => {
      const { u, xi } = splitVector(system.fields, addScaled(productOnce(K, z), f, -1));
      return Math.hypot(norm(u), norm(xi)) / norm(f);
    });
    return atMost('Crank-Nicolson from an unbalanced start: rows of u and ξ, worst step', Math.max(...left), 1e-10);
  });
}

const SETS = [
  { nu: 0.3, mobility: 1 },
  { nu: 0.49999, mobility: 1e-6 },
];

/** By set, scheme and mesh. */
function spaceErrors(meshes: readonly number[], degree: number, stepsOf: (cells: number) => number[]): Errors[][][] {
  return SETS.map(({ nu, mobility }) => {
    const constants = { ...ONES, mobility, lambda: nu / (1 + nu) / (1 - 2 * nu), G: 0.5 / (1 + nu) };
    const at: Term['at'] = (x, y) => {
      const p = sin(PI * x) * sin(PI * y);
      const swell = p / (constants.G + constants.lambda);
      return [sin(2 * PI * y) * (cos(2 * PI * x) - 1) + swell, sin(2 * PI * x) * (1 - cos(2 * PI * y)) + swell, p];
    };
    const [terms, ends] = [[{ at, factor: (t: number) => exp(-t), rate: (t: number) => -exp(-t) }], ['bottom', 'top']];
    const byMesh = meshes.map((cells) => {
      const exact = new Manufactured(
        benchElements(unitSquare(cells), constants, [degree, degree - 1]),
        constants,
        terms,
      );
      return SCHEMES.map(({ scheme }, method) => exact.run({ u: ends, p: ends }, scheme, 1, stepsOf(cells)[method]));
    });
    return SCHEMES.map((_, method) => byMesh.map((own) => own[method]));
  });
}

/** By set and scheme, for 16 cells: Tables 3, 5, 7 and 9; and an independent program on our mesh. */
const PRINTED = [
  [
    [3.237e-2, 1.677e-3, 1.361e-3, 7.766e-2],
    [3.237e-2, 1.693e-3, 1.376e-3, 7.859e-2],
  ],
  [
    [3.229e-2, 2.412e-3, 2.336e-3, 8.027e-2],
    [3.229e-2, 2.412e-3, 4.832e-3, 8.122e-2],
  ],
];
const PRINTED_COARSE = [
  [
    [1.252e-1, 7.262e-3, 5.258e-3, 1.531e-1],
    [1.252e-1, 7.238e-3, 5.259e-3, 1.624e-1],
  ],
  [[], [1.252e-1, 1.149e-2, 1.905e-2, 1.738e-1]],
];
const SAME_MESH = [
  [
    [3.739e-2, 2.379e-3, 1.577e-3, 7.993e-2],
    [3.739e-2, 2.394e-3, 1.62e-3, 8.002e-2],
  ],
  [
    [3.711e-2, 3.655e-3, 1.81e-3, 8.092e-2],
    [3.711e-2, 3.655e-3, 3.97e-3, 8.126e-2],
  ],
];

const eachRun = (
  all: Errors[][][],
  checks: (label: string, errors: Errors[], set: number, method: number) => Check[],
): Check[] =>
  all.flatMap((bySet, set) =>
    bySet.flatMap((errors, method) => checks(`ν = ${SETS[set].nu}, ${SCHEMES[method].name}`, errors, set, method)),
  );

function quadraticInSpace(): Check[] {
  const all = spaceErrors([8, 16], 2, (cells) => [cells ** 2 / 4, cells / 2]);
  return eachRun(all, (label, errors, set, method) => {
    const ratios = [PRINTED_COARSE, PRINTED].flatMap((table, mesh) =>
      table[set][method].map((printed, k) => errors[mesh][COLUMNS[k][0]] / printed),
    );
    return [
      ...COLUMNS.flatMap(([key, words], k) => {
        const [order, name] = [orderOf(errors.map((own) => own[key])), `${label}: order of ${words}`];
        return [
          key === 'pH1' ? within(name, order, 1.05, '', 0.15) : atLeast(name, order, 1.8),
          near(`${label}: ${words}, 16 cells`, errors[1][key], SAME_MESH[set][method][k], '', 0.03),
        ];
      }),
      atMost(`${label}: largest factor to the paper's tables`, Math.max(...ratios.map((x) => Math.max(x, 1 / x))), 2),
      ...(set ? [near(`${label}: u against ν = 0.3`, errors[1].uH1, all[0][method][1].uH1, '', 0.05)] : []),
    ];
  });
}

export const MONOLITHIC_CASES: readonly VerificationCase[] = [
  {
    id: 'total-pressure-time',
    title: 'Total pressure: the errors in time of both monolithic schemes',
    reference: `${PAPER}, Tables 1 and 2`,
    isLong: false,
    run: () => [...timeErrors(16, 2, 3), ...timeErrors(8, 3, 4), balanceOfForces()],
  },
  {
    id: 'total-pressure-space',
    title: 'Total pressure: the errors in space, without locking',
    reference: `${PAPER}, Tables 3, 5, 7 and 9; an independent program on the same mesh`,
    isLong: false,
    run: quadraticInSpace,
  },
  {
    id: 'total-pressure-cubic',
    title: 'Total pressure: the orders in space of cubic elements',
    reference: `${PAPER}, Tables 4, 6, 8 and 10`,
    isLong: true,
    run: () =>
      eachRun(
        spaceErrors([16, 32], 3, (cells) => [cells ** 3 / 8, cells ** 2 / 4]),
        (label, errors) =>
          COLUMNS.map(([key, words]) =>
            atLeast(`${label}: order of ${words}`, orderOf(errors.map((own) => own[key])), key === 'pH1' ? 1.9 : 2.8),
          ),
      ),
  },
];
