// Membranes in whole models, against closed forms.
import type { ModelInput } from '../../model/schema.ts';
import type { Geometry, GroundCell } from '../../model/types.ts';
import { atMost, type Check, follows, near, type VerificationCase, within } from '../check.ts';
import { type Solution, solve } from '../solve.ts';

const lastFlow = ({ records }: Solution): number =>
  Object.entries(records.at(-1)?.measures ?? {}).find(([name]) => name.startsWith('Flow'))?.[1] ?? NaN;
const pascals = (solution: Solution, probe: string): number[] =>
  solution.series(probe, 'excessPressure').map((p) => 1000 * p);

/** Units in which water weighs 1, so that k is the mobility and a head is a pressure. */
const UNITS = {
  format: 1,
  g: 1,
  water: { density: 1, bulkModulus: 'incompressible' },
  materials: { soil: { E: 1000, nu: 0.25, k: 1 } },
} as const;
const STEADY = { stages: [{ duration: 1e4, steps: 4 }], output: { times: [1e4] } };

const BODIES: [Geometry, GroundCell, area: number][] = [
  ['column', 'line3', 1],
  ['plane-strain', 'tri6', 1],
  ['axisymmetric', 'quad8', Math.PI],
  ['3d', 'hex20', 1],
  ['3d', 'tet10', 1],
];

/** Two unit layers in series with a leakage of 0.5, under a unit of pressure. The pressure is linear in each. */
function inSeries([geometry, cells, area]: (typeof BODIES)[0], osmoticPressure: number): Check[] {
  const across = { column: [], 'plane-strain': [2], axisymmetric: [2], '3d': [2, 1] }[geometry];
  const [width, length] = across.map(() => 1);
  const solution = solve({
    ...UNITS,
    ...STEADY,
    geometry,
    ground: { width, length, cells, divisions: across, layers: [{ material: 'soil', thickness: 2, divisions: 4 }] },
    membranes: [{ elevation: -1, k: 0.005, thickness: 0.01, osmoticPressure }],
    boundaries: { bottom: { head: 1 } },
    probes: [-0.9, -1.1].map((z, i) => ({ name: i ? 'below' : 'above', at: [...across.map(() => 0.3), z] })),
  });
  const [label, flux] = [`${geometry}, ${cells}, osmotic pressure ${osmoticPressure}`, (1 + osmoticPressure) / 4];
  const [above, below] = ['above', 'below'].map((probe) => pascals(solution, probe)[0]);
  // Each is 0.1 from the membrane, in the gradient that joins it to its far end.
  const jump = 1 - (1 - below) / 0.9 - above / 0.9;
  return [
    within(`${label}: flux`, lastFlow(solution) / area, flux, 'm/s', 1e-9),
    within(`${label}: jump`, jump, 1 - 2 * flux, 'Pa', 1e-9),
  ];
}

/** A layer that drains only through a membrane under a free-draining cover (Gray 1945), with R = L H / κ = 2. */
function impededDrainage(): Check[] {
  const roots = Array.from({ length: 60 }, (_, n) => {
    let root = n * Math.PI + 1;
    for (let round = 0; round < 100; round++) root = n * Math.PI + Math.atan(2 / root);
    return root;
  });
  const times = [0.02, 0.1, 0.3, 1, 2];
  const pressure = (height: number): number[] =>
    times.map((T) =>
      roots.reduce(
        (sum, b) =>
          sum + ((2 * Math.sin(b)) / (b + Math.sin(b) * Math.cos(b))) * Math.cos(b * height) * Math.exp(-b * b * T),
        0,
      ),
    );
  const solution = solve({
    format: 1,
    geometry: 'column',
    g: 10,
    water: { bulkModulus: 'incompressible' },
    ground: {
      layers: [
        { material: 'sand', thickness: 1 },
        { material: 'clay', thickness: 10 },
      ],
    },
    materials: { sand: { E: '50 MPa', nu: 0.3, k: 1e-4 }, clay: { mv: 1e-7, nu: 0.3, k: 1e-9 } },
    membranes: [{ elevation: -1, k: 2e-12, thickness: 0.01 }],
    stages: [{ duration: 2e8, loads: [{ on: 'top', pressure: '100 kPa' }] }],
    probes: [
      { name: 'under', at: [-1.01] },
      { name: 'base', at: [-11] },
    ],
    output: { times: times.map((T) => 1e8 * T) },
  });
  return [
    ...Object.entries({ under: 0.999, base: 0 }).map(([probe, height]) =>
      follows(
        `Impeded drainage: pressure, ${probe}`,
        solution.series(probe, 'excessPressure'),
        pressure(height).map((p) => 100 * p),
        'kPa',
        0.005,
      ),
    ),
    atMost('Impeded drainage: gap in the fluid balance', solution.stats.balanceError, 1e-6),
  ];
}

/** Under a tight wall through half of a layer, the gradient at the base is π / (4 K(m) m) with m = sin 45° (Harr 1962). */
function underWall(): Check[] {
  const model: ModelInput = {
    ...UNITS,
    geometry: 'plane-strain',
    initialStress: 'k0',
    materials: { soil: { ...UNITS.materials.soil, unitWeight: 2, K0: 1 } },
    ground: { width: 10, layers: [{ material: 'soil', thickness: 1.001 }], elementSize: 0.1 },
    membranes: [{ x: 5, elevation: [-0.501, 0], k: 0, thickness: 0.01 }],
    // A dry pit a millimetre deep lowers the head on one side by that much.
    stages: [{ duration: 100, steps: 4, excavate: { depth: 0.001, x: [5, 10] } }],
    probes: [{ name: 'beneath', at: [5, -1.001] }],
    output: { times: [100] },
  };
  const [flux] = solve(model).series('beneath', 'darcyFluxX');
  return [
    near('Beneath a tight wall: gradient at the base', flux / 0.001, Math.PI / (4 * 1.854075 * Math.SQRT1_2), '', 0.01),
  ];
}

export const LEAKAGE: VerificationCase = {
  id: 'membrane-leakage',
  title: 'Membranes: steady and osmotic leakage, impeded drainage, and flow round a wall',
  reference: 'Resistances in series; the series of Gray (1945); the conformal map in Harr (1962)',
  isLong: false,
  run: () => [
    ...BODIES.flatMap((body) => [0, -3].flatMap((osmotic) => inSeries(body, osmotic))),
    ...impededDrainage(),
    ...underWall(),
  ],
};
