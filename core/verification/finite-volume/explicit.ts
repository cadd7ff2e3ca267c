// The examples of Torabi et al. (2020) with L = c_v = q = 1, run as models.
import { prepareAnalysis } from '../../analysis/prepare.ts';
import { spectralLine } from '../../fem/spectral-line.ts';
import { Matrix } from '../../linalg/matrix.ts';
import { withScope } from '../../linalg/scope.ts';
import { addScaled, largestOf } from '../../linalg/vector.ts';
import { parseModel } from '../../model/parse.ts';
import type { ModelInput } from '../../model/schema.ts';
import type { Solution } from '../../physics/solution.ts';
import { threeStep } from '../../schemes/three-step.ts';
import { atLeast, type Check, near, type VerificationCase, within } from '../check.ts';
import { directSolves } from '../march.ts';
import { attempt, solve } from '../solve.ts';

interface Setting {
  readonly isSpectral?: boolean;
  readonly isHaversine?: boolean;
  readonly mass?: string;
  readonly variant?: string;
  readonly guard?: boolean;
}

const PERIOD = 0.1;

function column(end: number, step: number, setting: Setting): ModelInput {
  const { isSpectral, isHaversine, mass = 'lumped', variant = 'paper', guard = true } = setting;
  const [history, steps] = [isHaversine ? `sin(pi * t / ${PERIOD})^2` : undefined, Math.round(end / step)];
  return {
    format: 1,
    geometry: 'column',
    ground: { layers: [{ material: 'soil', thickness: 1, divisions: isSpectral ? 15 : 20 }] },
    materials: { soil: { E: 1, nu: 0, cv: 1 } },
    water: { bulkModulus: 'incompressible' },
    stages: [{ duration: steps * step, steps, loads: [{ on: 'top', pressure: 1, history }] }],
    probes: [{ name: 'base', at: [-1] }],
    output: { frames: 1 },
    method: {
      formulation: { id: 'pressure-column', mass, ...(isSpectral && { degree: 4, evenDegree: 2 }) },
      scheme: { id: 'three-step', variant, guard },
    },
  };
}

/** At the elements' own points, from the base upward. */
const pressures = (...given: Parameters<typeof column>): Float64Array =>
  (solve(column(...given), { threads: 1 }).checkpoint?.solution as Solution).nodal.linePressure;

function series(depth: number, time: number, isHaversine?: boolean): number {
  const omega = (2 * Math.PI) / PERIOD;
  let sum = 0;
  for (let odd = 1; odd < 8000; odd += 2) {
    const rate = ((odd * Math.PI) / 2) ** 2;
    const decay = Math.exp(-rate * time);
    const wave = rate * Math.sin(omega * time) + omega * (decay - Math.cos(omega * time));
    const mode = isHaversine ? ((omega / 2) * wave) / (rate ** 2 + omega ** 2) : decay;
    sum += (4 / (odd * Math.PI)) * mode * Math.sin((odd * Math.PI * depth) / 2);
  }
  return sum;
}

function errorAt(end: number, setting: Setting): number {
  const degrees = setting.isSpectral
    ? Array.from({ length: 15 }, (_, i) => (i % 2 ? 2 : 4))
    : new Array<number>(20).fill(1);
  const heights = [
    0,
    ...degrees.flatMap((degree, i) =>
      spectralLine(degree)
        .points.slice(1)
        .map((x) => (i + x) / degrees.length),
    ),
  ];
  const computed = pressures(end, setting.isSpectral ? 2e-5 : 1e-4, setting);
  return largestOf(computed.map((p, i) => p - series(1 - heights[i], end, setting.isHaversine)));
}

function oneStep(): number {
  return withScope((scope) => {
    const blocks = { p: { p: Matrix.dense(scope, [[1]]) } };
    const fields = [{ name: 'p', size: 1, nodeOf: new Int32Array(1) }];
    const system = {
      fastestDecay: 1,
      fields,
      mass: blocks,
      stiffness: blocks,
      symmetric: true,
      load: () => new Float64Array(1),
      operators: {},
    };
    const integrator = threeStep.create({ variant: 'paper', guard: true })(system, directSolves(scope), scope);
    return integrator.step({ time: 0, z: Float64Array.of(1) }, { size: 1, end: 1 }).z[0];
  });
}

function stability(): Check[] {
  const peakPascals = (courant: number, variant: string): number =>
    1e3 *
    largestOf(
      Float64Array.from(
        attempt(column(0.9, courant / 400, { variant, guard: false })).history('base', 'excessPressure'),
      ),
    );
  return [
    within('One step on P′ = −P', oneStep(), 1 / 3, '', 1e-14),
    within('Largest pressure at Cr = 0.62', largestOf(pressures(0.9, 0.62 / 400, {})), 0.138, '', 0.001),
    atLeast('Forward Euler at Cr = 0.62', peakPascals(0.62, 'euler'), 1e6),
    atLeast('Three steps at Cr = 0.64', peakPascals(0.64, 'paper'), 1e6),
  ];
}

function timeErrors(): Check[] {
  const steady = pressures(0.1, 1e-5, {});
  const rows: [string, Setting, number[]][] = [
    ['Constant load', {}, [7.55e-8, 9.29e-9, 1.15e-9]],
    ['Constant load, Euler', { variant: 'euler' }, [1.33e-3, 6.65e-4]],
    ['Haversine', { isHaversine: true }, [4.49e-5, 1.12e-5, 2.77e-6]],
    ['Haversine, third-order', { isHaversine: true, variant: 'third-order' }, [1.43e-6, 1.7e-7, 2.09e-8]],
  ];
  return rows.flatMap(([name, setting, errors]) => {
    const fine = setting.isHaversine ? pressures(0.1, 1e-5, setting) : steady;
    return errors.map((expected, i) => {
      const gap = addScaled(pressures(0.1, 1e-3 / 2 ** i, setting), fine, -1);
      return near(`${name}, Δt = ${1e-3 / 2 ** i}`, largestOf(gap), expected, '', 0.05);
    });
  });
}

const TABLE = [
  { isSpectral: false, mass: 'lumped', fastest: 1597.53, errors: [6.086e-4, 8.668e-5, 1.177e-3, 1.219e-3] },
  { isSpectral: false, mass: 'consistent', fastest: 4777.87, errors: [1.032e-3, 2.287e-4, 1.181e-3, 1.225e-3] },
  { isSpectral: true, mass: 'lumped', fastest: 39861.8, errors: [1.364e-6, 4.413e-8, 4.184e-5, 4.011e-5] },
  { isSpectral: true, mass: 'consistent', fastest: 64148.5, errors: [3.323e-7, 1.085e-8, 9.001e-6, 8.689e-6] },
];
const ENDS = [0.1, 0.9, PERIOD / 2, PERIOD];

/** The long ones are the 45 000 steps of the spectral elements to T = 0.9. */
function againstSeries(isLong: boolean): Check[] {
  return TABLE.flatMap(({ errors, isSpectral, mass }) =>
    ENDS.flatMap((end, i) => {
      if ((isSpectral && i === 1) !== isLong) return [];
      const label = `${isSpectral ? 'Spectral' : 'Linear'}, ${mass}, ${i > 1 ? 'haversine' : 'constant load'}, T = ${end}`;
      return near(
        label,
        errorAt(end, { isSpectral, mass, isHaversine: i > 1 }),
        errors[i],
        '',
        isSpectral ? 0.1 : 0.02,
      );
    }),
  );
}

function eigenvalues(): Check[] {
  return TABLE.flatMap(({ isSpectral, mass, fastest }) => {
    const { unknowns, quickestResponse } = prepareAnalysis(parseModel(column(1e-5, 1e-5, { isSpectral, mass })))
      .families[0].discretisation;
    const name = `${isSpectral ? 'Spectral' : 'Linear'}, ${mass}`;
    return [
      near(`${name}: nodes`, unknowns, isSpectral ? 47 : 21, '', 0),
      near(`${name}: Λmax`, 1 / quickestResponse, fastest, '1/s', 1e-3),
    ];
  });
}

const reference = 'The examples of Torabi, Pastor and Martín Stickle (2020), recomputed with L = c_v = q = 1';

export const EXPLICIT_CASES: readonly VerificationCase[] = [
  {
    id: 'three-step-stability',
    title: 'Three-step scheme: limits of stability',
    reference,
    isLong: false,
    run: () => [...stability(), ...eigenvalues()],
  },
  { id: 'three-step-order', title: 'Three-step scheme: error in time', reference, isLong: false, run: timeErrors },
  {
    id: 'three-step-series',
    title: 'Three-step scheme: error against the series',
    reference,
    isLong: false,
    run: () => againstSeries(false),
  },
  {
    id: 'three-step-late',
    title: 'Three-step scheme: spectral elements late in consolidation',
    reference,
    isLong: true,
    run: () => againstSeries(true),
  },
];
