// The fixed-stress split. A step's equations are
//   [ K    −Q ] [δu]   [r_u]
//   [ −Qᵀ  −F ] [δp] = [r_p]      with F = S + τ H.
// Each sweep corrects the pressure with F + L, where L is the skeleton's storage at fixed total stress, and then
// the displacement with K. Sweeps end when the residual of both rows together is small.
import { cappedByForces, ScaledOperator } from '../linalg/residual.ts';
import { joinBlocks, type LinearProblem, splitVector } from '../linalg/solver.ts';
import { addScaled, weightedNorm } from '../linalg/vector.ts';

import { formatNumber } from '../model/display.ts';
import { SolveError } from '../model/errors.ts';
import { isDynamic } from '../model/method.ts';
import type { Inverse } from './solves.ts';
import type { Scheme, SchemeMethod } from './system.ts';
import type { Coupling } from './step-equations.ts';
import { THETA, thetaIntegrator } from './theta.ts';

type SplitOptions = { theta: number; tolerance: number; maxIterations: number };

const DIVERGED = 1e6;

const split =
  ({ theta, tolerance, maxIterations }: SplitOptions): Scheme =>
  (system, solves, kept) => {
    const [u, p] = system.fields;
    const storage = system.operators.fixedStressStorage?.(kept);
    const alone = (field: typeof u, matrix: LinearProblem['blocks']): LinearProblem => ({
      fields: [field],
      blocks: matrix,
      symmetric: system.symmetric,
    });
    const solid: Inverse = solves.factor({ ...alone(u, system.stiffness), operators: system.operators }, kept);
    const pressureOnSolid = joinBlocks(system.stiffness, [u], [p]).compile(kept);

    const coupling: Coupling = ({ blocks, fields }, scope) => {
      const coupled = new ScaledOperator(joinBlocks(blocks, fields), scope);
      const stabilised = joinBlocks(blocks, [p]).plus(storage, system.symmetric ? -1 : 1);
      const flow = solves.factor(alone(p, { [p.name]: { [p.name]: stabilised } }), scope);
      const left = splitVector(fields, coupled.residual);
      const solve = (b: Float64Array): Float64Array => {
        const x = new Float64Array(b.length);
        const change = splitVector(fields, x);
        let size = weightedNorm(b, coupled.scaling);
        for (let sweeps = 0; ; sweeps++) {
          const { residual, isMet } = coupled.judge(x, b, tolerance, size);
          if (isMet) {
            solves.noteResidual(residual);
            return x;
          }
          if (sweeps === maxIterations || !(residual < DIVERGED)) {
            throw new SolveError(
              `the fixed-stress split ${residual < DIVERGED ? 'did not converge' : 'diverged'}: after ${sweeps} ` +
                `sweep${sweeps === 1 ? '' : 's'} the coupled residual is ${formatNumber(residual, 2)}, above the ` +
                `tolerance ${formatNumber(tolerance)}. Raise maxIterations or choose the monolithic scheme.`,
            );
          }
          solves.counts.couplingIterations++;
          const pressureChange = flow.solve(left[p.name]);
          addScaled(change[p.name], pressureChange);
          pressureOnSolid.multiplyAdd(left[u.name], pressureChange, -1);
          if (sweeps === 0) {
            const forces = [b.subarray(0, u.size), left[u.name]].map((own) => weightedNorm(own, coupled.scaling));
            size = cappedByForces(size, Math.max(...forces), tolerance);
          }
          addScaled(change[u.name], solid.solve(left[u.name]));
        }
      };
      return { bytes: flow.bytes, solve };
    };
    return thetaIntegrator(system, theta, coupling, kept);
  };

export const fixedStress: SchemeMethod<SplitOptions> = {
  id: 'fixed-stress',
  title: 'Fixed-stress split',
  summary: 'Solves flow and deformation in turn until they agree; it factors the stiffness only once.',
  citation: 'Kim, Tchelepi and Juanes (2011); convergence after Mikelić and Wheeler (2013)',
  options: {
    theta: { ...THETA, description: '1 is backward Euler and 0.5 the trapezoidal rule.', default: 1 },
    tolerance: {
      label: 'Tolerance',
      description: 'The fall in the residual of the coupled equations at which the sweeps of a step end.',
      type: 'number',
      default: 1e-8,
      range: [1e-15, 0.1],
    },
    maxIterations: {
      label: 'Most sweeps',
      description: 'A step that needs more fails the run.',
      type: 'integer',
      default: 500,
      range: [1, 100_000],
    },
  },
  needs: ['solid-and-flow'],
  offers: ['theta-steps'],
  takesAnyStep: true,
  check: (model, { tolerance }) => {
    if (isDynamic(model)) return { refusal: 'it has no inertia, so it cannot run a dynamic stage. Use "monolithic".' };

    const loose = `A split tolerance of ${tolerance} can leave errors of several times that share in each step.`;
    return { warnings: tolerance > 1e-4 ? [`${loose} Use 1e-6 or less for results that will be relied on.`] : [] };
  },
  create: split,
};
