// A body whose whole boundary is drained and moves as prescribed, which no model file can state.
import { cellStations, volumeLoad } from '../../fem/cell-stations.ts';
import { Constraints } from '../../fem/constraints.ts';
import { strain } from '../../fem/operands.ts';
import type { Scope } from '../../linalg/scope.ts';
import { nodesOfFacets } from '../../mesh/facets.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { parseModel } from '../../model/parse.ts';
import type { MaterialInput } from '../../model/schema.ts';
import { ConstrainedSystem } from '../../physics/constrained-system.ts';
import { ErrorEstimator, type newEquilibrators } from '../../physics/error-estimator.ts';
import { flowForms } from '../../physics/seepage.ts';
import { Site } from '../../physics/site.ts';
import type { NodalState } from '../../physics/solution.ts';
import { monolithic } from '../../schemes/monolithic.ts';
import { directSolves } from '../march.ts';

type OfPoint = (point: readonly number[]) => number[];

export function siteOn(mesh: Mesh, stiffness: MaterialInput): Site {
  const model = parseModel({
    format: 1,
    geometry: 'plane-strain',
    ground: { width: 1, layers: [{ material: 'solid', thickness: 1 }] },
    materials: { solid: { ...stiffness, permeability: 1, biot: { alpha: 1, modulus: 'incompressible' } } },
    water: { viscosity: 1 },
    stages: [{ duration: 1 }],
  });
  return Site.of(model, { geometry: 'plane-strain', mesh, soils: model.soils });
}

export const heldEstimator = (site: Site, kept?: ReturnType<typeof newEquilibrators>): ErrorEstimator =>
  new ErrorEstimator(site, { modulus: 1, time: 1, length: 1 }, () => () => ({ held: 'all', isDrained: true }), kept);

interface Driving {
  /** At every node; only the boundary's values count. */
  readonly motion: Float64Array;
  readonly motionAt: (time: number) => number;
  readonly force?: OfPoint;
  readonly forceAt?: (time: number) => number;
}

/** The states of backward Euler, from the drained balance at time zero. */
export function* heldSteps(site: Site, driving: Driving, size: number, scope: Scope): Generator<NodalState, never> {
  const [{ U, P, mesh, model }, { motion, motionAt, force, forceAt = motionAt }] = [site, driving];
  const [rim, epsilon] = [nodesOfFacets(Object.values(mesh.boundaries).flat()), strain(U, model.geometry)];
  const K = site.forms(scope, site.beforeStart)(epsilon, (soil) => soil.stiffness, epsilon);
  const { coupling, flow } = flowForms(site, model.stages[0], scope);
  const forces = force && volumeLoad(U, cellStations(mesh, 5), ({ point }) => force(point));
  const numbering = new Constraints(U).hold(rim).number();
  const systemWith = (drained: Iterable<number>): ConstrainedSystem =>
    new ConstrainedSystem({
      fields: [
        { name: 'u', numbering, isAlgebraic: true },
        { name: 'p', numbering: new Constraints(P).hold(drained).number() },
      ],
      mass: { p: { u: coupling.transposed() } },
      stiffness: { u: { u: K, p: coupling.times(-1) }, p: { p: flow } },
      symmetric: true,
      loads: [{ nodal: { u: forces }, factor: forceAt }],
      lifts: [{ nodal: { u: motion.map((x, i) => (numbering.to[i] < 0 ? x : 0)) }, factor: motionAt }],
    });
  const [drained, system] = [systemWith(P.nodes), systemWith(rim)];
  const [settling, integrator] = [drained, system].map((own) =>
    monolithic.create({ theta: 1 })(own, directSolves(scope), scope),
  );
  const first = drained.leave(
    settling.step({ time: 0, z: new Float64Array(numbering.size) }, { size: 0, end: 0 }).z,
    0,
  );
  yield first;
  for (let [state, n] = [{ time: 0, z: system.enter(first) }, 1]; ; n++) {
    state = integrator.step(state, { size, end: n * size });
    yield system.leave(state.z, state.time);
  }
}
