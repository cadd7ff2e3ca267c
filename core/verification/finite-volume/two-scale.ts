// The first test of Daïm et al. (2009): a reservoir ω = [1/3, 2/3]² within a clamped unit square, with
//   p = 1e4 a(x) a(z) cos t in ω,   u = 100 b(x) b(z) cos t (1, 1),   a = (x − 1/3)² (x − 2/3)²,   b = (x² − x)²
// The ground around ω drains so freely that it holds no pressure.
import { type Analysis, prepareAnalysis } from '../../analysis/prepare.ts';
import { chooseMethod } from '../../analysis/registry.ts';
import { runAnalysis } from '../../analysis/run.ts';
import { cellStations, traceIn } from '../../fem/cell-stations.ts';
import { productOnce } from '../../linalg/matrix.ts';
import { withScope } from '../../linalg/scope.ts';
import { joinBlocks, joinVectors } from '../../linalg/solver.ts';
import { addScaled, largestOf } from '../../linalg/vector.ts';
import { boxMesh } from '../../mesh/box.ts';
import { nodesOf } from '../../mesh/cells.ts';
import { boundsOf, type Mesh, nodeCount } from '../../mesh/mesh.ts';
import { parseModel } from '../../model/parse.ts';
import type { ModelInput } from '../../model/schema.ts';
import { displacementSpace } from '../../physics/cell-pressure.ts';
import { atRest, type NodalState, type Solution as State } from '../../physics/solution.ts';
import type { RunObserver } from '../../results/types.ts';
import { factorSolid } from '../../schemes/iterated-split.ts';
import { atLeast, atMost, type Check, near, orderOf, type VerificationCase, within } from '../check.ts';
import { directSolves } from '../march.ts';

type Scheme = { id: string; [option: string]: unknown };
interface Setting {
  readonly compressibility?: number;
  readonly cells?: number;
  readonly period?: number;
  readonly end?: number;
}

interface Result {
  readonly mesh: Mesh;
  readonly time: number;
  readonly nodal: NodalState;
  /** In the last period. */
  readonly iterations: number;
  readonly failure?: string;
}

const [LAME, POROSITY, MOBILITY] = [2, 0.3, 0.01];
const PAPER = { tolerance: 1e-6, referencePressure: 1 };
const CG = { id: 'two-scale-cg', ...PAPER };
const staggered = (rockCompressibility: number): Scheme => ({
  id: 'two-scale-staggered',
  ...PAPER,
  rockCompressibility,
  relaxation: 0,
});

/** The formulas of w² and its two derivatives, where w = (s − low)(s − high). */
function bump(s: string, low: number, high: number): string[] {
  const [w, slope] = [`((${s} - ${low}) * (${s} - ${high}))`, `(2 * ${s} - ${low + high})`];
  return [`${w}^2`, `(2 * ${w} * ${slope})`, `(2 * ${slope}^2 + 4 * ${w})`];
}

function loadsFor(compressibility: number): NonNullable<ModelInput['stages'][0]['loads']> {
  const product = (size: number, low: number, high: number) => (i: number, j: number) =>
    `(${size} * ${bump('x', low, high)[i]} * ${bump('(z + 1)', low, high)[j]})`;
  const [p, u] = [product(1e4, 1 / 3, 2 / 3), product(100, 0, 1)];
  const inside = (formula: string): string => `(abs(x - 0.5) < 1/6 ? (abs(z + 0.5) < 1/6 ? ${formula} : 0) : 0)`;
  const force = (i: number, j: number): string =>
    `${inside(p(i, j))} - ${LAME} * (3 * ${u(2 * i, 2 * j)} + ${u(2 * j, 2 * i)} + 2 * ${u(1, 1)})`;
  return [
    { bodyForce: [force(1, 0), force(0, 1)], history: 'cos(t)' },
    { source: inside(`${POROSITY * compressibility} * ${p(0, 0)} + ${u(1, 0)} + ${u(0, 1)}`), history: '-sin(t)' },
    { source: inside(`${-MOBILITY} * (${p(2, 0)} + ${p(0, 2)})`), history: 'cos(t)' },
  ];
}

/** At t = 0, at the centre of each cell's square. */
function exactPressures(mesh: Mesh): Float64Array {
  const a = (s: number): number => Math.min(0, (s - 1 / 3) * (s - 2 / 3)) ** 2;
  return Float64Array.from(mesh.blocks[0].regions, (_, cell) => {
    const { low, high } = boundsOf(mesh, nodesOf(mesh.blocks[0], cell));
    return 1e4 * a((low[0] + high[0]) / 2) * a(1 + (low[1] + high[1]) / 2);
  });
}

function meshOf(cells: number): Mesh {
  const lines = Array.from({ length: cells + 1 }, (_, i) => i / cells);
  const mesh = boxMesh([lines, lines.map((z) => z - 1)], 'tri6');
  const regions = Int32Array.from(exactPressures(mesh), (p) => Number(p === 0));
  return { ...mesh, blocks: [{ ...mesh.blocks[0], regions }] };
}

/** The exact pressure at the centres, with the displacement that balances it. */
function startOf({ site, model, families }: Analysis): State {
  const { mesh } = site;
  const solution = atRest(site, 3);
  solution.nodal = solution.settled = { ...solution.nodal, cellPressure: exactPressures(mesh) };
  withScope((scope) => {
    const phase = families[0].discretisation.open(model.stages[1], solution, scope).phase(0, scope);
    const [{ system }, { z }] = [phase, phase.enter(0, false)];
    const [u] = system.fields;
    const forces = addScaled(
      system.load(0, 'after').subarray(0, u.size),
      productOnce(joinBlocks(system.stiffness, [u], system.fields), z),
      -1,
    );
    const moved = factorSolid(system, directSolves(scope), scope).solve(forces);
    solution.nodal = solution.settled = phase.preview({ time: 0, z: joinVectors([moved, z.subarray(u.size)]) });
  });
  return solution;
}

/** Prepared once for all schemes, since the formulas of the loads take long to integrate. */
function reservoir({ compressibility = 1, cells = 30, period = 0.01, end = 1 }: Setting): (scheme: Scheme) => Result {
  const rock = {
    lambda: LAME,
    G: LAME,
    porosity: POROSITY,
    biot: { alpha: 1, modulus: 1 / (POROSITY * compressibility) },
  };
  const open = { support: 'fixed', flow: 'drained' } as const;
  const input: ModelInput = {
    format: 1,
    geometry: 'plane-strain',
    ground: { width: 1, layers: ['reservoir', 'around'].map((material) => ({ material, thickness: 0.5 })) },
    materials: {
      reservoir: { ...rock, permeability: 1e-3 * MOBILITY },
      around: { ...rock, permeability: 1e9 * MOBILITY },
    },
    boundaries: { top: open, bottom: open, sides: open },
    stages: [
      { analysis: 'undrained' },
      { duration: end, steps: Math.round(end / period), loads: loadsFor(compressibility) },
    ],
    output: { frames: 1 },
    method: { formulation: 'finite-volume' },
  };
  const mesh = meshOf(cells);
  const from = { durations: [0], meshedStages: 2, nodes: nodeCount(mesh), solution: {} };
  const analysis = prepareAnalysis(parseModel(input), { mesh, from });
  from.solution = startOf(analysis);
  return (choice) => {
    const families = [{ ...analysis.families[0], scheme: chooseMethod('scheme', analysis.model, choice).product }];
    let [nodal, iterations] = [{} as NodalState, 0];
    const observer: RunObserver = {
      step: (record) => (iterations = record.couplingIterations),
      checkpoint: ({ solution }) => ({ nodal } = solution as State),
    };
    const { failure } = runAnalysis({ ...analysis, families }, observer, { threads: 1 });
    return { mesh, time: end, nodal, failure, iterations: failure ? Infinity : iterations };
  };
}

function pressureError({ mesh, nodal, time }: Result): number {
  const exact = exactPressures(mesh);
  return Math.hypot(...addScaled(nodal.cellPressure.slice(), exact, -Math.cos(time))) / Math.sqrt(exact.length);
}

function displacementError({ mesh, nodal: { ownDisplacement: u }, time }: Result): number {
  const space = displacementSpace(mesh, 1);
  let sum = 0;
  for (const station of cellStations(mesh, 5, false)) {
    const [{ places, shapes }, [x, z]] = [traceIn(space, station), station.point];
    const exact = 100 * (x * (x - 1) * z * (z + 1)) ** 2 * Math.cos(time);
    for (const axis of [0, 1])
      sum +=
        station.volume *
        Array.from(places).reduce((gap, place, i) => gap + shapes[i] * u[2 * place + axis], -exact) ** 2;
  }
  return Math.sqrt(sum);
}

function convergence(): Check[] {
  const [unstable, slow, stiff] = [0.4, 0.5, 0.05].map((compressibility) => reservoir({ compressibility }));
  const isReported = /after 0 s, the staggering diverged/.test(unstable(staggered(0)).failure ?? '');
  const { iterations } = stiff(CG);
  return [
    near('c = 0.4: plain staggering is reported as diverging in the first period', Number(isReported), 1, '', 0),
    atMost('c = 0.4: conjugate gradients', unstable(CG).iterations, 10),
    within('c = 0.4: staggering with c_r = 0.2', unstable(staggered(0.2)).iterations, 17, '', 4),
    atMost('c = 0.5: conjugate gradients', slow(CG).iterations, 9),
    atMost('c = 0.05: conjugate gradients', iterations, 13),
    atLeast('c = 0.05: conjugate gradients', iterations, 3),
  ];
}

const slowStaggering = (): Check[] => [
  within('c = 0.5: plain staggering', reservoir({ compressibility: 0.5 })(staggered(0)).iterations, 73, '', 15),
];

function accuracy(): Check[] {
  const [short, long] = [0.01, 0.1].map((period) => reservoir({ period }));
  const [iterated, whole] = [{ ...CG, tolerance: 1e-12 }, { id: 'monolithic' }].map(short);
  const gap = (name: string): number =>
    largestOf(addScaled(iterated.nodal[name].slice(), whole.nodal[name], -1)) / largestOf(whole.nodal[name]);
  const refined = [15, 30].map((cells, i) => reservoir({ cells, period: 0.01 / 4 ** i, end: 0.1 })(CG));
  return [
    atMost('Gap to backward Euler in pressure', gap('cellPressure'), 1e-8),
    atMost('Gap to backward Euler in displacement', gap('u'), 1e-8),
    near(
      'Pressure error with ten flow steps to a period',
      pressureError(long({ ...CG, substeps: 10 })),
      5.1e-4,
      '',
      0.1,
    ),
    near('The same of backward Euler with the short step', pressureError(whole), 1.9e-4, '', 0.1),
    near('The same with the long step', pressureError(long({ id: 'monolithic' })), 1.46e-3, '', 0.1),
    within('Order of the pressure', orderOf(refined.map(pressureError)), 2, '', 0.15),
    within('Order of the displacement', orderOf(refined.map(displacementError)), 2, '', 0.15),
  ];
}

const reference =
  'The first test of Daïm, Hilhorst, Laminie and Eymard (2009), recomputed with λ = μ = 2, φ = 0.3, κ/η = 0.01';

export const TWO_SCALE_CASES: readonly VerificationCase[] = [
  {
    id: 'two-scale-iterations',
    title: 'Staggering and conjugate gradients: iterations at T = 1',
    reference,
    isLong: false,
    run: convergence,
  },
  {
    id: 'two-scale-accuracy',
    title: 'Finite volumes on two time scales: errors and order',
    reference,
    isLong: false,
    run: accuracy,
  },
  {
    id: 'two-scale-slow',
    title: 'Plain staggering near its limit: iterations at T = 1',
    reference,
    isLong: true,
    run: slowStaggering,
  },
];
