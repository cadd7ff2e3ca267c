// Whole runs of free water over ground, against closed forms.
import type { ModelInput } from '../../model/schema.ts';
import { atMost, type Check, near, type VerificationCase } from '../check.ts';
import { terzaghi } from '../consolidation-series.ts';
import { solve } from '../solve.ts';

type Plane = 'plane-strain' | '3d';
const SOLVERS = ['direct', 'fractional-minres'];

/** A unit of plan, with probes on the water's surface, on the bed, and at the base. */
function layered(
  geometry: Plane,
  depth: number,
  thickness: number,
  divisions: number,
): Pick<ModelInput, 'format' | 'geometry' | 'ground' | 'probes'> {
  const across = geometry === '3d' ? [1, 1] : [1];
  const levels = { surface: 0, bed: -depth, base: -depth - thickness };
  const layers = [
    { material: 'water', thickness: depth, divisions: 2 },
    { material: 'soil', thickness, divisions },
  ];
  return {
    format: 1,
    geometry,
    ground: { width: 1, length: across[1], divisions: across.map(() => 2), layers },
    probes: Object.entries(levels).map(([name, z]) => ({ name, at: [...across.map(() => 0.3), z] })),
  };
}

/** A film driven along its bed, between tied ends. The solution lies in the elements. */
function film(geometry: Plane, solver: string): Check[] {
  const [a, b, f, slip, permeability, viscosity, G] = [0.4, 0.7, 3, 0.6, 0.02, 1.5, 500];
  const { frames, series, domain } = solve({
    ...layered(geometry, a, b, 2),
    materials: { water: { freeWater: { slip } }, soil: { lambda: 800, G, permeability, porosity: 0.4 } },
    water: { viscosity },
    boundaries: { left: { support: 'tied' }, right: { support: 'tied' } },
    stages: [
      { duration: 42, steps: 6, loads: [{ bodyForce: [`${f} * (z > ${-a})`, ...(geometry === '3d' ? [0, 0] : [0])] }] },
    ],
    output: { frames: 1 },
    method: { solver },
  });
  const { darcyFlux, excessPressure } = frames[0].fields;
  const speeds = [...(darcyFlux?.values ?? [])].filter((x, i) => i % domain.mesh.dimension === 0 && x > 1e-3);
  const [tau, label] = [f * a, `${geometry}, ${solver}`];
  const slipping = (tau * Math.sqrt(permeability)) / (slip * viscosity);
  return [
    near(`${label}: slip velocity`, Math.min(...speeds), slipping, 'm/s', 1e-8),
    near(`${label}: surface velocity`, Math.max(...speeds), slipping + (f * a * a) / (2 * viscosity), 'm/s', 1e-8),
    near(`${label}: shift of the bed`, series('bed', 'displacementX')[0], (1e3 * tau * b) / G, 'mm', 1e-8),
    atMost(
      `${label}: largest pressure over the bed shear`,
      Math.max(...(excessPressure?.values ?? [NaN]).map(Math.abs)) / tau,
      1e-8,
    ),
  ];
}

const CLAY = { mv: 1e-6, nu: 0.3, k: 1e-9 };
const MOBILITY = CLAY.k / 9810;
/** The time in which the time factor of 10 m of that clay reaches 1. */
const DRAINAGE = (100 * CLAY.mv) / MOBILITY;

const pond = (geometry: Plane, solver: string): Omit<ModelInput, 'stages'> => ({
  ...layered(geometry, 2, 10, 10),
  materials: { water: { freeWater: { slip: 1 } }, soil: CLAY },
  water: { bulkModulus: 'incompressible' },
  method: { solver },
});

/** A load on the bed drives the clay's water up into the pond, whose surface stays where it was. */
function loadedBed(solver: string): Check[] {
  const { series, stats } = solve({
    ...pond('plane-strain', solver),
    stages: [{ duration: 0.2 * DRAINAGE, loads: [{ on: { elevation: -2 }, pressure: 1e5 }] }],
    output: { frames: 1 },
  });
  return [
    near(`Loaded bed, ${solver}: settlement`, series('bed', 'settlement')[0], 1e3 * terzaghi.degree(0.2), 'mm', 2e-3),
    near(
      `Loaded bed, ${solver}: base pressure`,
      series('base', 'excessPressure')[0],
      100 * terzaghi.pressure(1, 0.2),
      'kPa',
      2e-3,
    ),
    atMost(`Loaded bed, ${solver}: gap in the balance`, stats.balanceError, 1e-6),
  ];
}

/** A pressure on the pond seeps to a drained base, and the water sinks as fast as Darcy's law lets it through. */
function seepage(solver: string): Check[] {
  const { series } = solve({
    ...pond('3d', solver),
    boundaries: { bottom: { flow: 'drained' } },
    stages: [{ duration: 50 * DRAINAGE, steps: 5, loads: [{ on: 'top', pressure: 1e5 }] }],
    output: { frames: 1 },
  });
  return [
    near(`Seepage in 3D, ${solver}: settlement`, series('bed', 'settlement')[0], 500, 'mm', 1e-5),
    near(`Seepage in 3D, ${solver}: flux in the clay`, series('base', 'darcyFluxZ')[0], -1e4 * MOBILITY, 'm/s', 1e-5),
  ];
}

/** Under a lid, the water takes on the head of the aquifer below the clay. */
function shutIn(solver: string): Check[] {
  const { series } = solve({
    ...pond('plane-strain', solver),
    boundaries: { top: { support: 'fixed' }, bottom: { head: 5 } },
    stages: [{ duration: 50 * DRAINAGE, steps: 5 }],
    output: { frames: 1 },
  });
  return [
    near(
      `Shut-in water over an aquifer, ${solver}: pressure`,
      series('surface', 'excessPressure')[0],
      49.05,
      'kPa',
      1e-5,
    ),
  ];
}

export const BED_CASES: readonly VerificationCase[] = [
  {
    id: 'free-water-film',
    title: 'Free water: a film that slips over its bed and shears it',
    reference: "Closed form, with Beavers and Joseph's slip",
    isLong: false,
    run: () => SOLVERS.flatMap((solver) => [...film('plane-strain', solver), ...film('3d', solver)]),
  },
  {
    id: 'free-water-pond',
    title: 'Free water: a pond on soft clay',
    reference: "Terzaghi's series and Darcy's law",
    isLong: false,
    run: () => SOLVERS.flatMap((solver) => [...loadedBed(solver), ...seepage(solver), ...shutIn(solver)]),
  },
];
