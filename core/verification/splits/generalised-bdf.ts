// The two examples of Zhang and Sun. Their y is the elevation plus one.
import { cellStations, distanceOver, valueAt } from '../../fem/cell-stations.ts';
import { ElementSpace } from '../../fem/element-space.ts';
import { lagrange } from '../../fem/lagrange.ts';
import { strain } from '../../fem/operands.ts';
import type { FieldSpace } from '../../fem/space.ts';
import type { Scope } from '../../linalg/scope.ts';
import { addScaled } from '../../linalg/vector.ts';
import { boxMesh } from '../../mesh/box.ts';
import { evenLines } from '../../mesh/spacing.ts';
import type { ModelInput } from '../../model/schema.ts';
import { ConstrainedSystem } from '../../physics/constrained-system.ts';
import { regionalForms } from '../../physics/regional-forms.ts';
import { flowForms } from '../../physics/seepage.ts';
import type { AnySite } from '../../physics/site.ts';
import { Supports } from '../../physics/supports.ts';
import { bdfWeights, combine, couplingLimit } from '../../schemes/bdf-weights.ts';
import { monolithic } from '../../schemes/monolithic.ts';
import { generalisedBdf2, generalisedBdf3, LEAST_AUXILIARY } from '../../schemes/regional-bdf.ts';
import type { Solves } from '../../schemes/solves.ts';
import { SplitRows } from '../../schemes/split-rows.ts';
import { atLeast, atMost, type Check, follows, near, orderOf, type VerificationCase, within } from '../check.ts';
import { distance, holds, march, newSolves, unlessDiverged, withSystem } from './bench.ts';

const { PI, sin, cos, exp } = Math;
/** For steps of 1/8 to 1/64: the paper's table 1, and an independent program's errors of u at order 2. */
const TABLE = { u: [3.1173e-2, 8.7438e-3, 9.7624e-4, 1.0878e-4], p: [6.0911e-3, 1.4996e-3, 1.4921e-4, 1.7836e-5] };
const SECOND_ORDER = [2.4787e-2, 6.1493e-3, 1.4517e-3, 3.5246e-4];
const STEPS = [8, 16, 32, 64];

const pressure = ([x, z]: readonly number[], time: number): number[] => [exp(-time) * sin(PI * x) * sin(PI * (z + 1))];
function displacement([x, z]: readonly number[], time: number): number[] {
  const swirl = [sin(2 * PI * z) * (cos(2 * PI * x) - 1), sin(2 * PI * x) * (1 - cos(2 * PI * z))];
  return swirl.map((own) => exp(-time) * own + pressure([x, z], time)[0] / 2);
}

function manufactured(cells: number): ModelInput {
  const [y, held] = ['(z + 1)', { support: 'fixed', flow: 'drained' } as const];
  const s = `sin(pi*x) * sin(pi*${y})`;
  const both = `pi^2 * (${s} - cos(pi*(x + ${y})))`;
  const bodyForce = [
    `4*pi^2 * sin(2*pi*z) * (2*cos(2*pi*x) - 1) + ${both} + pi * cos(pi*x) * sin(pi*${y})`,
    `-4*pi^2 * sin(2*pi*x) * (2*cos(2*pi*z) - 1) + ${both} + pi * sin(pi*x) * cos(pi*${y})`,
  ];
  const source = `(2*pi^2 - 1e-8) * ${s} - pi * sin(pi*(x + ${y})) / 2`;
  return {
    format: 1,
    geometry: 'plane-strain',
    ground: {
      width: 1,
      divisions: [cells],
      cells: 'quad9',
      layers: [{ material: 'unit', thickness: 1, divisions: cells }],
    },
    materials: { unit: { lambda: 1, G: 1, permeability: 1e-3, biot: { alpha: 1, modulus: 1e8 } } },
    boundaries: { top: held, bottom: held, sides: held },
    stages: [{ duration: 1, loads: [{ bodyForce }, { source }].map((load) => ({ ...load, history: 'exp(-t)' })) }],
  };
}

type Outcome = { u: number; p: number; solves: Solves };

/** Gives a run from exact first levels to t = 1, with its errors there; these are not numbers if it diverged. */
function runner(
  system: ConstrainedSystem,
  { U, P, mesh }: AnySite,
  scope: Scope,
): (order: 2 | 3, steps: number, stabilisation?: number) => Outcome {
  const stations = [...cellStations(mesh, 2 * U.degree + 3)];
  const onNodes = (space: FieldSpace, exact: typeof pressure, time: number): Float64Array =>
    Float64Array.from([...space.nodes.keys()].flatMap((place) => exact(space.pointOf(place), time)));
  return (order, steps, stabilisation = 10) => {
    const [size, solves] = [1 / steps, newSolves(scope)];
    const levels = Array.from({ length: order }, (_, n) => n * size).map((time) => ({
      time,
      z: system.enter({ u: onNodes(U, displacement, time), p: onNodes(P, pressure, time) }),
    }));
    const [method, shift] = order === 2 ? [generalisedBdf2, 2] : [generalisedBdf3, 6];
    const integrator = method.create({ shift, stabilisation, regions: 1, energy: 1e4 })(system, solves, scope);
    const last = unlessDiverged(() =>
      march(integrator, { ...levels[order - 1], memory: { size, levels } }, size, steps + 1 - order).at(-1),
    );
    const nodal = last && system.leave(last.z);
    const errorOf = (space: FieldSpace, values: Float64Array | undefined, exact: typeof pressure): number =>
      values
        ? distanceOver(
            stations,
            (at) => valueAt(space, values, at),
            (point) => exact(point, 1),
          )
        : NaN;
    return { u: errorOf(U, nodal?.u, displacement), p: errorOf(P, nodal?.p, pressure), solves };
  };
}

const againstTable = (runs: readonly Outcome[], field: 'u' | 'p', shares: readonly number[]): Check[] =>
  shares.map((share, i) =>
    near(`Order 3, ${STEPS[i]} steps: error of ${field}`, runs[i][field], TABLE[field][i], '', share),
  );

function onTaylorHood(): Check[] {
  return withSystem(manufactured(32), undefined, (...setting) => {
    const run = runner(...setting);
    const [third, second] = [STEPS.slice(0, 3).map((steps) => run(3, steps)), STEPS.map((steps) => run(2, steps))];
    const [broken, held] = [10, 128].map((stabilisation) => run(3, 256, stabilisation).solves);
    return [
      near('Solves in six steps', third[0].solves.counts.linearSolves, 12, '', 0),
      ...againstTable(third, 'u', [0.01, 0.01, 0.01]),
      ...againstTable(third, 'p', [0.12, 0.12]),
      ...second.map(({ u }, i) => near(`Order 2, ${STEPS[i]} steps: error of u`, u, SECOND_ORDER[i], '', 0.02)),
      within('Order 2: last rate', orderOf(second.map(({ u }) => u)), 2.04, '', 0.1),
      atMost('256 steps: least auxiliary variable', broken.measures[LEAST_AUXILIARY], 0.99),
      holds('256 steps: flagged as unreliable', /unreliable/.test([...broken.warnings].join())),
      atLeast('256 steps, s = 0.5/Δt: least auxiliary variable', held.measures[LEAST_AUXILIARY], 0.999),
    ];
  });
}

/** The same forms, loads and scheme on the paper's degrees, which "u-p" does not have. */
function onCubics(): Check[] {
  return withSystem(manufactured(64), undefined, (_, standard, scope) => {
    const space = (degree: number, components: number): FieldSpace =>
      new ElementSpace(standard.mesh, (type) => lagrange(type, degree), components);
    const [site, [stage]] = [standard.on(space(3, 2), space(2, 1)), standard.model.stages];
    const [supports, forms, epsilon] = [
      new Supports(site, stage),
      flowForms(site, stage, scope),
      strain(site.U, 'plane-strain'),
    ];
    const K = site.forms(scope, stage)(epsilon, (soil) => soil.stiffness, epsilon);
    const system: ConstrainedSystem = new ConstrainedSystem({
      fields: [
        { name: 'u', numbering: supports.motion, isAlgebraic: true },
        { name: 'p', ...supports.drainage(true) },
      ],
      mass: { p: { u: forms.coupling.transposed(), p: forms.storage } },
      stiffness: { u: { u: K, p: forms.coupling.times(-1) }, p: { p: forms.flow } },
      symmetric: true,
      loads: supports.loads.map(({ forces, sources, load }) => ({
        nodal: { u: forces, p: sources },
        factor: load.history.at,
      })),
      operators: { regions: (divisions, owner) => regionalForms({ site, stage, forms, system }, divisions, owner) },
    });
    const run = runner(system, site, scope);
    const runs = STEPS.map((steps) => run(3, steps));
    return (['u', 'p'] as const).flatMap((field) => againstTable(runs, field, [0.03, 0.03, 0.03, 0.1]));
  });
}

/** The powers of ten of the mobility, by rows from the top. */
const PATCHES = [-2, -1, -1, -6, -3, -5, -4, -3, -1, -2, -5, -4, -6, -3, -1, 0];

function onPatches(): Check[] {
  const box = boxMesh([evenLines(0, 1, 40), evenLines(-1, 0, 40)], 'quad9');
  const regions = box.blocks[0].regions.map(
    (_, cell) => 4 * (3 - Math.floor(cell / 400)) + Math.floor((cell % 40) / 10),
  );
  const wet = { support: 'fixed', flow: 'drained', head: 1 / 9810 } as const;
  const input: ModelInput = {
    format: 1,
    geometry: 'plane-strain',
    ground: {
      width: 1,
      divisions: [2],
      layers: PATCHES.map((_, i) => ({ material: `patch ${i}`, thickness: 1 / 16 })),
    },
    materials: Object.fromEntries(
      PATCHES.map((power, i) => [
        `patch ${i}`,
        { lambda: 1e3, G: 10, permeability: 10 ** (power - 3), biot: { alpha: 1, modulus: 1 } },
      ]),
    ),
    boundaries: { top: { support: 'fixed', flow: 'sealed' }, bottom: wet, sides: wet },
    stages: [{ duration: 0.5, loads: [{ bodyForce: [1, 0], history: '(1 - cos(2*pi*t)) / 2' }] }],
  };
  return withSystem(input, { ...box, blocks: [{ ...box.blocks[0], regions }] }, (system, _, scope) => {
    const [size, solves, load] = [0.05, newSolves(scope), system.load(0, 'after')];
    const [rows, z] = [new SplitRows(system, solves, scope), new Float64Array(load.length)];
    addScaled(rows.solidOf(z), rows.toEquilibrium(z, load));
    const euler = monolithic.create({ theta: 1 })(system, solves, scope);
    const levels = march(euler, { time: 0, z }, size, 1);
    // Coupled BDF2 is a shorter step of backward Euler from a mix of the last two levels.
    const coupled = levels.map((level) => level.z);
    for (let n = 2; n <= 10; n++)
      coupled.push(
        euler.step(
          { time: (n - 1) * size, z: combine([-1 / 3, 4 / 3], coupled) },
          { size: (2 * size) / 3, end: n * size },
        ).z,
      );
    const integrator = generalisedBdf2.create({ shift: 2, stabilisation: 1e-6, regions: 4, energy: 2 })(
      system,
      solves,
      scope,
    );
    const [split, whole] = [
      march(integrator, { ...levels[1], memory: { size, levels } }, size, 9)[9].z,
      coupled[10],
    ].map((own) => system.leave(own));
    const stored = Object.entries(solves.measures).flatMap(([name, Q]) => (name.includes('of region') ? Q : []));
    return [
      near('Patches: auxiliary variables stored', stored.length, 16, '', 0),
      atLeast('Patches: the least', Math.min(...stored), 0.99),
      atMost('Patches: the largest', Math.max(...stored), 1),
      atMost('Patches: distance of p from coupled BDF2', 100 * distance(split.p, whole.p), 1, '%'),
      within('Patches: distance of u', 100 * distance(split.u, whole.u), 10, '%', 5),
    ];
  });
}

function onWeights(): Check[] {
  const { rate, implicit, explicit } = bdfWeights(3, 6);
  return [
    follows(
      'Weights of order 3, β = 6',
      [...rate, ...implicit, ...explicit],
      [-107 / 6, 59, -65.5, 73 / 3, 15, -35, 21, 21, -48, 28],
      '',
      1e-14,
    ),
    follows('Weights of classical BDF2', bdfWeights(2, 1).rate, [0.5, -2, 1.5], '', 1e-14),
    follows('Limits of the coupling number', [couplingLimit(2, 2), couplingLimit(3, 6)], [5 / 7, 97 / 127], '', 1e-14),
  ];
}

export const GENERALISED_BDF: readonly VerificationCase[] = [
  {
    id: 'generalised-bdf',
    title: 'Decoupled generalised BDF2 and BDF3: a manufactured solution, its breakdown, and patchy permeability',
    reference: 'Zhang and Sun, table 1, and an independent program',
    isLong: false,
    run: () => [...onWeights(), ...onTaylorHood(), ...onPatches()],
  },
  {
    id: 'generalised-bdf-cubic',
    title: 'Decoupled generalised BDF3 with cubic displacement and quadratic pressure',
    reference: 'Zhang and Sun, table 1',
    isLong: true,
    run: onCubics,
  },
];
