// The fixed-stress block preconditioner (White, Castelletto and Tchelepi 2016) for
//   [ K    −Q ]            [ K   −Q     ]
//   [ −Qᵀ  −F ]     is     [ 0   −F − L ]
// with L standing in for Qᵀ K⁻¹ Q, and one multigrid cycle for K.
import { refusalOfClay } from '../model/clay.ts';
import { isDynamic } from '../model/method.ts';
import { kernel } from '../native/kernel.ts';
import { factorEntries, FRONT_OVERHEAD, timesComponents } from './footprint.ts';
import type { Preconditioner } from './gmres.ts';
import { type IterativeMethod, type IterativeOptions, iterativeOptions, IterativeSolver } from './iterative.ts';
import { multiply } from './matrix.ts';
import type { Planner } from './planner.ts';
import { Scope, withScope } from './scope.ts';
import { joinBlocks, type SolverMethod, splitVector } from './solver.ts';
import { roughInverse, twoLevelCycle } from './two-level.ts';
import { weightedNorm } from './vector.ts';

/** The storage at fixed stress bounds Qᵀ K⁻¹ Q from above; a share of it lies nearer the middle. */
const STORAGE_SHARE = 0.8;

const RESTART = 60;
const PAST_SOLUTIONS = 24;

function blockTriangular(run: Scope, planner: Planner): IterativeMethod {
  // The stiffness does not depend on the step, so one cycle serves for as long as the supports stay the same.
  let solid: { nodeOf: Int32Array; cycle: Preconditioner; scope: Scope } | undefined;
  return {
    restart: RESTART,
    pastSolutions: PAST_SOLUTIONS,
    prepare({ fields, blocks, operators = {} }, { scaling }, scope) {
      const [u, p] = fields;
      const { coarseSpace, fixedStressStorage } = operators;
      if (!coarseSpace) return undefined;
      if (solid?.nodeOf !== u.nodeOf) {
        if (solid) run.release(solid.scope);
        const owner = run.own(new Scope());
        solid = {
          nodeOf: u.nodeOf,
          cycle: twoLevelCycle(joinBlocks(blocks, [u]), coarseSpace, planner, owner),
          scope: owner,
        };
      }
      const { cycle } = solid;
      if (!p) return { precondition: cycle, bytes: 0 };
      const [flow, coupling] = withScope(
        (temporary) =>
          [
            roughInverse(
              p,
              joinBlocks(blocks, [p]).plus(fixedStressStorage?.(temporary), -STORAGE_SHARE),
              planner,
              scope,
            ),
            scope.own(new kernel.Rounded(joinBlocks(blocks, [u], [p]).compile(temporary))),
          ] as const,
      );
      const forces = new Float64Array(u.size);
      const precondition: Preconditioner = (z, r) => {
        const [change, left] = [splitVector(fields, z), splitVector(fields, r)];
        change[p.name].set(left[p.name]);
        flow.solve(change[p.name]);
        forces.set(left[u.name]);
        coupling.multiplyAdd(forces, change[p.name], -1);
        cycle(change[u.name], forces);
      };
      const forcesOf = (x: Float64Array, b: Float64Array): number => {
        const ofPressure = multiply(coupling, u.size, x.subarray(u.size));
        return Math.max(weightedNorm(ofPressure, scaling), weightedNorm(b.subarray(0, u.size), scaling));
      };
      return { precondition, forcesOf, bytes: flow.bytes + coupling.bytes };
    },
  };
}

export const multigrid: SolverMethod<IterativeOptions> = {
  id: 'multigrid',
  title: 'GMRES with fixed-stress multigrid',
  summary: 'The fastest and leanest solver for consolidation in 3D, unless the skeleton is nearly incompressible.',
  citation: 'Flexible GMRES (Saad 1993) with the block preconditioner of White, Castelletto and Tchelepi (2016)',
  options: iterativeOptions(1e-7),
  needs: ['taylor-hood', 'theta-steps'],
  check: (model) =>
    isDynamic(model)
      ? { refusal: 'it has no inertia, so it cannot run a dynamic stage. Use "auto".' }
      : { refusal: refusalOfClay(model.soils, 'Use "direct".') },
  memory({ along, all, solid, corner, distinctCells, stepSizes }) {
    const coarse = 4 * factorEntries(along, timesComponents(corner, along.length)) * (1 + FRONT_OVERHEAD);
    const matrices = distinctCells * (4 * solid.perCell ** 2 + 8 * (corner.perCell * along.length) ** 2);
    const perStepSize = 4 * factorEntries(along, corner) + 16 * PAST_SOLUTIONS * all.unknowns;
    return coarse + matrices + stepSizes * perStepSize + 16 * RESTART * all.unknowns;
  },
  create: (options) => (run) => new IterativeSolver(run, options, (planner) => blockTriangular(run, planner)),
};
