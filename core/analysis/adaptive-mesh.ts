// The mesh of an adaptive run, and the solution's way from one such mesh to another.
import { valueAt } from '../fem/cell-stations.ts';
import type { Space } from '../fem/space.ts';
import { productOnce } from '../linalg/matrix.ts';
import { withScope } from '../linalg/scope.ts';
import { sumOf } from '../linalg/vector.ts';
import type { Bisected } from '../mesh/bisection.ts';
import type { Stage } from '../model/types.ts';
import { flowForms } from '../physics/seepage.ts';
import { Site } from '../physics/site.ts';
import type { NodalState, Solution } from '../physics/solution.ts';

export interface Meshed {
  readonly cells: Bisected;
  readonly site: Site;
}

/** The cells that hold this share of the squared error are halved; those below this share of the mean may go. */
const REFINED_SHARE = 0.5;
const NEGLIGIBLE = 0.1;

export const meshed = ({ model, domain }: Site, cells: Bisected): Meshed => ({
  cells,
  site: Site.of(model, { ...domain, mesh: cells.mesh }),
});

export function worstCells(errors: Float64Array): number[] {
  let left = REFINED_SHARE * sumOf(errors.map((error) => error ** 2));
  return [...errors.keys()]
    .sort((a, b) => errors[b] - errors[a])
    .filter((cell) => (left -= errors[cell] ** 2) + errors[cell] ** 2 > 0);
}

/** Against the error that each cell could have if all shared the one allowed. */
export const isNegligible =
  (errors: Float64Array, allowed: number) =>
  (cell: number): boolean =>
    errors[cell] < (NEGLIGIBLE * allowed) / Math.sqrt(errors.length);

/** The water that the pores' volume and the pressure account for. */
function waterIn({ site }: Meshed, stage: Stage, { u, p }: NodalState): number[] {
  return withScope((scope) => {
    const { coupling, storage } = flowForms(site, stage, scope);
    return [sumOf(productOnce(coupling.transposed(), u)), sumOf(productOnce(storage, p))];
  });
}

/** Exact where the new mesh is the finer. Water that a coarser one loses goes into the balance, as a gap. */
export function carried(solution: Solution, stage: Stage, from: Meshed, to: Meshed): Solution {
  const places = to.cells.placesIn(from.cells);
  const move = (key: 'U' | 'P', values: Float64Array): Float64Array => {
    const [old, space]: Space[] = [from.site[key], to.site[key]];
    return Float64Array.from([...space.nodes].flatMap((node) => valueAt(old, values, { block: 0, ...places[node] })));
  };
  const moveState = ({ u, p }: NodalState): NodalState => ({ u: move('U', u), p: move('P', p) });
  const nodal = moveState(solution.nodal);
  const settled = solution.settled === solution.nodal ? nodal : moveState(solution.settled);
  const [before, after] = [waterIn(from, stage, solution.settled), waterIn(to, stage, settled)];
  const { volume = 0, expansion = 0 } = solution.totals;
  const totals = {
    ...solution.totals,
    volume: volume + before[0] - after[0],
    expansion: expansion + before[1] - after[1],
  };
  return { ...solution, nodal, settled, totals, datum: solution.datum && move('U', solution.datum), shown: undefined };
}
