// Huang and Wang's block triangular preconditioners, for a step of the grad-div form with L = λ + G:
//   [ A + Bᵀ L M⁻¹ B   −α Bᵀ ] [u]         A is G times a Laplacian for each component, M the cells' volumes,
//   [ −α B             −D    ] [p]         and B the change in each cell's volume.
// With a third unknown ξ = L div u − α p in each cell, L leaves the first row:
//   [ A   0               Bᵀ     ]                  [ A   0               Bᵀ    ]
//   [ 0   −D − α² M/L    −α M/L  ]    is taken as   [ 0   −D − α² M/L     0     ]
//   [ B   −α M/L         −M/L    ]                  [ 0   0              −M/G   ]
// Without p this solves elasticity, and the two-field preconditioner takes that for its first block.
import type { Moduli } from '../model/moduli.ts';
import type { Preconditioner } from './gmres.ts';
import { leftGmres, type Limits, type Pass } from './left-gmres.ts';
import { type Matrix, type Product, productOnce } from './matrix.ts';
import type { Scope } from './scope.ts';
import { joinVectors, type Operators, type Unknowns } from './solver.ts';
import { scaleBy } from './vector.ts';

/** What a system has where its formulation offers `grad-div`. */
export interface GradDivOperators extends Operators {
  readonly gradDiv: {
    readonly flows: boolean;
    /** The same array for as long as the supports stay the same. */
    readonly motion: Int32Array;
    /** Of the body. */
    readonly length: number;
    /** For each cell: its moduli, and its pressure's unknown or −1. */
    readonly moduli: readonly Moduli[];
    readonly pressureOf: Int32Array;
    /** A, by component, with the displacement's unknowns that each acts on. */
    laplacians(scope: Scope): { matrix: Matrix; field: Unknowns; unknowns: Int32Array }[];
    divergence(scope: Scope): Matrix;
    volumes(scope: Scope): Matrix;
  };
}

/** The parts that do not depend on the step. */
export interface SolidBlocks {
  readonly size: number;
  readonly A: Product;
  readonly inverse: Preconditioner;
  readonly B: Product;
  readonly transposed: Product;
  readonly volumes: Float64Array;
}

/** A positive definite block of the pressure. */
interface FlowBlock {
  readonly size: number;
  readonly matrix: Product;
  readonly inverse: Preconditioner;
}

export type GradDiv = GradDivOperators['gradDiv'];
export type Iteration = (b: Float64Array, limits: Limits) => Pass;

export function solidBlocks(
  form: GradDiv,
  inverseOf: (matrix: Matrix, field: Unknowns, scope: Scope) => Preconditioner,
  scope: Scope,
): SolidBlocks {
  const parts = form.laplacians(scope).map(({ matrix, field, unknowns }) => ({
    unknowns,
    product: matrix.compile(scope),
    inverse: inverseOf(matrix, field, scope),
    from: new Float64Array(field.size),
    to: new Float64Array(field.size),
  }));
  const addByComponent = (y: Float64Array, x: Float64Array, act: (part: (typeof parts)[0]) => void): void => {
    for (const part of parts) {
      const { unknowns, from, to } = part;
      for (let i = 0; i < unknowns.length; i++) from[i] = x[unknowns[i]];
      act(part);
      for (let i = 0; i < unknowns.length; i++) y[unknowns[i]] += to[i];
    }
  };
  const divergence = form.divergence(scope);
  return {
    size: divergence.columns,
    A: {
      multiplyAdd: (y, x, scale) =>
        addByComponent(y, x, ({ product, from, to }) => product.multiplyAdd(to.fill(0), from, scale)),
    },
    inverse: (z, r) => addByComponent(z.fill(0), r, ({ inverse, from, to }) => inverse(to, from)),
    B: divergence.compile(scope),
    transposed: divergence.transposed().compile(scope),
    volumes: productOnce(form.volumes(scope), new Float64Array(divergence.rows).fill(1)),
  };
}

/** Displacements count against the body's length and pressures against G, so that no choice of units changes a norm. */
function weightsOf({ length, moduli }: GradDiv, u: number, p: number, xi: number): Float64Array {
  const [{ G }, alpha] = [moduli[0], moduli.reduce((most, own) => Math.max(most, own.alpha), 0) || 1];
  return new Float64Array(u + p + xi)
    .fill(1 / length)
    .fill(alpha / G, u)
    .fill(1 / G, u + p);
}

/**
 * `flow` is D + α² M/L; without it, this is elasticity. A right-hand side may go on to the rows of ξ, which take the
 * volume that prescribed displacements remove from each cell. The solution has no ξ.
 */
export function threeFields(form: GradDiv, solid: SolidBlocks, flow: FlowBlock | undefined, scope: Scope): Iteration {
  const [{ moduli, pressureOf }, { volumes }, size] = [form, solid, solid.size + (flow?.size ?? 0)];
  const split = (x: Float64Array): Float64Array[] => [
    x.subarray(0, solid.size),
    x.subarray(solid.size, size),
    x.subarray(size),
  ];
  const matrix: Product = {
    multiplyAdd(y, x, scale) {
      const [[forces, water, swelling], [u, p, xi]] = [split(y), split(x)];
      solid.A.multiplyAdd(forces, u, scale);
      solid.transposed.multiplyAdd(forces, xi, scale);
      solid.B.multiplyAdd(swelling, u, scale);
      flow?.matrix.multiplyAdd(water, p, -scale);
      moduli.forEach(({ lambda, G, alpha }, cell) => {
        const [compliance, own] = [(scale * volumes[cell]) / (lambda + G), flow ? pressureOf[cell] : -1];
        swelling[cell] -= compliance * (xi[cell] + (own < 0 ? 0 : alpha * p[own]));
        if (own >= 0) water[own] -= compliance * alpha * xi[cell];
      });
    },
  };
  const left = new Float64Array(solid.size);
  const precondition: Preconditioner = (z, r) => {
    const [[u, p, xi], [forces, water, swelling]] = [split(z), split(r)];
    moduli.forEach(({ G }, cell) => (xi[cell] = (-G * swelling[cell]) / volumes[cell]));
    flow?.inverse(p, water);
    scaleBy(p, -1);
    left.set(forces);
    solid.transposed.multiplyAdd(left, xi, -1);
    solid.inverse(u, left);
  };
  const iterate = leftGmres(
    matrix,
    precondition,
    weightsOf(form, solid.size, size - solid.size, volumes.length),
    scope,
  );
  return (b, limits) => {
    const pass = iterate(joinVectors([b, new Float64Array(size + volumes.length - b.length)]), limits);
    return { ...pass, x: pass.x.subarray(0, size) };
  };
}

const INNER: Limits = { tolerance: 1e-12, maxIterations: 300 };

/** `flow` is D, `coupling` the block −α Bᵀ and `matrix` the whole. */
export function twoFields(
  form: GradDiv,
  solid: SolidBlocks,
  { flow, coupling, matrix }: { flow: FlowBlock; coupling: Product; matrix: Product },
  scope: Scope,
): Iteration {
  const elasticity = threeFields(form, solid, undefined, scope);
  const precondition: Preconditioner = (z, r) => {
    const [p, forces] = [z.subarray(solid.size), r.slice(0, solid.size)];
    flow.inverse(p, r.subarray(solid.size));
    coupling.multiplyAdd(forces, scaleBy(p, -1), -1);
    z.set(elasticity(forces, INNER).x);
  };
  return leftGmres(matrix, precondition, weightsOf(form, solid.size, flow.size, 0), scope);
}
