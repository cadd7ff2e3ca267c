// The damped semi-explicit Euler scheme (Altmann and Deiml 2024): K sweeps of the drained split in each step,
//   u = K⁻¹ (f + Q p),      p̂ = (S + τ H)⁻¹ (r − Qᵀ u),      p ← γ p̂ + (1 − γ) p      with γ = 2 / (2 + ω).
// The last sweep is not damped, so the water balances exactly and equilibrium lags by O(τ). No residual is tested:
// the scheme is stable once ω^K < (2 + ω)^(K − 1).
import { splitVector } from '../linalg/solver.ts';
import { addScaled, largestOf } from '../linalg/vector.ts';
import { formatNumber } from '../model/display.ts';
import { BETTER_CHOICE, couplingNumber, refusalWithoutStorage } from './coupling-number.ts';
import { cachedBySize } from './factor-cache.ts';
import { SplitRows } from './split-rows.ts';
import { loadsOf } from './step-equations.ts';
import { StepWatch, USUAL_STEPS } from './step-watch.ts';
import type { Scheme, SchemeMethod } from './system.ts';

type SemiExplicitOptions = { coupling: number; sweeps: number };

/** Those for ω = 10, beyond which the other splits are cheaper, and a few more than those for ω = 100. */
const SWEEPS = { costly: 14, most: 250 };
const LARGEST_COUPLING = 1e9;

export function sweepsFor(coupling: number): number {
  // At the ties ω = 1 and ω = 2, round-off must not pick the smaller count.
  return Math.max(1, Math.floor(1 + Math.log(coupling) / Math.log1p(2 / coupling) + 1e-9) + 1 || 1);
}

const create =
  ({ coupling, sweeps }: SemiExplicitOptions): Scheme =>
  (system, solves, scope) => {
    const [count, damping] = [sweeps || sweepsFor(coupling), 2 / (2 + coupling)];
    const rows = new SplitRows(system, solves, scope);
    const flowFor = cachedBySize(scope, (size, owner) => solves.factor(rows.flowProblem(size), owner));
    const watch = new StepWatch('the semi-explicit split', system, solves);
    return {
      order: 1,
      dampsFully: false,
      step(from, step) {
        const [{ final: load, impulse }, z] = [loadsOf(system, from, step, 1), from.z.slice()];
        const change = (): Float64Array => addScaled(z.slice(), from.z, -1);
        let lag = 0;
        for (let sweep = 1; sweep <= count; sweep++) {
          addScaled(rows.solidOf(z), rows.toEquilibrium(z, load));
          const correction = flowFor(step.size).solve(
            rows.flowResidual(step.size, { z, change: change(), load, impulse }),
          );
          addScaled(rows.flowOf(z), correction, sweep < count ? damping : 1);
          lag = largestOf(splitVector(rows.flowFields, correction).p);
        }
        solves.counts.couplingIterations += count;
        const advance = { time: step.end, z, legs: [{ duration: step.size, z, mean: z, meanLoad: load }] };
        watch.see(advance, { p: Math.max(lag, largestOf(splitVector(system.fields, change()).p)) });
        return advance;
      },
    };
  };

export const semiExplicit: SchemeMethod<SemiExplicitOptions> = {
  id: 'semi-explicit',
  title: 'Damped semi-explicit split',
  summary: 'A drained split whose number of sweeps follows from the material, with no tolerance; for rock.',
  citation: 'Altmann and Deiml (2024)',
  options: {
    coupling: {
      label: 'Coupling number ω',
      description: 'It sets the damping and the sweeps. The default is the largest α²M/K in the ground.',
      type: 'number',
      default: (model) => Math.min(LARGEST_COUPLING, couplingNumber(model)),
      range: [0, LARGEST_COUPLING],
    },
    sweeps: {
      label: 'Sweeps',
      description: 'In each step. 0 takes the fewest that are sure to be stable.',
      type: 'integer',
      default: 0,
      range: [0, SWEEPS.most],
    },
  },
  needs: ['solid-and-flow'],
  equalSteps: () => USUAL_STEPS,
  check(model, { coupling, sweeps }) {
    const refusal = refusalWithoutStorage(model);
    if (refusal) return { refusal };
    const own = couplingNumber(model);
    const [needed, taken] = [sweepsFor(Math.max(own, coupling)), sweeps || sweepsFor(coupling)];
    const need = `coupling number ω = ${formatNumber(Math.max(own, coupling), 3)} asks for ${needed} sweeps in each step`;
    if (needed > SWEEPS.most) return { refusal: `the ${need}. ${BETTER_CHOICE}` };
    const warnings = [
      coupling < 0.999 * own &&
        `The ground's coupling number is ${formatNumber(own, 3)}; with less, the split may diverge.`,
      taken < needed && `The ${need}; with ${taken} the split may diverge. Leave its options at their defaults.`,
      needed > SWEEPS.costly && `The ${need}, which is slow. ${BETTER_CHOICE}`,
    ];
    return { warnings: warnings.filter((warning) => warning !== false) };
  },
  create,
};
