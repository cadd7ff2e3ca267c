// Additive Schwarz over cells. In a short step, inertia outweighs stiffness and nothing travels further than a cell
// or two, so solving each cell's unknowns together needs no coarse level.
import { isDynamic } from '../model/method.ts';
import type { Model } from '../model/types.ts';
import { kernel } from '../native/kernel.ts';
import { type IterativeMethod, type IterativeOptions, iterativeOptions, IterativeSolver } from './iterative.ts';

import type { SolverMethod } from './solver.ts';

const CELL_BY_CELL: IterativeMethod = {
  restart: 30,
  pastSolutions: 12,
  prepare(_, matrix, scope) {
    const product = scope.own(new kernel.Rounded(matrix.operator));
    const inverses = scope.own(kernel.cellInverses(product, matrix.scaling));
    return {
      product,
      precondition: (z, r) => inverses.multiplyAdd(z.fill(0), r, 1),
      bytes: product.bytes + inverses.bytes,
    };
  },
};

/**
 * A residual in the volume balance becomes a pressure, the more so the stiffer the water is against the skeleton, and
 * the trapezoidal rule never damps it.
 */
function defaultTolerance({ soils }: Model): number {
  const waterOverSkeleton = Math.max(...soils.map((soil) => soil.biot[2] ** 2 / (soil.storage * soil.stiffness[2][2])));
  return waterOverSkeleton < 30 ? 1e-6 : waterOverSkeleton < 1e4 ? 1e-8 : 1e-12;
}

export const schwarz: SolverMethod<IterativeOptions> = {
  id: 'schwarz',
  title: 'GMRES with cell-by-cell Schwarz',
  summary: 'The fastest and leanest solver for waves in 3D; it never assembles the matrix.',
  citation: 'Flexible GMRES (Saad 1993) with weighted additive Schwarz (Lottes and Fischer 2005)',
  options: iterativeOptions(defaultTolerance),
  needs: ['waves', 'theta-steps'],
  check: (model) =>
    isDynamic(model) ? {} : { refusal: 'it relies on the inertia of a dynamic stage. For consolidation use "auto".' },
  memory({ all, cells, distinctCells }) {
    // Cells at a boundary or between soils have inverses of their own.
    const matrices = distinctCells + Math.min(cells, 27 * distinctCells);
    return 4 * matrices * all.perCell ** 2 + 16 * (CELL_BY_CELL.restart + CELL_BY_CELL.pastSolutions) * all.unknowns;
  },
  create: (options) => (run) => new IterativeSolver(run, options, () => CELL_BY_CELL),
};
