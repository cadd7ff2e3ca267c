import { direct, memoryBudget } from '../linalg/direct.ts';
import { factorEntries, type ProblemSize } from '../linalg/footprint.ts';
import { multigrid } from '../linalg/multigrid.ts';
import { schwarz } from '../linalg/schwarz.ts';
import { parseWith, record } from '../model/fields.ts';
import { isDynamic } from '../model/method.ts';
import type { MethodChoice, Model, Soil } from '../model/types.ts';
import { baseMemory } from './estimate.ts';
import type { MethodInfo } from './method-info.ts';

export const AUTO: MethodInfo = {
  id: 'auto',
  kind: 'solver',
  title: 'Automatic',
  summary: 'Picks the fastest solver that fits in memory; the run records which.',
  citation: 'Each solver that it can pick has its own source.',
  options: [],
};

/** Iterating is the faster way once a factor has more entries than this for each unknown: with equal cells, and with none. */
const BREAK_EVEN = { equal: 450, distinct: 1300 };
/** A constrained modulus this many times the shear modulus, as at ν = 0.48, slows multigrid more than threefold. */
const NEARLY_INCOMPRESSIBLE = 26;

const modulusRatio = ({ stiffness }: Soil): number =>
  Math.max(...[0, 1, 2].map((i) => stiffness[i][i])) / Math.min(...[3, 4, 5].map((i) => stiffness[i][i]));

/** The solver that the model names, or the one that suits it. */
export function pickSolver(
  model: Model,
  size: ProblemSize,
  { preferred, applies }: { preferred?: string; applies: (id: string) => boolean },
): MethodChoice {
  const { id, ...options } = model.method.solver ?? { id: AUTO.id };
  if (id !== AUTO.id) return { id, ...options };
  parseWith(record({}), options, ['method', 'solver']);
  if (preferred && applies(preferred)) return { id: preferred };
  const iterative = isDynamic(model) ? schwarz : multigrid;
  if (model.soils.some((soil) => soil.clay) || !applies(iterative.id)) return { id: direct.id };
  if (baseMemory(size) + direct.memory(size) > memoryBudget()) return { id: iterative.id };
  const breakEven = BREAK_EVEN.equal + ((BREAK_EVEN.distinct - BREAK_EVEN.equal) * size.distinctCells) / size.cells;
  const isBulky = size.along.length === 3 && factorEntries(size.along, size.all) > breakEven * size.all.unknowns;
  const isHard = model.soils.some((soil) =>
    isDynamic(model) ? soil.storage === 0 : modulusRatio(soil) > NEARLY_INCOMPRESSIBLE,
  );
  return isBulky && !isHard ? { id: iterative.id, fallback: true } : { id: direct.id };
}
