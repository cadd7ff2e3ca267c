// The equations of a time element's stages, in their changes D from the step's start, solved at once or by fixed stress:
//   differential rows   Σ_j a_ij M D_j + τ w_i K D_i = b_i          algebraic rows   K D_i = b_i
import { Matrix, unitScaling } from '../linalg/matrix.ts';
import { type Scope, withScope } from '../linalg/scope.ts';
import { joinBlocks, joinVectors, mapBlocks, sizeOf, splitVector, type Unknowns } from '../linalg/solver.ts';
import { addScaled, norm, scaleBy } from '../linalg/vector.ts';
import { cachedBySize } from './factor-cache.ts';
import type { Inverse, Solves } from './solves.ts';
import { stabilisationOf, type StabilisedOptions } from './stabilisation.ts';
import { sweepUntilMet } from './sweeps.ts';
import type { Field, System } from './system.ts';
import type { TimeElement } from './time-elements.ts';

/** From each stage's right-hand side, which it may overwrite, to its change. `start` is the state that the changes count from. */
export type StageSolve = (size: number, right: readonly Float64Array[], start: Float64Array) => Float64Array[];
export type StageSolver = (system: System, solves: Solves, scope: Scope) => (element: TimeElement) => StageSolve;

const inParts = (vector: Float64Array, count: number): Float64Array[] =>
  Array.from({ length: count }, (_, i) =>
    vector.subarray((i * vector.length) / count, ((i + 1) * vector.length) / count),
  );

const isSymmetric = ({ symmetric }: System, { a }: TimeElement): boolean => symmetric && a.length === 1;

/** With one stage, this factor on the differential rows keeps a system symmetric. */
const rowFactor = (system: System, element: TimeElement): number =>
  isSymmetric(system, element) ? -1 / element.a[0][0] : 1;

function withRowFactor(system: System, element: TimeElement, right: Float64Array): Float64Array {
  const rows = splitVector(system.fields, right);
  for (const { name, isAlgebraic } of system.fields) if (!isAlgebraic) scaleBy(rows[name], rowFactor(system, element));
  return right;
}

/** The rows of some fields against the columns of others, for one stage after another. */
function stageMatrix(
  system: System,
  element: TimeElement,
  size: number,
  rows: readonly Field[],
  columns = rows,
): Matrix {
  const [{ a, w }, factor] = [element, rowFactor(system, element)];
  const isAlgebraic = (name: string): boolean => !!rows.find((field) => field.name === name)?.isAlgebraic;
  const block = (i: number, j: number): Matrix => {
    const stiffness = mapBlocks(rows, columns, (row, column) =>
      system.stiffness[row]?.[column]?.times(i !== j ? 0 : isAlgebraic(row) ? 1 : factor * size * w[i]),
    );
    return joinBlocks(stiffness, rows, columns).plus(joinBlocks(system.mass, rows, columns), factor * a[i][j]);
  };
  return Matrix.blocks(
    w.map(() => sizeOf(rows)),
    w.map(() => sizeOf(columns)),
    block,
  );
}

/** Factors matrices on all stages of some fields. */
function stageFactors(
  system: System,
  element: TimeElement,
  fields: readonly Field[],
  solves: Solves,
): (matrix: Matrix, scope: Scope) => Inverse {
  const [unknowns, symmetric] = [asOneField(fields, element.c.length), isSymmetric(system, element)];
  return (matrix, scope) =>
    solves.factor({ fields: [unknowns], blocks: { [unknowns.name]: { [unknowns.name]: matrix } }, symmetric }, scope);
}

export function asOneField(fields: readonly Field[], copies = 1): Unknowns {
  const once = fields.flatMap(({ nodeOf }) => [...nodeOf]);
  const nodeOf = Int32Array.from({ length: copies * once.length }, (_, i) => once[i % once.length]);
  return { name: fields.map(({ name }) => name).join(', '), size: nodeOf.length, nodeOf };
}

export const atOnce: StageSolver = (system, solves, scope) => (element) => {
  const factor = stageFactors(system, element, system.fields, solves);
  const inverseFor = cachedBySize(scope, (size, owner) =>
    factor(stageMatrix(system, element, size, system.fields), owner),
  );
  return (size, right) =>
    inParts(inverseFor(size).solve(joinVectors(right.map((b) => withRowFactor(system, element, b)))), right.length);
};

/** The length of a sweep's change in each field, over all stages; as a share of the field unless it is `absolute`. */
function largestChange(
  fields: readonly Field[],
  changes: readonly Float64Array[],
  stages: readonly Float64Array[],
  absolute: boolean,
): number {
  const lengthOf = (name: string, vectors: readonly Float64Array[]): number =>
    Math.hypot(...vectors.map((vector) => norm(splitVector(fields, vector)[name])));
  return Math.max(
    ...fields.map(
      ({ name, typical = 0 }) =>
        lengthOf(name, changes) / (absolute ? 1 : Math.max(lengthOf(name, stages), typical, Number.MIN_VALUE)),
    ),
  );
}

/** Each sweep solves the flow of all stages together, and then the skeleton stage by stage. */
export const byFixedStress =
  (options: StabilisedOptions & { absolute: boolean }): StageSolver =>
  (system, solves, scope) => {
    const { fields, stiffness, symmetric, operators } = system;
    const [u, ...flow] = fields;
    const L = stabilisationOf(system, options, scope);
    const solid = solves.factor({ fields: [u], blocks: stiffness, symmetric, operators }, scope);
    const forces = joinBlocks(stiffness, [u], fields).compile(scope);
    return (element) => {
      const [{ a }, factor] = [element, stageFactors(system, element, flow, solves)];
      const sizes = a.map(() => L.rows);
      const stabilised = Matrix.blocks(sizes, sizes, (i, j) => L.times(rowFactor(system, element) * a[i][j]));
      const inverseFor = cachedBySize(scope, (size, owner) => {
        const flowInverse = factor(stageMatrix(system, element, size, flow).plus(stabilised), owner);
        const weights = withScope((own) =>
          unitScaling(stageMatrix(system, element, size, fields).compile(own), a.length * sizeOf(fields)),
        ).map((scale) => 1 / scale);
        return { ...flowInverse, weights, water: stageMatrix(system, element, size, flow, fields).compile(owner) };
      });
      return (size, given, start) => {
        const right = given.map((b) => withRowFactor(system, element, b));
        const { solve, water, weights } = inverseFor(size);
        const sweep = (x: Float64Array): { result: Float64Array; error: number; isMet: boolean } => {
          const [result, left] = [x.slice(), joinVectors(right.map((b) => b.subarray(u.size)))];
          water.multiplyAdd(left, x, -1);
          const stages = inParts(result, a.length);
          inParts(solve(left), a.length).forEach((change, i) => {
            addScaled(stages[i].subarray(u.size), change);
            const unbalanced = right[i].slice(0, u.size);
            forces.multiplyAdd(unbalanced, stages[i], -1);
            addScaled(stages[i].subarray(0, u.size), solid.solve(unbalanced));
          });
          const changes = inParts(addScaled(result.slice(), x, -1), a.length);
          const values = stages.map((change) => addScaled(start.slice(), change));
          const error = largestChange(fields, changes, values, options.absolute);
          return { result, error, isMet: error <= options.tolerance };
        };
        const sweeping = {
          name: 'the fixed-stress split',
          measure: 'the change in a sweep',
          remedy: 'Set anderson to 10, raise omega or maxIterations, or solve the stages at once.',
          weights,
          sweep,
        };
        return inParts(sweepUntilMet(new Float64Array(weights.length), sweeping, options, solves), a.length);
      };
    };
  };
