// The drained, fixed-strain and undrained splits, on the equations of iterated-split.ts. With the coupling number ω:
//   drained        K, then F               an error is multiplied by up to ω in each sweep
//   fixed-strain   F, then K               the same
//   undrained      K + Q S⁻¹ Qᵀ, then F    by up to ω / (1 + ω)
import { sizeOf } from '../linalg/solver.ts';
import { formatNumber } from '../model/display.ts';
import { BETTER_CHOICE, couplingNumber, refusalWithoutStorage } from './coupling-number.ts';
import { iteratedSplit, partOf, SPLIT_OPTIONS, type SplitOptions, type Splitting } from './iterated-split.ts';
import { stepProblem } from './step-equations.ts';
import { looseToleranceWarnings } from './sweeps.ts';
import type { SchemeMethod } from './system.ts';

/** Q S⁻¹ Qᵀ is dense, so the pressure of the sealed ground stays an unknown. No step size enters this factor. */
const undrainedSolid: Splitting['solid'] = (system, solves, scope) => {
  const fields = system.fields.filter((field, i) => i === 0 || !field.isAlgebraic);
  const sealed = solves.factor({ ...partOf(stepProblem(system, 0), fields), operators: system.operators }, scope);
  return {
    solve(forces) {
      const right = new Float64Array(sizeOf(fields));
      right.set(forces);
      return sealed.solve(right).subarray(0, forces.length);
    },
  };
};

function classicSplit(
  about: Pick<SchemeMethod, 'id' | 'title' | 'summary' | 'citation'>,
  splitting: Pick<Splitting, 'first' | 'solid'>,
  contractionAt: (coupling: number) => number,
): SchemeMethod<SplitOptions> {
  const name = `${about.id.replace('-split', '')} split`;
  const remedy = 'Raise anderson or maxIterations, or use "fixed-stress" or "monolithic".';
  return {
    ...about,
    options: SPLIT_OPTIONS,
    needs: ['solid-and-flow'],
    offers: ['theta-steps'],
    check(model, options) {
      const refusal = refusalWithoutStorage(model);
      if (refusal) return { refusal };
      const coupling = couplingNumber(model);
      const contraction = contractionAt(coupling);
      const sweeps = Math.ceil(Math.log(options.tolerance) / Math.log(contraction));
      const outlook =
        contraction >= 1
          ? `is not below 1, so the ${name} diverges in short steps unless Anderson acceleration holds it`
          : sweeps > options.maxIterations && `lets the ${name} take up to ${sweeps} sweeps in a step`;
      const slow = outlook
        ? [`The coupling number α²M/K = ${formatNumber(coupling, 3)} ${outlook}. ${BETTER_CHOICE}`]
        : [];
      return { warnings: [...slow, ...looseToleranceWarnings(options)] };
    },
    create: iteratedSplit({ ...splitting, name: `the ${name}`, remedy }),
  };
}

export const drainedSplit = classicSplit(
  {
    id: 'drained-split',
    title: 'Drained split',
    summary: 'Solves deformation at a fixed pressure and then flow, until they agree; for weakly coupled rock only.',
    citation: 'Kim, Tchelepi and Juanes (2011)',
  },
  { first: 'solid' },
  (coupling) => coupling,
);

export const fixedStrain = classicSplit(
  {
    id: 'fixed-strain',
    title: 'Fixed-strain split',
    summary: 'Solves flow in a rigid skeleton and then deformation, until they agree; for weakly coupled rock only.',
    citation: 'Kim, Tchelepi and Juanes (2011)',
  },
  { first: 'flow' },
  (coupling) => coupling,
);

export const undrainedSplit = classicSplit(
  {
    id: 'undrained-split',
    title: 'Undrained split',
    summary: 'Solves deformation at a fixed water content and then flow, until they agree; stable, but slow on soil.',
    citation: 'Zienkiewicz, Paul and Chan (1988); convergence after Mikelić and Wheeler (2013)',
  },
  { first: 'solid', solid: undrainedSolid },
  (coupling) => coupling / (1 + coupling),
);
