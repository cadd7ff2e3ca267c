// Almani, Kumar and Wheeler (2023) give no data from which their field case could be built, so these stand in for it.
import { addScaled, largestOf } from '../../linalg/vector.ts';
import type { ModelFiles } from '../../model/file-references.ts';
import { parseModel } from '../../model/parse.ts';
import type { ModelInput } from '../../model/schema.ts';
import { MOST_FLOW_STEPS, STRESS_CONTRACTION } from '../../schemes/multirate-fixed-stress.ts';
import { mostFlowSteps } from '../../schemes/stabilisation.ts';
import { atLeast, atMost, type Check, near, type VerificationCase, within } from '../check.ts';
import { type Solution, solve } from '../solve.ts';
import { RT0 } from './l-shape.ts';
import { WITHIN_FIRST_STEP } from './sudden-load.ts';

type Load = NonNullable<ModelInput['stages'][0]['loads']>[0];
type Scheme = NonNullable<ModelInput['method']>['scheme'];

const multirate = (flowSteps: number, stabilisation = 'lambda'): Scheme => ({
  id: 'multirate-fixed-stress',
  flowSteps,
  stabilisation,
});

/** Over 64 steps of flow, `perStep` to each step. With a width, half of the top is loaded. */
function twoLayers(scheme: Scheme, perStep = 1, width?: number): Solution {
  const layers = ['upper', 'lower'].map((material) => ({ material, thickness: 0.5, divisions: width ? 4 : 20 }));
  const [across, x] = width ? [[0], [0, width / 2] as [number, number]] : [[]];
  return solve({
    format: 1,
    geometry: width ? 'plane-strain' : 'column',
    ground: { layers, ...(width && { width, divisions: [6] }) },
    materials: {
      upper: { lambda: 1, G: 1, permeability: 1, biot: { alpha: 1, modulus: 1 / 2 } },
      lower: { lambda: 100, G: 50, permeability: 0.01, biot: { alpha: 0.8, modulus: 1 / 0.02 } },
    },
    water: { viscosity: 1 },
    stages: [
      { duration: 0.4, steps: 64 / perStep, loads: [{ on: 'top', x, pressure: 1, history: WITHIN_FIRST_STEP }] },
    ],
    probes: [0, -0.5125].map((z) => ({ name: z ? 'cell 20' : 'top', at: [...across, z] })),
    output: { times: [0.4] },
    method: { formulation: RT0, scheme },
  });
}

const p20 = (run: Solution): number => 1000 * run.series('cell 20', 'excessPressure')[0];
const solvesOf = ({ stats }: Solution, field: string): number => stats.solvesOf?.[field] ?? NaN;

/** Between the last frames of two runs, as a share of each field. */
export function gapBetween(a: Solution, b: Solution): number {
  const gaps = (['displacement', 'excessPressure', 'darcyFlux'] as const).map((name) => {
    const [x, y] = [a, b].map(({ frames }) => frames.at(-1)?.fields[name]?.values ?? Float64Array.of(NaN));
    return largestOf(addScaled(x.slice(), y, -1)) / largestOf(y);
  });
  return Math.max(...gaps);
}

const TABLE = [
  { q: 1, pressure: 0.038405, settlement: 0.165285, solves: 444 },
  { q: 2, pressure: 0.038876, settlement: 0.165236, solves: 259 },
  { q: 4, pressure: 0.039842, settlement: 0.165134, solves: 139 },
  { q: 8, pressure: 0.041876, settlement: 0.164921, solves: 77 },
  { q: 16, pressure: 0.04638, settlement: 0.164445, solves: 42 },
];

const PSI = 6894.757;
const DAY = 86_400;
const RESERVOIR_ROCK = { E: 1e5 * PSI, nu: 0.4, biot: { alpha: 0.6, modulus: PSI / 2e-5 } };

/** A box of 4 × 12 × 24 cells, with wells of a fixed rate. */
function reservoir(q: number): ModelInput {
  const well = (x: number, y: number, rate: number): Load => ({
    at: [x, y],
    well: { screen: [-55, -5], rate },
  });
  return {
    format: 1,
    geometry: '3d',
    ground: {
      width: 2400,
      length: 1200,
      divisions: [24, 12],
      layers: [{ material: 'rock', thickness: 60, divisions: 4 }],
    },
    materials: {
      rock: { ...RESERVOIR_ROCK, fromFile: { permeability: { file: 'field', grid: [24, 12, 4], unit: 'mD' } } },
    },
    water: { viscosity: 2e-3 },
    boundaries: { top: { flow: 'sealed' } },
    stages: [
      {
        duration: 192 * DAY,
        steps: 192 / q,
        loads: [well(350, 250, -4e-3), well(2050, 950, -4e-3), well(1250, 650, 6e-3)],
      },
    ],
    output: { times: [192 * DAY] },
    method: { formulation: RT0, scheme: multirate(q) },
  };
}

/** Log-normal about 50 mD, from a fixed seed, within the paper's range. */
function permeabilities(count: number): number[] {
  let seed = 2023;
  const uniform = (): number => (seed = (seed * 16807) % 2147483647) / 2147483647;
  return Array.from({ length: count }, () => {
    const normal = Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
    return Math.min(4163, Math.max(0.002122, 50 * Math.exp(1.5 * normal)));
  });
}

export const MULTIRATE_COLUMN: VerificationCase = {
  id: 'multirate-column',
  title: 'Single-rate and multirate fixed stress on two layers',
  reference: 'Almani, Kumar and Wheeler (2023), with figures computed independently for this column',
  isLong: false,
  run() {
    const [runs, euler] = [TABLE.map(({ q }) => twoLayers(multirate(q), q)), twoLayers('monolithic')];
    const uniform = twoLayers(multirate(1, 'uniform'));
    const byRate = TABLE.flatMap(({ q, pressure, settlement, solves }, i): Check[] => {
      const run = runs[i];
      const misses = [euler, twoLayers('monolithic', q)].map((other) => Math.abs(p20(other) - pressure));
      return [
        within(`q = ${q}: pressure in cell 20`, p20(run), pressure, 'Pa', 2e-6),
        within(`q = ${q}: settlement`, run.series('top', 'settlement')[0] / 1000, settlement, 'm', 2e-6),
        ...(q > 1 ? [atLeast(`q = ${q}: backward Euler misses by`, Math.min(...misses), 2e-4, 'Pa')] : []),
        near(`q = ${q}: solves of the skeleton`, solvesOf(run, 'u'), solves, '', 0.15),
        near(`q = ${q}: solves of the flow to each`, solvesOf(run, 'p') / solvesOf(run, 'u'), q, '', 0),
        atMost(`q = ${q}: worst contraction`, run.stats.measures?.[STRESS_CONTRACTION] ?? NaN, 0.04),
      ];
    });
    return [
      atMost('q = 1 against backward Euler, column', gapBetween(runs[0], euler), 1e-6),
      atMost(
        'q = 1 against backward Euler, plane strain',
        gapBetween(twoLayers(multirate(1), 8, 1), twoLayers('monolithic', 8, 1)),
        1e-6,
      ),
      ...byRate,
      atLeast('Sweeps with one L over those with L by cell', solvesOf(uniform, 'u') / solvesOf(runs[0], 'u'), 20),
      near('Flow steps that the proof covers, column', runs[0].stats.measures?.[MOST_FLOW_STEPS] ?? NaN, 5, '', 1e-9),
      within("The same for the paper's rock", mostFlowSteps(parseModel(reservoir(1)).soils), 16.87, '', 0.005),
    ];
  },
};

export const MULTIRATE_RESERVOIR: VerificationCase = {
  id: 'multirate-reservoir',
  title: 'Multirate fixed stress on a random reservoir, a stand-in for the Brugge field',
  reference: 'The trend of Almani, Kumar and Wheeler (2023), with their rock',
  isLong: true,
  run() {
    const files = { values: () => new Map([['', permeabilities(24 * 12 * 4)]]) } as unknown as ModelFiles;
    const counts = [1, 2, 4, 8].map((q) => solvesOf(solve(reservoir(q), { files }), 'u'));
    return [
      ...[1, 2, 3].map((i) => atMost(`Solves of the skeleton, q = ${2 ** i}`, counts[i], counts[i - 1] - 1)),
      atLeast('Share saved at q = 8', 1 - counts[3] / counts[0], 0.7),
    ];
  },
};
