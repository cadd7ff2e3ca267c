import { direct, memoryBudget } from '../linalg/direct.ts';
import { mpr } from '../linalg/mpr.ts';
import { parseWith, record } from '../model/fields.ts';
import { isDynamic } from '../model/method.ts';
import type { MethodChoice, Model } from '../model/types.ts';
import type { MethodInfo } from './method-info.ts';

export const AUTO: MethodInfo = {
  id: 'auto',
  kind: 'solver',
  title: 'Automatic',
  summary: 'Picks the fastest solver that fits in memory; the run records which.',
  citation: 'That of the solver it picks',
  options: [],
};

/** The solver that the model names, or the one that suits its size. */
export function pickSolver(model: Model, unknowns: number): MethodChoice {
  const { id, ...options } = model.method.solver ?? { id: AUTO.id };
  if (id !== AUTO.id) return { id, ...options };
  parseWith(record({}), options, ['method', 'solver']);
  const factorBytes = 550 * unknowns ** (4 / 3);
  return { id: isDynamic(model) && model.geometry === '3d' && factorBytes > memoryBudget() ? mpr.id : direct.id };
}
