// Wang and Liu's first example. Its pressure varies along the boundary, which no model file can state.
import { prepareAnalysis } from '../../analysis/prepare.ts';
import { cellStations, jetsAt, traceIn, volumeLoad } from '../../fem/cell-stations.ts';
import { Constraints } from '../../fem/constraints.ts';
import { facetLoad } from '../../fem/facet-loads.ts';
import { strain } from '../../fem/operands.ts';
import { withScope } from '../../linalg/scope.ts';
import { nodesOfFacets } from '../../mesh/facets.ts';
import { parseModel } from '../../model/parse.ts';
import { ConstrainedSystem } from '../../physics/constrained-system.ts';
import { reducedSkeleton } from '../../physics/reduced-q1.ts';
import type { NodalState } from '../../physics/solution.ts';
import { type Skeleton, skeletonForms, weakFormsOn } from '../../physics/weak-stages.ts';
import { monolithic } from '../../schemes/monolithic.ts';
import { directSolves } from '../march.ts';
import { unitBox } from './unit-box.ts';

const { sin, cos, PI } = Math;

/** At the time 1. */
function exactAt([x, z]: readonly number[], lambda: number): { p: number; jets: number[]; force: number[] } {
  const [a, b] = [PI * x, PI * (z + 1)];
  const [S, Sx, Sy] = [sin(a) * sin(b), PI * cos(a) * sin(b), PI * sin(a) * cos(b)].map((own) => own / lambda);
  const [half, cross] = [PI ** 2 / 2, sin(2 * a) * sin(2 * b)];
  const common = 2 * PI ** 2 * S - PI ** 2 * cos(a + b);
  return {
    p: Sx + Sy,
    jets: [
      ...[(PI / 2) * sin(a) ** 2 * sin(2 * b) + S, half * cross + Sx, 2 * half * sin(a) ** 2 * cos(2 * b) + Sy],
      ...[-(PI / 2) * sin(2 * a) * sin(b) ** 2 + S, -2 * half * cos(2 * a) * sin(b) ** 2 + Sx, -half * cross + Sy],
    ],
    force: [PI ** 3 * (1 - 2 * cos(2 * a)) * sin(2 * b) + common, PI ** 3 * (2 * cos(2 * b) - 1) * sin(2 * a) + common],
  };
}

/** The errors of p, u, ∇u and the stress, in L² of space and time. The stress takes the divergence at each point. */
export function vortexErrors(cells: number, lambda: number, integration: 'reduced' | 'full' = 'reduced'): number[] {
  const model = parseModel({
    ...unitBox({ dimension: 2, cells, lambda, G: 1, storage: 0 }),
    stages: [{ duration: 1 }],
  });
  const [{ site }, [stage], size] = [prepareAnalysis(model), model.stages, 1 / cells ** 2];
  const [forms, reduced] = [weakFormsOn(site), reducedSkeleton(site)];
  const [{ U }, { P }, epsilon] = [reduced, forms, strain(reduced.U, model.geometry)];
  const full: Skeleton = {
    ...reduced,
    shear: (scope) => site.forms(scope, stage)(epsilon, (soil) => soil.stiffness, epsilon),
    bulk: () => 0,
  };
  const [stations, rim] = [[...cellStations(site.mesh, 5)], Object.values(site.mesh.boundaries).flat()];
  const table = stations.map((station) => ({
    ...exactAt(station.point, lambda),
    volume: station.volume,
    shapes: jetsAt(U, station),
    places: traceIn(U, station).places,
    cell: traceIn(P, station).places[0],
  }));
  const sums = [0, 0, 0, 0];
  const gap = new Float64Array(6);
  const addErrors = ({ u, p }: NodalState, share: number): void => {
    for (const { volume, shapes, places, cell, jets, p: pressure } of table) {
      for (let k = 0; k < 6; k++) {
        gap[k] = -share * jets[k];
        for (let i = 0; i < 4; i++) gap[k] += shapes[i][k % 3] * u[2 * places[i] + Number(k > 2)];
      }
      const mean = lambda * (gap[1] + gap[5]);
      sums[0] += volume * (p[cell] - share * pressure) ** 2;
      sums[1] += volume * (gap[0] ** 2 + gap[3] ** 2);
      sums[2] += volume * (gap[1] ** 2 + gap[2] ** 2 + gap[4] ** 2 + gap[5] ** 2);
      sums[3] += volume * ((2 * gap[1] + mean) ** 2 + (2 * gap[5] + mean) ** 2 + 2 * (gap[2] + gap[4]) ** 2);
    }
  };
  const [rise, pressureAt] = [
    (t: number): number => sin((PI * t) / 2),
    (point: readonly number[]): number => exactAt(point, lambda).p,
  ];
  withScope((scope) => {
    const { stiffness, coupling } = skeletonForms(forms, integration === 'full' ? full : reduced, stage, scope);
    const [motion, pressure] = [U, P].map((space) => new Constraints(space).hold(nodesOfFacets(rim)).number());
    const onRim = facetLoad(P, site.stations(rim), ({ point, area }) => [
      pressureAt(point) * Math.hypot(...area) * cells,
    ]);
    const system = new ConstrainedSystem({
      fields: [
        { name: 'u', numbering: motion, isAlgebraic: true },
        { name: 'p', numbering: pressure },
      ],
      mass: { p: { u: coupling.transposed() } },
      stiffness: { u: { u: stiffness, p: coupling.times(-1) }, p: { p: forms.flow(scope, stage) } },
      symmetric: true,
      loads: [
        { nodal: { u: volumeLoad(U, stations, ({ point }) => exactAt(point, lambda).force) }, factor: rise },
        {
          nodal: { p: volumeLoad(P, stations, ({ point }) => [pressureAt(point)]) },
          factor: (t) => (PI / 2) * cos((PI * t) / 2) + 2 * PI ** 2 * rise(t),
        },
      ],
      lifts: [{ nodal: { p: onRim }, factor: rise }],
    });
    const integrator = monolithic.create({ theta: 1 })(system, directSolves(scope), scope);
    for (let [state, n] = [{ time: 0, z: system.enter({}) }, 1]; n <= cells ** 2; n++) {
      state = integrator.step(state, { size, end: n * size });
      addErrors(system.leave(state.z, state.time), rise(state.time));
    }
  });
  return sums.map((sum) => Math.sqrt(size * sum));
}
