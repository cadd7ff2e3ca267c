// The forces of weight, water and initial stress. They balance at the start, and cease to when ground is dug away,
// the water table moves or a support is released.
import { pressureForces } from '../fem/facet-loads.ts';
import { scalar, strain, vector } from '../fem/operands.ts';
import { direct } from '../linalg/direct.ts';
import { productOnce } from '../linalg/matrix.ts';
import { withScope } from '../linalg/scope.ts';
import { addScaled, sumOf } from '../linalg/vector.ts';
import { stressAt, unitWeightOf } from '../mesh/zones.ts';
import type { Numbering } from '../fem/constraints.ts';
import type { Soil } from '../model/types.ts';
import { restRatios } from '../results/at-rest.ts';
import { Solves } from '../schemes/solves.ts';
import type { Moment, AnySite } from './site.ts';
import { constrain, heldAtRest } from './supports.ts';

/** What is left of forces that cancel. */
export const ROUND_OFF_IMBALANCE = 1e-9;

function weightOf(site: AnySite, moment: Moment): Float64Array {
  const { U, P, model } = site;
  const isAbove = (nodes: Int32Array): boolean =>
    nodes.reduce((sum, node) => sum + site.elevationOf(node), 0) / nodes.length > moment.waterLevel;
  const forces = withScope((scope) => {
    const weight = site.forms(scope, moment)(
      vector(U, model.geometry),
      (soil, nodes) => [[0], [0], [-unitWeightOf(model, soil, isAbove(nodes))]],
      scalar(P),
    );
    return productOnce(weight, new Float64Array(P.size).fill(1));
  });
  const { boundaries, cuts } = site.faces(moment);
  const water = (point: readonly number[]): number =>
    model.water.unitWeight * Math.max(0, moment.waterLevel - point[point.length - 1]);
  addScaled(
    forces,
    pressureForces(U, site.stations(boundaries.top), (point) => model.ground.surcharge + water(point)),
  );
  return addScaled(
    forces,
    pressureForces(U, site.stations(cuts.flatMap(({ facet, isFlooded }) => (isFlooded ? facet : []))), water),
  );
}

/** The weight, less what the initial stress and the hydrostatic pressure of the moment carry. */
function unbalanced(site: AnySite, moment: Moment): Float64Array {
  const { U, P, model, domain } = site;
  const [now, atStart] = [moment, site.beforeStart].map(({ waterLevel }) => site.hydrostatic(waterLevel));
  return withScope((scope) => {
    const carried = (tensor: (soil: Soil) => readonly number[], values: Float64Array): Float64Array =>
      productOnce(
        site.forms(scope, moment)(strain(U, model.geometry), (soil) => tensor(soil).map((x) => [x]), scalar(P)),
        values,
      );
    const forces = addScaled(
      weightOf(site, moment),
      carried((soil) => soil.biot, now),
    );
    if (model.initialStress === 'none') return forces;
    const overburden = site.elevations.map((elevation) => stressAt(domain.initial?.overburden ?? [], elevation));
    addScaled(forces, carried(restRatios, overburden));
    return addScaled(
      forces,
      carried((soil) => restRatios(soil).map((ratio) => ratio * soil.biot[2]), atStart),
      -1,
    );
  });
}

const freeAtStart = (site: AnySite): Numbering => constrain(site, site.U, site.beforeStart, heldAtRest).number();

/** The forces on what is free to move, as a share of the weight. */
export function initialImbalance(site: AnySite): number {
  const left = freeAtStart(site).collect(unbalanced(site, site.beforeStart));
  return sumOf(left.map(Math.abs)) / Math.abs(sumOf(weightOf(site, site.beforeStart)));
}

/** What acts in a stage besides its loads. With `k0`, an initial imbalance is left as it is: it is reported, not applied. */
export function standingForces(site: AnySite, moment: Moment): Float64Array | undefined {
  const { initialStress, boundaries } = site.model;
  const isReleased = Object.entries(moment.boundaries).some(
    ([name, { support }]) => support !== boundaries[name].support,
  );
  const isChanged = moment.pits.length > 0 || moment.waterLevel !== site.beforeStart.waterLevel;
  if (initialStress === 'gravity') return unbalanced(site, moment);
  if (!isChanged && !(isReleased && initialStress === 'k0')) return undefined;
  const [atStart, { to }] = [unbalanced(site, site.beforeStart), freeAtStart(site)];
  return addScaled(
    unbalanced(site, moment),
    initialStress === 'none' ? atStart : atStart.map((force, i) => (to[i] < 0 ? 0 : force)),
    -1,
  );
}

/** The drained displacement that brings the ground into balance under its own weight. */
export function settleUnderGravity(site: AnySite): Float64Array {
  const [free, epsilon] = [freeAtStart(site), strain(site.U, site.model.geometry)];
  return withScope((scope) => {
    const K = site
      .forms(scope, site.beforeStart)(epsilon, (soil) => soil.stiffness, epsilon)
      .renumbered(free, free);
    const problem = {
      fields: [{ name: 'u', size: free.size, nodeOf: free.nodeOf }],
      blocks: { u: { u: K } },
      symmetric: true,
    };
    const moved = new Solves(direct.create({})(scope))
      .factor(problem, scope)
      .solve(free.collect(unbalanced(site, site.beforeStart)));
    return free.spread(new Float64Array(site.U.size), moved);
  });
}
