// The multirate scheme of Ge and Fu. Their stress is μ ε + λ div u I, so their μ is twice the shear modulus.
import { cellStations, valueAt, volumeLoad } from '../../fem/cell-stations.ts';
import type { Constraints } from '../../fem/constraints.ts';
import { pressureForces } from '../../fem/facet-loads.ts';
import type { FieldSpace } from '../../fem/space.ts';
import { withScope } from '../../linalg/scope.ts';
import { boxMesh } from '../../mesh/box.ts';
import { evenLines } from '../../mesh/spacing.ts';
import { InputError, SolveError } from '../../model/errors.ts';
import { multirateContent } from '../../schemes/multirate-content.ts';
import { atLeast, atMost, type Check, near, orderOf, type VerificationCase, within } from '../check.ts';
import { march } from '../march.ts';
import { type Solution, solve } from '../solve.ts';
import { ALL_SIDES, benchElements, benchSystem, type Constants, unitSquare } from './bench.ts';
import { type Errors, Manufactured, type Term } from './manufactured.ts';

const REFERENCE = 'An independent program for the scheme of Ge and Fu';
const SOIL: Constants = { lambda: 2, G: 0.5, alpha: 1, storage: 0.1, mobility: 1 };
const UNSTABLE: Constants = { ...SOIL, lambda: 1, G: 1 };
const nameOf = (coupled: boolean, flowSteps: number): string => `${coupled ? 'Coupled' : 'In turn'}, m = ${flowSteps}`;

/** A unit load on a unit height, in 100 steps of flow. */
const column = ({ lambda, G }: Constants, flowSteps: number, coupled: boolean): Solution =>
  solve({
    format: 1,
    geometry: 'column',
    ground: { layers: [{ material: 'soil', thickness: 1, divisions: 20 }] },
    materials: { soil: { lambda, G, permeability: 1, biot: { alpha: 1, modulus: 10 } } },
    water: { viscosity: 1 },
    stages: [{ duration: 0.1, steps: 100 / flowSteps, loads: [{ on: 'top', pressure: 1 }] }],
    probes: [
      { name: 'top', at: [0] },
      { name: 'base', at: [-1] },
    ],
    output: { times: [0.1] },
    method: {
      formulation: { id: 'total-pressure', stabilised: false },
      scheme: { id: multirateContent.id, flowSteps, coupled },
    },
  });
const basePressure = (solution: Solution): number => 1000 * solution.series('base', 'excessPressure')[0];

const COLUMN_TABLE: [flowSteps: number, coupled: boolean, pressure: number, settlement: number][] = [
  [1, true, 0.55307, 0.215417],
  [5, true, 0.553765, 0.215188],
  [10, true, 0.554625, 0.214908],
  [1, false, 0.55357, 0.214854],
  [5, false, 0.556323, 0.212332],
  [10, false, 0.55989, 0.20909],
];

function columnChecks(): Check[] {
  const { solvesOf = {} } = column(SOIL, 5, false).stats;
  return [
    ...COLUMN_TABLE.flatMap(([flowSteps, coupled, pressure, settlement]) => {
      const [solution, name] = [column(SOIL, flowSteps, coupled), nameOf(coupled, flowSteps)];
      return [
        within(`${name}: base pressure`, basePressure(solution), pressure, 'Pa', 5e-6),
        within(`${name}: settlement`, solution.series('top', 'settlement')[0] / 1000, settlement, 'm', 5e-6),
      ];
    }),
    near('In turn, m = 5: Stokes solves', solvesOf['u, xi'], 20, '', 0),
    near('In turn, m = 5: diffusion solves', solvesOf.p, 100, '', 0),
  ];
}

/** The factor that a refusal or a failure gives for the growth. */
function reportedGrowth(kind: typeof InputError | typeof SolveError, work: () => unknown): number {
  try {
    work();
    return NaN;
  } catch (error) {
    if (!(error instanceof kind)) throw error;
    return Number(/diverges.*?(\d+\.\d+)/.exec(error.message)?.[1]);
  }
}

function divergence(): Check[] {
  const unchecked = (): unknown =>
    withScope((scope) => {
      const elements = benchElements(boxMesh([[0, 1], evenLines(0, 1, 20)], 'quad9'), UNSTABLE);
      const { site } = elements;
      const loads = [
        { nodal: { u: pressureForces(site.U, site.stations(site.mesh.boundaries.top), () => 1) }, factor: () => 1 },
      ];
      const system = benchSystem(elements, { u: ['bottom'], ux: ['left', 'right'], p: ['top'] }, { loads }, scope);
      const scheme = multirateContent.create({ flowSteps: 1, coupled: false });
      return march(system, scheme, { time: 0, z: system.enter({}) }, { end: 0.1, steps: 100 }, scope);
    });
  return [
    near(
      'ν = 0.25, in turn: refused, for a growth of',
      reportedGrowth(InputError, () => column(UNSTABLE, 1, false)),
      1.54,
      '',
      0.005,
    ),
    atLeast('The same without the check: stopped, at a growth of', reportedGrowth(SolveError, unchecked), 1),
    within('ν = 0.25, coupled: base pressure', basePressure(column(UNSTABLE, 1, true)), 0.55307, 'Pa', 5e-6),
  ];
}

/** A free square under an all-round pressure of 0.7, with the source 1 + x, whose integral is 1.5. */
function invariants(coupled: boolean, flowSteps: number): Check[] {
  const [elements, { lambda, G, alpha, storage }, [end, steps]] = [benchElements(unitSquare(4), SOIL), SOIL, [4e-3, 4]];
  const [{ site, Xi }, stations] = [elements, [...cellStations(elements.site.mesh, 3)]];
  const integral = (space: FieldSpace, values: Float64Array): number =>
    stations.reduce((sum, station) => sum + station.volume * valueAt(space, values, station)[0], 0);
  const u = pressureForces(site.U, site.stations(ALL_SIDES.flatMap((name) => site.mesh.boundaries[name])), () => 0.7);
  const loads = [{ nodal: { u, p: volumeLoad(site.P, stations, ({ point }) => [1 + point[0]]) }, factor: () => 1 }];
  // The load is balanced, so these three supports carry nothing and only pick one of the rigid motions.
  const pin = (motion: Constraints): void => void motion.hold([0]).hold([8], 1);
  const { xi, p } = withScope((scope) => {
    const system = benchSystem(elements, {}, { loads, pin }, scope);
    const scheme = multirateContent.create({ flowSteps, coupled });
    return system.leave(march(system, scheme, { time: 0, z: system.enter({}) }, { end, steps }, scope).z);
  });
  const [kappa1, kappa2, kappa3] = [alpha, lambda, storage].map((x) => x / (alpha ** 2 + lambda * storage));
  const [total, seen] = [integral(Xi, xi), 1.5 * (coupled ? end : end - end / steps)];
  return [
    near(`${nameOf(coupled, flowSteps)}: ∫η`, (integral(site.P, p) - kappa1 * total) / kappa2, 1.5 * end, '', 1e-9),
    near(
      `${nameOf(coupled, flowSteps)}: ∫ξ`,
      total,
      (2 * G * kappa1 * seen + 2 * 0.7) / (2 + 2 * G * kappa3),
      '',
      1e-9,
    ),
  ];
}

const TEST: Constants = { lambda: 1.43e-4, G: 3.57e-5 / 2, alpha: 0.83, storage: 1e-5, mobility: 1e-5 };
const TEST_TERMS: Term[] = [
  { at: (x, y) => [x ** 2 / 2, y ** 2 / 2, 0], factor: (t) => t, rate: () => 1 },
  { at: (x, y) => [0, 0, Math.sin(x + y)], factor: Math.exp, rate: Math.exp },
];

/** For m = 1 and 5. */
function firstTest(cells: number, end = 1e-5, steps = 10): Errors[] {
  const exact = new Manufactured(benchElements(unitSquare(cells), TEST), TEST, TEST_TERMS);
  const held = { ux: ['left', 'right'], uz: ['bottom', 'top'], p: ALL_SIDES };
  return [1, 5].map((flowSteps) =>
    exact.run(held, multirateContent.create({ flowSteps, coupled: true }), end, steps / flowSteps, 'projected'),
  );
}

const rates = (errors: readonly Errors[], label: string): Check[] => [
  within(`${label}: order of u in H¹`, orderOf(errors.map(({ uH1 }) => uH1)), 2.51, '', 0.05),
  within(`${label}: order of p in L²`, orderOf(errors.map(({ p }) => p)), 2, '', 0.05),
];

const FIRST_TEST = [
  ['uH1', 'u in H¹', [9.219, 1.614, 0.2833]],
  ['u', 'u in L²', [0.3345, 0.04108, 0.005115]],
  ['p', 'p in L²', [3.192e-3, 7.87e-4, 1.953e-4]],
] as const;

function convergence(): Check[] {
  const byMesh = [8, 16, 32].map((cells) => firstTest(cells));
  const five = byMesh.map((own) => own[1]);
  const gaps = byMesh.flatMap(([one, other]) => FIRST_TEST.map(([key]) => Math.abs(one[key] / other[key] - 1)));
  return [
    ...FIRST_TEST.flatMap(([key, words, wanted]) =>
      wanted.map((error, k) => near(`${8 << k} cells: ${words}`, five[k][key], error, '', 0.05)),
    ),
    ...rates(five.slice(0, 2), '8 to 16 cells'),
    ...rates(five, '16 to 32 cells'),
    atMost('Largest share by which m = 1 and m = 5 differ', Math.max(...gaps), 1e-3),
  ];
}

export const MULTIRATE_CASES: readonly VerificationCase[] = [
  {
    id: 'multirate-content',
    title: 'Multirate on water content: a column, its solves, its invariants and its divergence',
    reference: `${REFERENCE}; their Lemma 3.2`,
    isLong: false,
    run: () => [
      ...columnChecks(),
      ...[true, false].flatMap((coupled) => [1, 5].flatMap((flowSteps) => invariants(coupled, flowSteps))),
      ...divergence(),
    ],
  },
  {
    id: 'multirate-content-orders',
    title: 'Multirate on water content: the first test of Ge and Fu',
    reference: REFERENCE,
    isLong: false,
    run: convergence,
  },
  {
    id: 'multirate-content-fine',
    title: 'Multirate on water content: the first test on a fine mesh, and to its end',
    reference: REFERENCE,
    isLong: true,
    run: () => [
      ...rates(
        [32, 64].map((cells) => firstTest(cells)[1]),
        '32 to 64 cells',
      ),
      ...firstTest(8, 1, 100).map(({ uH1 }, k) => near(`At t = 1, m = ${k ? 5 : 1}: u in H¹`, uH1, 25.06, '', 0.05)),
    ],
  },
];
