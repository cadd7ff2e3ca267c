// The cyclic strip load of Kolesov and Vabishchevich, section 8, on N × N squares cut into triangles.
import { cellStations, distanceOver, valueAt } from '../../fem/cell-stations.ts';
import { Space } from '../../fem/space.ts';
import { type Matrix, productOnce } from '../../linalg/matrix.ts';
import { joinVectors } from '../../linalg/solver.ts';
import { addScaled, dot, largestOf } from '../../linalg/vector.ts';
import { boxMesh } from '../../mesh/box.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { evenLines } from '../../mesh/spacing.ts';
import { parseModel } from '../../model/parse.ts';
import type { ModelInput } from '../../model/schema.ts';
import { combine } from '../../schemes/bdf-weights.ts';
import { couplingNumber } from '../../schemes/coupling-number.ts';
import { SplitRows } from '../../schemes/split-rows.ts';
import { EIGENVALUE, threeLevel } from '../../schemes/three-level.ts';
import { atMost, type Check, near, orderOf, type VerificationCase, within } from '../check.ts';
import { attempt, type Solution } from '../solve.ts';
import { holds, march, newSolves, withSystem } from './bench.ts';
import { pressuresOf } from './classic.ts';

type Choice = { id: string; theta?: number; splitting?: string };

/** Storages in 1/GPa; the eigenvalue at N = 20, as printed, and its bound; an unstable θ and a stable one. */
const SETS = [
  { storages: [54, 14], eigenvalue: 2.637, printed: 2.49, bound: 2.688, thetas: [1.6, 1.85] },
  { storages: [108, 24], eigenvalue: 1.331, printed: 1.25, bound: 1.357, thetas: [1.05, 1.2] },
  { storages: [216, 48], eigenvalue: 0.666, printed: 0.62, bound: 0.679, thetas: [0.75, 0.85] },
];
const FIELDS = ['excessPressure', 'fracturePressure'] as const;
const split = (splitting: string, theta = 1.85): Choice => ({ id: 'three-level', theta, splitting });
/** The errors of both pressures for steps of 0.02, 0.01 and 0.005. */
const ERRORS: [string, Choice, number[], number[]][] = [
  ['Coupled, θ = 1', { id: 'monolithic', theta: 1 }, [1.99e-5, 1e-5, 5.04e-6], [8.12e-5, 4.11e-5, 2.07e-5]],
  ['Coupled, θ = 0.5', { id: 'monolithic', theta: 0.5 }, [1.8e-7, 4.45e-8, 1.06e-8], [1.86e-6, 4.58e-7, 1.09e-7]],
  ['Incomplete', split('incomplete'), [3.06e-3, 1.54e-3, 7.7e-4], [1.43e-3, 7.2e-4, 3.61e-4]],
  ['Full', split('full'), [3.06e-3, 1.54e-3, 7.7e-4], [1.51e-3, 7.61e-4, 3.82e-4]],
];

/** The sealed strip needs a name of its own, so it takes "right", and "left" holds both sides. */
function stripMesh(cells: number): Mesh {
  const box = boxMesh([evenLines(0, 1, cells), evenLines(-1, 0, cells)], 'tri6');
  const {
    top: [top],
    left,
    right,
    bottom,
  } = box.boundaries;
  const facets = Array.from({ length: cells }, (_, i) => [...top.nodes.subarray(3 * i, 3 * i + 3)]);
  const [open, strip] = [false, true].map((isLoaded) => {
    const own = facets.filter(([, , middle]) => Math.abs(box.coordinates[2 * middle] - 0.5) < 0.1 === isLoaded);
    return [{ ...top, nodes: Int32Array.from(own.flat()) }];
  });
  return { ...box, boundaries: { top: open, right: strip, left: [...left, ...right], bottom } };
}

function stripModel({
  set = 0,
  exchange = 5e-10,
  duration = 0.5,
  size = 0.005,
  scheme = split('incomplete'),
}): ModelInput {
  const [pores, fractures] = SETS[set].storages.map((storage) => 1e-9 * storage);
  return {
    format: 1,
    geometry: 'plane-strain',
    ground: { width: 1, divisions: [2], cells: 'tri6', layers: [{ material: 'rock', thickness: 1 }] },
    materials: {
      rock: {
        lambda: 2.4e6,
        G: 4.2e6,
        permeability: 6.18e-15,
        biot: { alpha: 0.95, modulus: 1 / pores },
        fractures: { permeability: 27.2e-15, alpha: 0.12, storage: fractures, exchange },
      },
    },
    boundaries: { right: { support: 'free' } },
    stages: [
      { duration, steps: Math.round(duration / size), loads: [{ on: 'right', pressure: 1, history: 'sin(pi * t)' }] },
    ],
    probes: [
      { name: 'below', at: [0.5, -0.2] },
      { name: 'strip', at: [0.5, 0] },
    ],
    output: { times: [duration] },
    method: { formulation: { id: 'double-porosity', stabilised: false }, scheme },
  };
}

function onStrip(): Check[] {
  const mesh = stripMesh(20);
  const [P, stations] = [new Space(mesh, 'corners', 1), [...cellStations(mesh, 2)]];
  const run = (given: Parameters<typeof stripModel>[0]): Solution => attempt(stripModel(given), { mesh });
  const normOf = (p: Float64Array): number =>
    distanceOver(
      stations,
      (at) => valueAt(P, p, at),
      () => [0],
    );
  const gap = (a: Solution, b: Solution, field: (typeof FIELDS)[number]): number =>
    normOf(addScaled(pressuresOf(a, field).slice(), pressuresOf(b, field), -1));
  const reference = run({ size: 0.00125, scheme: { id: 'monolithic', theta: 0.5 } });
  const runs = ERRORS.map(([, scheme]) => [0.02, 0.01, 0.005].map((size) => run({ size, scheme })));
  const [together, apart] = ['incomplete', 'full'].map((splitting) => run({ exchange: 0, scheme: split(splitting) }));
  return [
    ...SETS.flatMap(({ eigenvalue, printed, bound, thetas }, set) => {
      const [unstable, stable] = thetas.map((theta) => run({ set, duration: 1, scheme: split('incomplete', theta) }));
      const [label, found] = [`Set ${set + 1}`, stable.stats.measures?.[EIGENVALUE] ?? NaN];
      return [
        near(`${label}: largest eigenvalue`, found, eigenvalue, '', 0.01),
        near(`${label}: against the paper's`, found, printed, '', 0.1),
        near(`${label}: its bound`, couplingNumber(parseModel(stripModel({ set }))), bound, '', 0.001),
        atMost(`${label}: against its bound`, found, bound),
        holds(`${label}, θ = ${thetas[0]}: stopped as diverging`, /diverged/.test(unstable.failure ?? '')),
        atMost(`${label}, θ = ${thetas[1]}: ‖p₁‖ at 1 s`, normOf(pressuresOf(stable)), 0.01, 'Pa'),
      ];
    }),
    ...FIELDS.flatMap((field, i) => [
      near(`‖p${'₁₂'[i]}‖`, normOf(pressuresOf(reference, field)), [0.138881, 0.066597][i], 'Pa', 1e-4),
      near(
        `p${'₁₂'[i]} under the strip`,
        1000 * reference.series('below', field)[0],
        [0.22151, 0.10972][i],
        'Pa',
        1e-4,
      ),
    ]),
    near('Settlement of the strip', reference.series('strip', 'settlement')[0], 2.0094e-5, 'mm', 1e-4),
    ...ERRORS.flatMap(([name, { theta }, ...expected], row) =>
      FIELDS.flatMap((field, i) => {
        const [label, errors] = [`${name}, p${'₁₂'[i]}`, runs[row].map((own) => gap(own, reference, field))];
        return [
          ...errors.map((error, k) =>
            near(`${label}: error with ${25 * 2 ** k} steps`, error, expected[i][k], 'Pa', 0.05),
          ),
          within(`${label}: order`, orderOf(errors), theta === 0.5 ? 2 : 1, '', theta === 0.5 ? 0.15 : 0.1),
        ];
      }),
    ),
    near('Full against incomplete, p₂', gap(runs[3][2], runs[2][2], 'fracturePressure'), 2.16e-5, 'Pa', 0.1),
    atMost('The same without exchange', gap(apart, together, 'fracturePressure'), 1e-13, 'Pa'),
  ];
}

/** The largest rise in the energy of the paper's lemma 1, over its first value. */
function energyRise(splitting: string, size: number): number {
  const input = stripModel({});
  const theta = (1 + couplingNumber(parseModel(input))) / 2;
  return withSystem({ ...input, stages: [{ duration: 1 }] }, stripMesh(10), (system, _, scope) => {
    const solves = newSolves(scope);
    const [rows, none] = [new SplitRows(system, solves, scope), system.load(0, 'after')];
    const [C, B] = [system.mass.p?.p, system.stiffness.p?.p] as Matrix[];
    const square = (matrix: Matrix, x: Float64Array): number => dot(x, productOnce(matrix, x));
    const moved = (p: Float64Array): Float64Array => rows.toEquilibrium(joinVectors([rows.solidOf(none), p]), none);
    const parts = splitting === 'full' ? system.operators.pressureParts : undefined;
    const implicit = (x: Float64Array): number =>
      parts?.reduce(
        (sum, { to }) =>
          sum +
          square(
            B,
            x.map((own, i) => (to[i] < 0 ? 0 : own)),
          ),
        0,
      ) ?? square(B, x);
    const start = rows.flowOf(none).map((_, i) => Math.sin(1e3 * i * i));
    const integrator = threeLevel.create({ theta, splitting })(system, solves, scope);
    const levels = march(integrator, { time: 0, z: joinVectors([moved(start), start]) }, size, 40).map(({ z }) =>
      rows.flowOf(z),
    );
    const energies = levels.slice(1).map((p, n) => {
      const [mean, rate] = [
        [0.5, 0.5],
        [-1 / size, 1 / size],
      ].map((weights) => combine(weights, [levels[n], p]));
      const stored = (2 * theta - 1) * square(C, rate) - square(system.stiffness.u?.u as Matrix, moved(rate));
      return square(B, mean) + (size / 2) * stored + (size ** 2 / 4) * (2 * implicit(rate) - square(B, rate));
    });
    return (
      Math.max(...energies.slice(1).map((energy, n) => energy - energies[n])) / largestOf(Float64Array.from(energies))
    );
  });
}

/** The time in linear solves, with the first steps' taken off. */
function costs(): Check[] {
  const mesh = stripMesh(110);
  const [coupled, ...splits] = [{ id: 'monolithic' }, split('incomplete'), split('full')].map((scheme) => {
    const [few, many] = [2, 42].map(
      (steps) => attempt(stripModel({ duration: 0.005 * steps, scheme }), { mesh, threads: 1 }).stats.phases.solve,
    );
    return many - few;
  });
  return splits.map((cost, i) => ({
    ...near(
      `${['Incomplete', 'Full'][i]} split: time of a step over a coupled one's`,
      cost / coupled,
      0.5,
      '',
      Infinity,
    ),
    criterion: 'reported only',
  }));
}

export const DOUBLE_POROSITY: readonly VerificationCase[] = [
  {
    id: 'double-porosity',
    title: 'A cyclic strip load on double porosity: the weighted scheme and both three-level splits',
    reference: 'Kolesov and Vabishchevich, section 8, and an independent program on the same mesh',
    isLong: false,
    run: () => [
      ...onStrip(),
      ...['incomplete', 'full'].flatMap((splitting) =>
        [1e-3, 1, 1e3].map((size) =>
          atMost(`Rise in energy, ${splitting}, step ${size}`, energyRise(splitting, size), 1e-12),
        ),
      ),
    ],
  },
  {
    id: 'double-porosity-cost',
    title: 'The cost of a three-level step on 12 321 vertices',
    reference: 'Kolesov and Vabishchevich, table 4',
    isLong: true,
    run: costs,
  },
];
