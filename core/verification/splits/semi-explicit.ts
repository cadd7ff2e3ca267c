// The model problem and the brain section of Altmann and Deiml (2024), sections 5.1 and 5.2, and a column of their shale.
import { Matrix } from '../../linalg/matrix.ts';
import { withScope } from '../../linalg/scope.ts';
import { boxMesh } from '../../mesh/box.ts';
import { evenLines } from '../../mesh/spacing.ts';
import { apply, dot, invert, scale } from '../../model/dense.ts';
import type { ModelInput } from '../../model/schema.ts';
import { monolithic } from '../../schemes/monolithic.ts';
import { semiExplicit, sweepsFor } from '../../schemes/semi-explicit.ts';
import type { System } from '../../schemes/system.ts';
import { atLeast, atMost, type Check, near, orderOf, type VerificationCase, within } from '../check.ts';
import { attempt, type Solution } from '../solve.ts';
import { columnOf, distance, holds, march, newSolves, SHALE, unlessDiverged } from './bench.ts';
import { pressuresOf } from './classic.ts';

const A = scale(
  [
    [2, -1, 0],
    [-1, 2, -1],
    [0, -1, 2],
  ],
  1 / (2 - Math.SQRT2),
);
const couplingRow = (coupling: number): number[] => [2, 1, 2].map((x) => (x * Math.sqrt(coupling)) / 3);
const balanced = (coupling: number, p: number): Float64Array =>
  Float64Array.of(
    ...apply(
      invert(A),
      couplingRow(coupling).map((d) => 1 + d * p),
    ),
    p,
  );

/** Without sweeps, by backward Euler. */
function modelProblem(
  coupling: number,
  sweeps: number | undefined,
  size: number,
  steps: number,
): { z: Float64Array; solvesOf: Record<string, number> } {
  return withScope((scope) => {
    const [D, one] = [[couplingRow(coupling)], [[1]]].map((rows) => Matrix.dense(scope, rows));
    const system: System = {
      fields: [
        { name: 'u', size: 3, nodeOf: Int32Array.of(0, 1, 2), isAlgebraic: true },
        { name: 'p', size: 1, nodeOf: Int32Array.of(0) },
      ],
      mass: { p: { u: D, p: one } },
      stiffness: { u: { u: Matrix.dense(scope, A), p: D.transposed().times(-1) }, p: { p: one } },
      symmetric: true,
      load: (time) => Float64Array.of(1, 1, 1, Math.sin(time)),
      operators: {},
    };
    const solves = newSolves(scope);
    const scheme = sweeps === undefined ? monolithic.create({ theta: 1 }) : semiExplicit.create({ coupling, sweeps });
    const states = march(scheme(system, solves, scope), { time: 0, z: balanced(coupling, 1) }, size, steps);
    return { z: states[steps].z, solvesOf: solves.solvesOf };
  });
}

function exactAtOne(coupling: number): Float64Array {
  const a = 1 / (1 + dot(couplingRow(coupling), apply(invert(A), couplingRow(coupling))));
  const c = a / (1 + a * a);
  return balanced(coupling, (1 + c) * Math.exp(-a) + c * (a * Math.sin(1) - Math.cos(1)));
}

function onModelProblem(): Check[] {
  const name = (sweeps?: number): string => (sweeps ? `K = ${sweeps}` : 'backward Euler');
  const pressures = (label: string, size: number, steps: number, rows: [number | undefined, number][]): Check[] =>
    rows.map(([K, p]) => within(`${label}, ${name(K)}`, modelProblem(4.02, K, size, steps).z[3], p, '', 1e-9));
  const fromEuler = (coupling: number, K: number): number =>
    unlessDiverged(() =>
      distance(
        ...([K, undefined].map((own) => modelProblem(coupling, own, 1 / 300, 300).z) as [Float64Array, Float64Array]),
      ),
    ) ?? Infinity;
  const { solvesOf } = modelProblem(4.02, 0, 0.1, 1);
  return [
    ...[
      [0.05, 1],
      [0.56, 1],
      [1, 2],
      [1.98, 2],
      [2, 3],
      [2.8, 3],
      [4.02, 5],
      [10, 14],
      [100, 234],
    ].map(([coupling, K]) => near(`Sweeps for ω = ${coupling}`, sweepsFor(coupling), K, '', 0)),
    ...['u', 'p'].map((field) => near(`Solves for ${field} in a step, ω = 4.02`, solvesOf[field], 5, '', 0)),
    ...pressures('One step', 0.1, 1, [
      [1, 0.9181666742],
      [2, 1.0022359351],
      [3, 0.9720089205],
      [5, 0.978969401],
      [undefined, 0.9800028154],
    ]),
    ...pressures('p(1)', 1 / 300, 300, [
      [3, 0.8938034696],
      [5, 0.8937948207],
      [undefined, 0.8937909478],
    ]),
    ...[1.186, 2.913, 4.955, 7.465, 10.63].flatMap((limit, i) => [
      atMost(`K = ${i + 1}, 5 % below its limit: distance from backward Euler`, fromEuler(0.95 * limit, i + 1), 2e-3),
      holds(`K = ${i + 1}, 10 % above its limit: diverges`, fromEuler(1.1 * limit, i + 1) > 1e3),
    ]),
    ...[7.79e-4, 3.91e-4, 1.96e-4, 9.79e-5].map((error, i) => {
      const steps = 75 * 2 ** i;
      return near(
        `Error with ${steps} steps`,
        distance(modelProblem(4.02, 5, 1 / steps, steps).z, exactAtOne(4.02)),
        error,
        '',
        0.01,
      );
    }),
  ];
}

function onShale(): Check[] {
  const run = (steps: number, scheme: { id: string; sweeps?: number }): Solution =>
    attempt({ ...columnOf(SHALE, 10, steps), method: { scheme } });
  const [coarse, fine] = [400, 800].map((steps) =>
    distance(pressuresOf(run(steps, { id: 'semi-explicit' })), pressuresOf(run(steps, { id: 'monolithic' }))),
  );
  return [
    holds(
      'Shale column, K = 1: stopped as diverging',
      /diverged/.test(run(400, { id: 'semi-explicit', sweeps: 1 }).failure ?? ''),
    ),
    atLeast('Shale column: distance from backward Euler', fine, 1e-8),
    within('Shale column: its ratio as the step is halved', coarse / fine, 2, '', 0.3),
  ];
}

/** Half a ring, in changes from the steady state. Its outermost cells are a skin with the wall's conductance. */
function onRing(): Check[] {
  const skin = 0.001;
  const box = boxMesh([evenLines(0, Math.PI, 48), [-0.07 - skin, ...evenLines(-0.07, -0.015, 20)]], 'tri6', (row) =>
    Number(row === 0),
  );
  const at = box.coordinates;
  const coordinates = at.map((x, i) => (i % 2 ? x * Math.sin(at[i - 1]) : at[i + 1] * Math.cos(x)));
  const tissue = { lambda: 7.8e3, G: 3.3e3, biot: { alpha: 1, modulus: 2.2e4 }, permeability: 1.3e-15 };
  const model = (steps: number): ModelInput => ({
    format: 1,
    geometry: 'plane-strain',
    ground: {
      width: 0.14,
      divisions: [2],
      layers: [
        { material: 'tissue', thickness: 0.07 },
        { material: 'skin', thickness: skin },
      ],
    },
    materials: { tissue, skin: { ...tissue, permeability: 5e-10 * skin * 8.9e-4 } },
    water: { viscosity: 8.9e-4 },
    boundaries: { bottom: { flow: 'drained' } },
    stages: [{ duration: 600, steps, loads: [{ source: 'x^2 + (z + 0.045)^2 < 1e-4 ? 1.5e-4 : 0' }] }],
    output: { times: [600] },
  });
  const run = (steps: number, scheme: { id: string; sweeps?: number; theta?: number }): Solution =>
    attempt({ ...model(steps), method: { scheme } }, { mesh: { ...box, coordinates } });
  const reference = pressuresOf(run(400, { id: 'monolithic', theta: 0.5 }));
  return [
    holds('K = 1: stopped as diverging', /diverged/.test(run(400, { id: 'semi-explicit', sweeps: 1 }).failure ?? '')),
    ...[2, 3].map((sweeps) => {
      const errors = [50, 100].map((steps) =>
        distance(pressuresOf(run(steps, { id: 'semi-explicit', sweeps })), reference),
      );
      return within(`K = ${sweeps}: order in time`, orderOf(errors), 1, '', 0.2);
    }),
  ];
}

export const SEMI_EXPLICIT: readonly VerificationCase[] = [
  {
    id: 'semi-explicit',
    title: 'The damped semi-explicit split: sweeps, stability limits and order',
    reference: 'The model problem of Altmann and Deiml (2024): its exact solution and an independent program',
    isLong: false,
    run: () => [...onModelProblem(), ...onShale()],
  },
  {
    id: 'semi-explicit-ring',
    title: 'The damped semi-explicit split on a ring of brain tissue with a source',
    reference: 'The trends of Altmann and Deiml (2024), section 5.2',
    isLong: true,
    run: onRing,
  },
];
