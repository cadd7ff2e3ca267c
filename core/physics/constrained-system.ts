// Blocks on all nodal values become a system on a stage's unknowns. The solution itself stays on the nodes, so that
// it passes from stage to stage whatever is held in each.
import type { Numbering } from '../fem/constraints.ts';
import { multiply } from '../linalg/matrix.ts';
import { withScope } from '../linalg/scope.ts';
import { type Blocks, joinVectors, mapBlocks, splitVector } from '../linalg/solver.ts';
import { addScaled, largestOf } from '../linalg/vector.ts';
import type { Field, System } from '../schemes/system.ts';
import type { AppliedLoad } from './supports.ts';

/** Each field's values at all of its nodes. The displacement is `u`. */
export type NodalState = Readonly<Record<string, Float64Array>>;

export interface NodalEquations {
  readonly fields: readonly (Omit<Field, 'size' | 'nodeOf'> & { readonly numbering: Numbering })[];
  readonly mass: Blocks;
  readonly stiffness: Blocks;
  readonly symmetric: boolean;
  readonly loads: readonly AppliedLoad[];
  /** The field whose rows are the balance of forces. */
  readonly forceRows: string;
  readonly operators?: System['operators'];
}

export class ConstrainedSystem implements System {
  readonly fields: readonly Field[];
  readonly mass: Blocks;
  readonly stiffness: Blocks;
  readonly symmetric: boolean;
  readonly operators: System['operators'];
  /** The forces of the displacement that supports and plates have locked in. */
  lockedForces: Float64Array;
  private lockedDisplacement?: Float64Array;
  private readonly nodal: NodalEquations;
  private readonly numberings: Readonly<Record<string, Numbering>>;
  private readonly forces: readonly Float64Array[];

  constructor(nodal: NodalEquations) {
    const numberings = Object.fromEntries(nodal.fields.map(({ name, numbering }) => [name, numbering]));
    this.nodal = nodal;
    this.numberings = numberings;
    this.fields = nodal.fields.map(({ numbering: { size, nodeOf }, ...field }) => ({ ...field, size, nodeOf }));
    [this.mass, this.stiffness] = [nodal.mass, nodal.stiffness].map((blocks) =>
      mapBlocks(this.fields, this.fields, (i, j) => blocks[i]?.[j]?.renumbered(numberings[i], numberings[j])),
    );
    this.symmetric = nodal.symmetric;
    this.operators = nodal.operators ?? {};
    this.forces = nodal.loads.map(({ forces }) => numberings[nodal.forceRows].collect(forces));
    this.lockedForces = this.collect({});
  }

  load(time: number, side: 'before' | 'after'): Float64Array {
    const load = this.lockedForces.slice();
    const rows = splitVector(this.fields, load)[this.nodal.forceRows];
    this.nodal.loads.forEach(({ load: { history } }, i) => addScaled(rows, this.forces[i], history.at(time, side)));
    return load;
  }

  /** Nodal forces or volumes as a vector of this system. */
  collect(nodal: Partial<NodalState>): Float64Array {
    return joinVectors(
      this.fields.map(({ name, size }) =>
        nodal[name] ? this.numberings[name].collect(nodal[name]) : new Float64Array(size),
      ),
    );
  }

  /** A held displacement stays where it is; any other held value becomes zero. */
  enter(state: NodalState): Float64Array {
    const z = joinVectors(this.fields.map(({ name }) => this.numberings[name].pick(state[name])));
    const locked = this.numberings.u.spread(state.u.slice(), splitVector(this.fields, z).u, -1);
    const { stiffness, forceRows } = this.nodal;
    const elastic = stiffness[forceRows]?.u;
    this.lockedDisplacement = largestOf(locked) > 0 ? locked : undefined;
    const forces =
      this.lockedDisplacement && elastic && withScope((s) => multiply(elastic.compile(s), locked.length, locked, -1));
    this.lockedForces = this.collect({ [forceRows]: forces });
    return z;
  }

  leave(z: Float64Array): NodalState {
    return Object.fromEntries(
      Object.entries(splitVector(this.fields, z)).map(([name, unknowns]) => {
        const numbering = this.numberings[name];
        const base = name === 'u' ? this.lockedDisplacement?.slice() : undefined;
        return [name, numbering.spread(base ?? new Float64Array(numbering.to.length), unknowns)];
      }),
    );
  }
}
