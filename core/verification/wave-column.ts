import { parseModel } from '../model/parse.ts';
import type { MaterialInput, ModelInput } from '../model/schema.ts';
import { beddedSoil } from './bedded-soil.ts';
import { type Check, follows, near, orderOf, type VerificationCase, within } from './check.ts';
import { type Solution, solve } from './solve.ts';
import { finiteColumn, halfSpace, type WaveColumn } from './wave-solutions.ts';

const [STEP, STEPS] = [5e-4, 800];
const COMMON = {
  height: 10,
  porosity: 0.33,
  density: 1670,
  fluidDensity: 1000,
  resistance: 9810 / 1e-2,
  force: 1e3,
  frequency: 20 * Math.PI,
};
const SAND: MaterialInput = { lambda: 8.375e6, G: 5.583e6, k: 1e-2, porosity: 0.33, grainDensity: 2000 };
const GRAINS = 3.6e10;
const SAND_ALPHA = 1 - (8.375e6 + (2 * 5.583e6) / 3) / GRAINS;
const SAND_COLUMN: WaveColumn = {
  ...COMMON,
  modulus: 8.375e6 + 2 * 5.583e6,
  alpha: SAND_ALPHA,
  storage: (SAND_ALPHA - 0.33) / GRAINS + 0.33 / 2.2e9,
};
const BEDDED_COLUMN: WaveColumn = { ...COMMON, modulus: 10.514019e6, alpha: 0.5, storage: 1.129444e-8 };

function column(soil: MaterialInput, steps = STEPS): ModelInput {
  const loads = [{ on: 'top', pressure: COMMON.force, history: '1 - cos(20 * pi * t)' }];
  return {
    format: 1,
    geometry: 'column',
    ground: { layers: [{ material: 'soil', thickness: COMMON.height, divisions: 100 }] },
    materials: { soil },
    stages: [{ analysis: 'dynamic', duration: STEP * STEPS, steps, loads }],
    probes: [
      { name: 'top', at: [0] },
      { name: 'base', at: [-10] },
    ],
    output: { frames: Math.min(steps, STEPS) },
  };
}

const settlementFollows = (label: string, solution: Solution, exact: number[]): Check =>
  follows(
    `${label}: settlement`,
    solution.series('top', 'settlement'),
    exact.map((s) => s * 1e3),
    'mm',
    0.001,
  );

function againstModes(label: string, model: ModelInput, constants: WaveColumn): Check[] {
  const [solution, exact] = [solve(model), finiteColumn(constants, STEP, STEPS)];
  return [
    settlementFollows(label, solution, exact.settlement),
    follows(
      `${label}: base pressure`,
      solution.series('base', 'excessPressure'),
      exact.pressure.map((p) => p / 1e3),
      'kPa',
      0.003,
    ),
    within(`${label}: gap in the energy balance`, solution.stats.balanceError, 0, '', 1e-8),
  ];
}

function timeOrder(soil: MaterialInput): Check {
  const series = [200, 400, 800, 1600].map((steps) =>
    solve({ ...column(soil, steps), output: { frames: 200 } }).series('top', 'settlement'),
  );
  const gaps = series.slice(1).map((finer, k) => Math.max(...finer.map((s, i) => Math.abs(s - series[k][i]))));
  return within('Order in time', orderOf(gaps), 2, '', 0.1);
}

function run(): Check[] {
  const [bedded, compressible] = [beddedSoil(0, 1e-2, 1e-2), column({ ...SAND, grains: { bulkModulus: GRAINS } })];
  const incompressible = solve({ ...column(SAND), water: { bulkModulus: 'incompressible' } });
  return [
    ...againstModes('Soft grains', column(bedded), BEDDED_COLUMN),
    timeOrder(bedded),
    settlementFollows('Incompressible sand', incompressible, halfSpace(SAND_COLUMN, STEP, STEPS)),
    ...againstModes('Compressible sand', compressible, SAND_COLUMN),
    near('Compressible sand: storage', parseModel(compressible).soils[0].storage, 1.686018e-10, '1/Pa', 5e-7),
  ];
}

export const WAVE_COLUMN: VerificationCase = {
  id: 'wave-column',
  title: 'Saturated columns under a harmonic load',
  reference: "A modal solution of Biot's equations, and de Boer, Ehlers and Liu (1993)",
  isLong: false,
  run,
};
