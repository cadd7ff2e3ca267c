// Every combination of methods that the registry allows, on problems with one known answer.
import column from '../../assets/examples/column.json' with { type: 'json' };
import { listMethods } from '../analysis/registry.ts';
import { InputError } from '../model/errors.ts';
import type { ModelInput } from '../model/schema.ts';
import { GEOMETRIES, type Geometry, type MethodKind } from '../model/types.ts';
import { atLeast, atMost, type Check, type VerificationCase } from './check.ts';
import { terzaghi } from './consolidation-series.ts';
import { attempt, type Solution } from './solve.ts';

const idsOf = (kind: MethodKind): string[] =>
  listMethods().flatMap((method) => (method.kind === kind ? method.id : []));

/** Nothing if the methods are refused. */
export function unlessRefused(input: ModelInput): Solution | undefined {
  try {
    return attempt(input, { threads: 1 });
  } catch (error) {
    if (error instanceof InputError && error.issues.every(({ path }) => path.startsWith('method'))) return undefined;
    throw error;
  }
}

/** The larger of the errors in settlement and base pressure at an output, in per cent. */
function errorOf({ series }: Solution, output: number, settlement: number, pressure: number): number {
  const found = [
    series('surface', 'settlement')[output] / settlement,
    series('base', 'excessPressure')[output] / pressure,
  ];
  return 100 * Math.max(...found.map((share) => Math.abs(share - 1)));
}

/** Soft saturated soil, on which several of the schemes are slow or unstable. */
function onSoftClay(): Check[] {
  const choices = (['formulation', 'scheme', 'solver'] as const).flatMap((kind) =>
    idsOf(kind).map((id) => ({ kind, id })),
  );
  return choices.map(({ kind, id }) => {
    const solution = unlessRefused({ ...(column as ModelInput), method: { [kind]: id } });
    const said = !solution ? 'is refused' : solution.failure ? 'fails, and says why' : undefined;
    const error = solution && !said ? errorOf(solution, 1, 50.41, 77.23) : 0;
    const warns = error > 1 && solution?.warnings.some((warning) => !PLAIN_WARNING.test(warning));
    return atMost(
      `${id} ${said ?? (warns ? 'warns of its error' : 'gives an answer')}: silent error`,
      warns ? 0 : error,
      1,
      '%',
    );
  });
}

/** What is said of the first cell or the first output, which excuses no error elsewhere. */
const PLAIN_WARNING = /less than one cell|after a sudden change|crossed the first cell/;

/** A layer of rock 1 m thick whose constrained modulus is 30 GPa and Biot modulus 3 GPa, which every scheme can take. */
export function rockIn(geometry: Geometry, method: ModelInput['method']): ModelInput {
  const across = { column: [], 'plane-strain': [1], axisymmetric: [1], '3d': [1, 1] }[geometry];
  const [width, length] = across.map(() => 1 / 20);
  const load = { on: 'top', pressure: 1e6 };
  return {
    format: 1,
    geometry,
    ground: { width, length, divisions: across, layers: [{ material: 'rock', thickness: 1, divisions: 20 }] },
    materials: {
      rock: { lambda: 1e10, G: 1e10, permeability: 1e-3 * (1 / 3e9 + 1 / 3e10), biot: { alpha: 1, modulus: 3e9 } },
    },
    stages: [
      { duration: 0.1, steps: 50, loads: [load] },
      { duration: 0.1, steps: 50 },
    ],
    probes: [0, -1].map((z) => ({ name: z ? 'base' : 'surface', at: [...across.map(() => 0.02), z] })),
    output: { times: [0.2] },
    method,
  };
}

function onRock(geometry: Geometry): Check[] {
  const [undrained, final] = [1e6 / 33e6, 1e6 / 30e6];
  const exact = [
    undrained + (final - undrained) * terzaghi.degree(0.2),
    (1e3 / 11) * terzaghi.pressure(1, 0.2),
  ] as const;
  const checks = idsOf('formulation').flatMap((formulation) =>
    idsOf('scheme').flatMap((scheme) => {
      const solution = unlessRefused(rockIn(geometry, { formulation, scheme }));
      return solution
        ? atMost(`${formulation}, ${scheme}`, solution.failure ? Infinity : errorOf(solution, 0, ...exact), 1, '%')
        : [];
    }),
  );
  return [atLeast('Combinations that apply', checks.length, 2), ...checks];
}

const REFERENCE = "Terzaghi's series";

export const METHOD_MATRIX: readonly VerificationCase[] = [
  {
    id: 'every-method',
    title: 'Each method on the clay column: right within 1 %, or it says why not',
    reference: REFERENCE,
    isLong: false,
    run: onSoftClay,
  },
  ...GEOMETRIES.map((geometry) => ({
    id: `method-matrix-${geometry}`,
    title: `Every formulation with every scheme that it takes, on rock in two stages: ${geometry}`,
    reference: REFERENCE,
    isLong: false,
    run: () => onRock(geometry),
  })),
];
