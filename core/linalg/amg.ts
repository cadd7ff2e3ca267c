// Algebraic multigrid by smoothed aggregation (Vaněk, Mandel and Brezina 1996), for a positive definite matrix.
// Its V-cycle is symmetric and positive definite, so it serves CG and MINRES.
import { SolveError } from '../model/errors.ts';
import { kernel } from '../native/kernel.ts';
import type { ApproximateInverse } from './incomplete.ts';
import type { Matrix } from './matrix.ts';
import { type Scope, withScope } from './scope.ts';

interface AmgSettings {
  /** A tie is strong from this share of its node's strongest. */
  readonly threshold?: number;
  /** Of Gauss-Seidel, before and again after each coarse correction. */
  readonly sweeps?: number;
  readonly cycles?: number;
  /** For each unknown, its field. Each field is coarsened on its own. */
  readonly fieldOf?: Int32Array;
  /** For each unknown, its node. A field's unknowns at one node stay together, which needs a mode for each. */
  readonly nodeOf?: Int32Array;
  /** The vectors that the matrix nearly annuls, such as `rigidModes`. Without them, each field's constant. */
  readonly modes?: readonly Float64Array[];
}

/** The translations and rotations of `size` unknowns, each of which moves a point along one axis. */
export function rigidModes(
  size: number,
  unknownAt: (index: number) => { readonly point: readonly number[]; readonly axis: number },
): Float64Array[] {
  const unknowns = Array.from({ length: size }, (_, index) => unknownAt(index));
  const origin = unknowns[0]?.point ?? [];
  const axes = [...origin.keys()];
  const turn = (a: number, b: number): Float64Array =>
    Float64Array.from(unknowns, ({ point, axis }) =>
      axis === a ? origin[b] - point[b] : axis === b ? point[a] - origin[a] : 0,
    );
  return [
    ...axes.map((along) => Float64Array.from(unknowns, ({ axis }) => Number(axis === along))),
    ...axes.flatMap((a) => axes.slice(a + 1).map((b) => turn(a, b))),
  ];
}

function pointsOf(size: number, { fieldOf, nodeOf }: AmgSettings): [pointOf: Int32Array, fieldOfPoint: Int32Array] {
  const [known, fields] = [new Map<number, number>(), [] as number[]];
  const count = 1 + (fieldOf?.reduce((last, field) => Math.max(last, field), 0) ?? 0);
  const pointOf = new Int32Array(size).map((_, i) => {
    const field = fieldOf?.[i] ?? 0;
    const key = (nodeOf?.[i] ?? i) * count + field;
    const point = known.get(key) ?? fields.push(field) - 1;
    if (nodeOf) known.set(key, point);
    return point;
  });
  return [pointOf, Int32Array.from(fields)];
}

export function algebraicMultigrid(matrix: Matrix, scope: Scope, settings: AmgSettings = {}): ApproximateInverse {
  const { threshold = 0.25, sweeps = 1, cycles = 1, modes = [new Float64Array(matrix.rows).fill(1)] } = settings;
  const byUnknown = new Float64Array(matrix.rows * modes.length);
  modes.forEach((mode, m) => mode.forEach((value, i) => (byUnknown[i * modes.length + m] = value)));
  const levels = withScope((temporary) =>
    scope.own(new kernel.Amg(matrix.assemble(temporary), ...pointsOf(matrix.rows, settings), byUnknown, threshold)),
  );
  if (levels.brokeDown)
    throw new SolveError('multigrid met a block that is not positive definite. Choose the direct solver.');
  return { precondition: (z, r) => levels.apply(z, r, sweeps, cycles), bytes: levels.bytes };
}
