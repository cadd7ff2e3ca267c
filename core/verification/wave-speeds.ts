// Plane waves along z in soil whose grains are turned about x. Only the full Biot tensor splits the two shear waves.
import { Constraints, type Numbering } from '../fem/constraints.ts';
import { Space } from '../fem/space.ts';
import { withScope } from '../linalg/scope.ts';
import { dot } from '../linalg/vector.ts';
import { boxMesh } from '../mesh/box.ts';
import { pointOf } from '../mesh/mesh.ts';
import { evenLines } from '../mesh/spacing.ts';
import { parseModel } from '../model/parse.ts';
import type { Model, Soil } from '../model/types.ts';
import { ConstrainedSystem } from '../physics/constrained-system.ts';
import { waveFields } from '../physics/dynamics.ts';
import { flowForms } from '../physics/seepage.ts';
import { Site } from '../physics/site.ts';
import { waveBlocks } from '../physics/wave-blocks.ts';
import { monolithic } from '../schemes/monolithic.ts';
import type { State } from '../schemes/system.ts';
import { beddedBlock, beddedSoil } from './bedded-soil.ts';
import { type Check, near, type VerificationCase, within } from './check.ts';
import { directSolves } from './march.ts';

const [WAVELENGTH, CELLS, STEP] = [10, 20, 2e-4];

/** The Biot tensor xx yy zz yz, the storage, and the speeds with the water locked to the skeleton: P, S in y, S in x. */
const EXPECTED = [
  { angle: 0, biot: [0.5, 0.5, 0.5, 0], storage: 1.129444e-8, speeds: [139.822, 46.429, 46.429] },
  { angle: 30, biot: [0.492412, 0.430745, 0.532418, 0.064086], storage: 9.631124e-9, speeds: [155.33, 46.945, 46.429] },
  { angle: 45, biot: [0.484823, 0.36149, 0.564836, 0.074], storage: 7.683385e-9, speeds: [177.558, 47.073, 46.429] },
  { angle: 90, biot: [0.469647, 0.22298, 0.629673, 0], storage: 2.934652e-9, speeds: [295.292, 46.429, 46.429] },
];

/** Ties together the nodes that a repeat of the column would lay on each other. */
function periodic(space: Space, periods: readonly number[]): Numbering {
  const constraints = new Constraints(space);
  const copies = Map.groupBy(space.nodes, (node) =>
    pointOf(space.mesh, node)
      .map((x, axis) => x % periods[axis])
      .join(),
  );
  for (const nodes of copies.values()) for (let c = 0; c < space.components; c++) constraints.tie(nodes, c);
  return constraints.number();
}

/** The directions of motion of the three waves: eigenvectors of the undrained Christoffel matrix. */
function polarisations({ stiffness, biot, storage }: Soil): number[][] {
  const entry = (i: number, j: number): number => stiffness[i][j] + (biot[i] * biot[j]) / storage;
  const tilt = Math.atan2(2 * entry(2, 3), entry(2, 2) - entry(3, 3)) / 2;
  return [
    [0, Math.sin(tilt), Math.cos(tilt)],
    [0, Math.cos(tilt), -Math.sin(tilt)],
    [1, 0, 0],
  ];
}

/** Starts a standing wave by its velocity, and times its first return through rest. */
function measureSpeeds(model: Model): number[] {
  const periods = [0.5, 0.5, WAVELENGTH];
  const mesh = boxMesh([[0, periods[0]], [0, periods[1]], evenLines(0, WAVELENGTH, CELLS)], 'hex20');
  const [site, W, [stage]] = [
    Site.of(model, { geometry: '3d', mesh, soils: model.soils }),
    new Space(mesh, 'corners', 3),
    model.stages,
  ];
  const { U, P } = site;
  return withScope((scope) => {
    const fields = waveFields(periodic(U, periods), periodic(W, periods), { numbering: periodic(P, periods) });
    const blocks = waveBlocks(site, W, stage, flowForms(site, stage, scope), scope);
    const system = new ConstrainedSystem({ ...blocks, fields, symmetric: false, loads: [] });
    const integrator = monolithic.create({ theta: 0.5 })(system, directSolves(scope), scope);
    return polarisations(model.soils[0]).map((direction) => {
      const [v, w] = [U, W].map(({ mesh, nodes, size }) =>
        new Float64Array(size).map(
          (_, i) =>
            direction[i % 3] * Math.sin((2 * Math.PI * pointOf(mesh, nodes[Math.floor(i / 3)])[2]) / WAVELENGTH),
        ),
      );
      let state: State = {
        time: 0,
        z: system.enter({ v, w }),
      };
      let [before, now] = [0, 0];
      while (now >= 0 && state.time < 1) {
        state = integrator.step(state, { size: STEP, end: state.time + STEP });
        [before, now] = [now, dot(system.leave(state.z).u, v)];
      }
      const halfPeriod = state.time - (STEP * now) / (now - before);
      // The trapezoidal rule's known stretch of the period is taken out.
      return (Math.tan((Math.PI * STEP) / (2 * halfPeriod)) * WAVELENGTH) / (Math.PI * STEP);
    });
  });
}

function run(): Check[] {
  return EXPECTED.flatMap(({ angle, biot, storage, speeds }) => {
    const model = parseModel({ ...beddedBlock(1, angle, 1), materials: { soil: beddedSoil(angle, 1e-6, 1e-6) } });
    const [soil] = model.soils;
    return [
      ...['xx', 'yy', 'zz', 'yz'].map((name, i) =>
        within(`${angle}°: Biot tensor ${name}`, soil.biot[i], biot[i], '', 5e-7),
      ),
      near(`${angle}°: storage`, soil.storage, storage, '1/Pa', 5e-7),
      ...measureSpeeds(model).map((speed, i) =>
        near(`${angle}°: ${['P wave', 'S wave in y', 'S wave in x'][i]}`, speed, speeds[i], 'm/s', 0.001),
      ),
    ];
  });
}

export const WAVE_SPEEDS: VerificationCase = {
  id: 'wave-speeds',
  title: 'Wave speeds and shear-wave splitting with a full Biot tensor',
  reference: 'Roots of the Biot-Christoffel equation',
  isLong: false,
  run,
};
