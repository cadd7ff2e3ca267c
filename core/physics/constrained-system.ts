// Blocks on all nodal values become a system on a stage's unknowns z. The nodal values are
//   P z + base + Σ lift · factor(t)
// where the base is what supports, plates and heads hold, and a lift is a prescribed motion.
import type { Numbering } from '../fem/constraints.ts';
import { productOnce } from '../linalg/matrix.ts';
import { type Blocks, joinVectors, mapBlocks, splitVector } from '../linalg/solver.ts';
import { addScaled, largestOf } from '../linalg/vector.ts';
import type { History } from '../model/types.ts';
import type { Field, Side, System } from '../schemes/system.ts';
import type { NodalState } from './solution.ts';

/** Nodal values by field, times a factor. */
export interface Timed {
  readonly nodal: Partial<NodalState>;
  readonly factor: History['at'];
}

export interface NodalEquations {
  /** `held` are a field's values where it has no unknown. Without it they are zero, or for `u` stay as they are. */
  readonly fields: readonly (Omit<Field, 'size' | 'nodeOf'> & {
    readonly numbering: Numbering;
    readonly held?: Float64Array;
  })[];
  readonly mass: Blocks;
  readonly stiffness: Blocks;
  readonly symmetric: boolean;
  readonly loads: readonly Timed[];
  /** A rigid lift strains nothing. */
  readonly lifts?: readonly (Timed & { readonly isRigid?: boolean })[];
  readonly operators?: System['operators'];
}

type Term = { readonly vector: Float64Array; readonly factor: History['at'] };

export class ConstrainedSystem implements System {
  readonly fields: readonly Field[];
  readonly mass: Blocks;
  readonly stiffness: Blocks;
  readonly symmetric: boolean;
  readonly operators: System['operators'];
  readonly content?: System['content'];
  law?: System['law'];
  /** The part of the load that comes from the base. */
  lockedLoad: Float64Array;
  private base: Partial<NodalState> = {};
  private readonly nodal: NodalEquations;
  private readonly numberings: Readonly<Record<string, Numbering>>;
  private readonly loads: readonly Term[];

  constructor(nodal: NodalEquations) {
    const { lifts = [] } = nodal;
    this.nodal = nodal;
    this.numberings = Object.fromEntries(nodal.fields.map(({ name, numbering }) => [name, numbering]));
    this.fields = nodal.fields.map(({ numbering: { size, nodeOf }, name, isAlgebraic, rate, typical }) => ({
      name,
      size,
      nodeOf,
      isAlgebraic,
      rate,
      typical,
    }));
    [this.mass, this.stiffness] = [this.constrain(nodal.mass), this.constrain(nodal.stiffness)];
    this.symmetric = nodal.symmetric;
    this.operators = nodal.operators ?? {};
    this.lockedLoad = this.collect({});
    this.loads = [
      ...nodal.loads.map(({ nodal: values, factor }) => ({ vector: this.collect(values), factor })),
      ...lifts.flatMap(({ nodal: values, factor, isRigid }) =>
        isRigid ? [] : { vector: this.product(nodal.stiffness, values, -1), factor },
      ),
    ];
    const contents = lifts.map(({ nodal: values, factor }) => ({
      vector: this.product(nodal.mass, values, 1),
      factor,
    }));
    if (lifts.length > 0) this.content = (time, side) => sumAt(this.collect({}), contents, time, side);
  }

  constrain(blocks: Blocks): Blocks {
    return mapBlocks(this.fields, this.fields, (i, j) =>
      blocks[i]?.[j]?.renumbered(this.numberings[i], this.numberings[j]),
    );
  }

  /** Nodal forces or volumes as a vector of this system. */
  collect(nodal: Partial<NodalState>): Float64Array {
    return joinVectors(
      this.fields.map(({ name, size }) =>
        nodal[name] ? this.numberings[name].collect(nodal[name]) : new Float64Array(size),
      ),
    );
  }

  /** Nodal blocks times nodal values, as a vector of this system. */
  product(blocks: Blocks, values: Partial<NodalState>, scale: number): Float64Array {
    const sum = this.collect({});
    for (const [row, byColumn] of Object.entries(blocks)) {
      for (const [column, matrix] of Object.entries(byColumn ?? {})) {
        const x = values[column];
        if (matrix && x && largestOf(x) > 0) addScaled(sum, this.collect({ [row]: productOnce(matrix, x) }), scale);
      }
    }
    return sum;
  }

  /** M (before − after), as a vector of this system. */
  contentLost(before: NodalState, after: NodalState): Float64Array {
    const lost = this.fields.map(({ name }) => [name, addScaled(before[name].slice(), after[name], -1)]);
    return this.product(this.nodal.mass, Object.fromEntries(lost), 1);
  }

  /** The load that the base exerts through further blocks. */
  loadThrough(blocks: Blocks): Float64Array {
    return this.product(blocks, this.base, -1);
  }

  load(time: number, side: Side): Float64Array {
    return sumAt(this.lockedLoad.slice(), this.loads, time, side);
  }

  private lift(name: string, values: Float64Array, time: number, side: Side, sign: number): Float64Array {
    for (const { nodal, factor } of this.nodal.lifts ?? [])
      if (nodal[name]) addScaled(values, nodal[name], sign * factor(time, side));
    return values;
  }

  enter(state: Partial<NodalState>, time = 0, side: Side = 'after'): Float64Array {
    const base: Record<string, Float64Array | undefined> = {};
    const parts = this.nodal.fields.map(({ name, numbering, held }) => {
      const rest = this.lift(name, state[name]?.slice() ?? new Float64Array(numbering.to.length), time, side, -1);
      const unknowns = numbering.pick(rest);
      const left = name === 'u' ? numbering.spread(rest, unknowns, -1) : held;
      base[name] = left && largestOf(left) > 0 ? left : undefined;
      return unknowns;
    });
    this.base = base;
    this.lockedLoad = this.loadThrough(this.nodal.stiffness);
    return joinVectors(parts);
  }

  /** Without a time, the lifts are left out. */
  leave(z: Float64Array, time?: number, side: Side = 'before'): NodalState {
    return Object.fromEntries(
      Object.entries(splitVector(this.fields, z)).map(([name, unknowns]) => {
        const numbering = this.numberings[name];
        const values = numbering.spread(this.base[name]?.slice() ?? new Float64Array(numbering.to.length), unknowns);
        return [name, time === undefined ? values : this.lift(name, values, time, side, 1)];
      }),
    );
  }
}

function sumAt(sum: Float64Array, terms: readonly Term[], time: number, side: Side): Float64Array {
  for (const { vector, factor } of terms) addScaled(sum, vector, factor(time, side));
  return sum;
}
