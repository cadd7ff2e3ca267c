// Water displaces oil: across a square from corner to corner, and along a rigid strip.
import { boxMesh } from '../../mesh/box.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { ModelInput } from '../../model/schema.ts';
import type { Solution as State } from '../../physics/solution.ts';
import { atMost, type Check, near, type VerificationCase } from '../check.ts';
import { type Solution, solve } from '../solve.ts';

const [CELLS, POROSITY] = [20, 0.3];
const OIL = { viscosity: 5e-3, initialWaterSaturation: 0 };

/** "top" is the inlet at the upper left corner, "bottom" the outlet at the lower right one, and "left" all the rest. */
function squareWithPorts(): Mesh {
  const lines = Array.from({ length: CELLS + 1 }, (_, i) => i / CELLS);
  const mesh = boxMesh([lines, lines.map((z) => z - 1)], 'tri6');
  const { top, bottom, left, right } = mesh.boundaries;
  const part = ([{ type, nodes }]: typeof top, from: number, to?: number): typeof top => [
    { type, nodes: nodes.slice(from, to) },
  ];
  const walls = [...left, ...part(top, 3), ...part(bottom, 0, -3)];
  return { ...mesh, boundaries: { top: part(top, 0, 3), bottom: part(bottom, -3), left: walls, right } };
}

function flood(scheme: { id: string; relaxation?: number }): Solution {
  const fixed = { support: 'fixed', flow: 'sealed' } as const;
  const input: ModelInput = {
    format: 1,
    geometry: 'plane-strain',
    // With this weight of water, the outlet's head lies 1e5 Pa below the initial pressure.
    g: 100,
    ground: { width: 1, layers: [{ material: 'rock', thickness: 1 }] },
    materials: { rock: { lambda: 5e8, G: 2e8, permeability: 2e-14, porosity: POROSITY } },
    water: { bulkModulus: 1 / 4e-9 },
    secondFluid: { ...OIL, bulkModulus: 1 / 4e-9 },
    boundaries: { top: fixed, sides: fixed, bottom: { support: 'fixed', head: -1 } },
    stages: [{ duration: 400, steps: 20, loads: [{ on: 'top', inflow: 1e-4 * POROSITY * CELLS }] }],
    output: { frames: 1 },
    method: { scheme: { ...scheme, substeps: 20, tolerance: 1e-3, referencePressure: 1e5 } },
  };
  return solve(input, { mesh: squareWithPorts(), threads: 1 });
}

function square(): Check[] {
  const [gradients, staggered] = [{ id: 'two-scale-cg' }, { id: 'two-scale-staggered', relaxation: 0 }].map(flood);
  const gaps = Object.entries({ 'Conjugate gradients': gradients, Staggering: staggered }).flatMap(
    ([name, { records }]) =>
      ['water', 'the second fluid'].map((fluid) =>
        atMost(
          `${name}: gap in the mass of ${fluid}`,
          Math.max(...records.slice(1).map(({ measures }) => measures?.[`Gap in the mass of ${fluid}`] ?? NaN)),
          1e-6,
        ),
      ),
  );
  const [few, many] = [gradients, staggered].map(({ stats }) => stats.couplingIterations);
  return [
    ...gaps,
    atMost(`Iterations of conjugate gradients (${few}) over those of staggering (${many})`, few / many, 1 / 3),
  ];
}

function strip(): Check[] {
  const [cells, flux, duration] = [400, 1e-6, 1e5];
  const { checkpoint } = solve(
    {
      format: 1,
      geometry: 'column',
      ground: { layers: [{ material: 'rock', thickness: 1, divisions: cells }] },
      materials: { rock: { E: 1e13, nu: 0, permeability: 1e-13, porosity: POROSITY } },
      water: { bulkModulus: 1e11 },
      secondFluid: { ...OIL, bulkModulus: 1e11 },
      stages: [{ duration, steps: 25, loads: [{ on: 'bottom', inflow: flux }] }],
      output: { frames: 1 },
      method: { scheme: { id: 'two-scale-cg', substeps: 20, tolerance: 1e-6 } },
    },
    { threads: 1 },
  );
  // Behind the front the saturation is 1/√6.
  const behind = (checkpoint?.solution as State).nodal.saturation.filter((S) => S > 0.5 / Math.sqrt(6)).length;
  return [
    near(
      'Speed of the front over flux/φ',
      behind / cells / ((duration * flux) / POROSITY),
      (1 + Math.sqrt(6)) / 2,
      '',
      0.05,
    ),
  ];
}

export const WATER_FLOOD_CASES: readonly VerificationCase[] = [
  {
    id: 'water-flood',
    title: 'Water flood of a square: mass and iterations',
    reference: 'Daïm, Hilhorst, Laminie and Eymard (2009), Table 5',
    isLong: true,
    run: square,
  },
  {
    id: 'buckley-leverett',
    title: 'The front of a water flood in a rigid strip',
    reference: 'Buckley and Leverett (1942)',
    isLong: true,
    run: strip,
  },
];
