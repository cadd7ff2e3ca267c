// The books of a mixture. Energies come from the fields and losses from the step's own velocities, so a step that does
// not meet its equations leaves a gap.
import { Matrix, multiply } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { splitVector } from '../linalg/solver.ts';
import { addScaled, dot } from '../linalg/vector.ts';
import type { MixtureLeg } from '../schemes/mixture-step.ts';
import type { Leg } from '../schemes/system.ts';
import type { ConstrainedSystem } from './constrained-system.ts';
import { FluidBalance } from './fluid-balance.ts';
import type { MixtureBlocks } from './mixture-blocks.ts';
import type { NodalState, Solution } from './solution.ts';
import type { Drainage } from './supports.ts';

/** States are on the mixture's own elements. */
interface Books {
  begin?(state: NodalState): void;
  record(legs: readonly Leg[], state: NodalState): void;
}

/** x · matrix · x */
export function quadraticForm(matrix: Matrix, scope: Scope): (x: Float64Array) => number {
  const product = matrix.compile(scope);
  return (x) => dot(x, multiply(product, x.length, x));
}

export function energyBooks(system: ConstrainedSystem, blocks: MixtureBlocks, solution: Solution, scope: Scope): Books {
  const [strainOf, solidOf, fluidOf, frictionOf, viscousOf] = [
    blocks.elastic,
    blocks.mass.v?.v as Matrix,
    blocks.mass.w?.w as Matrix,
    blocks.friction,
    blocks.viscous,
  ].map((matrix) => quadraticForm(matrix, scope));
  /** Returns the gain in the stored energy. */
  const moveTo = ({ u, v, w }: NodalState): number => {
    const [whole, kinetic] = [strainOf(u) / 2, (solidOf(v) + fluidOf(w)) / 2];
    const { atStart = whole, stored = 0 } = solution.totals;
    const strain = whole - atStart;
    solution.totals = { ...solution.totals, atStart, strain, kinetic, compression: 0, stored: strain + kinetic };
    return strain + kinetic - stored;
  };
  const add = (key: string, amount: number): void => {
    solution.totals = { ...solution.totals, [key]: (solution.totals[key] ?? 0) + amount };
  };
  return {
    // A new support takes the energy of what it stops.
    begin: (state) => add('numerical', -moveTo(state)),
    record(legs, state) {
      moveTo(state);
      for (const { duration, mean, meanLoad, loss } of legs as readonly MixtureLeg[]) {
        const { v, w } = system.leave(mean);
        add('work', duration * (dot(meanLoad, mean) - dot(system.lockedLoad, mean)));
        add('damping', duration * viscousOf(w));
        add('seepage', duration * frictionOf(addScaled(w, v, -1)));
        add('numerical', duration * loss);
      }
      const terms = ['work', 'strain', 'kinetic', 'compression', 'seepage', 'damping', 'numerical'].map(
        (key) => solution.totals[key],
      );
      solution.balance = { terms, scale: Math.max(...terms.map(Math.abs)) };
    },
  };
}

/** For a run that consolidates too. Only the water's own velocity counts as flow, so what a splitting leaks is a gap. */
export function waterBooks(
  system: ConstrainedSystem,
  { dilation, projection }: MixtureBlocks,
  { drainage, expellable }: { drainage: Drainage; expellable: Float64Array },
  solution: Solution,
  scope: Scope,
): Books {
  const content = { u: dilation, p: new Matrix(dilation.rows, dilation.rows) };
  const balance = new FluidBalance(system, drainage, { content, expellable });
  const seepage = (projection.w?.p as Matrix).transposed().compile(scope);
  return {
    record(legs) {
      const fed = legs.map((leg) => {
        const [{ v, w }, meanLoad] = [system.leave(leg.mean), leg.meanLoad.slice()];
        const inflow = drainage.numbering.collect(multiply(seepage, dilation.rows, addScaled(w, v, -1)));
        addScaled(splitVector(system.fields, meanLoad).p, inflow);
        return { ...leg, meanLoad };
      });
      balance.record(solution, fed, false);
    },
  };
}
