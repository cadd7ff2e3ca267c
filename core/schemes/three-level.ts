// The three-level splits of Kolesov and Vabishchevich. With δ = pⁿ⁺¹ − pⁿ, δ⁻ = pⁿ − pⁿ⁻¹ and a weight θ:
//   K wⁿ⁺¹ = fⁿ⁺¹ + Q pⁿ
//   S (θ δ + (1 − θ) δ⁻) + Qᵀ (wⁿ⁺¹ − wⁿ) + τ H pⁿ + τ X δ = τ gⁿ⁺¹
// X is H in the incomplete split. In the full one it lacks the exchange between pores and fractures, which are then
// solved for apart. Both are stable for any step if 2θ ≥ 1 + the largest eigenvalue of S⁻¹ Qᵀ K⁻¹ Q.
// The working displacement w lags by a step; the one that is shown is in equilibrium with pⁿ⁺¹.
import { largestEigenvalue } from '../linalg/lanczos.ts';
import { type Matrix, productOnce } from '../linalg/matrix.ts';
import { type Scope, withScope } from '../linalg/scope.ts';
import { joinVectors, type LinearProblem, mapBlocks, splitVector } from '../linalg/solver.ts';
import { addScaled, scaleBy } from '../linalg/vector.ts';
import { formatNumber } from '../model/display.ts';
import { BETTER_CHOICE, couplingNumber, refusalWithoutStorage } from './coupling-number.ts';
import { cachedBySize } from './factor-cache.ts';
import { forceResponses } from './force-responses.ts';
import { monolithic } from './monolithic.ts';
import type { Inverse, Solves } from './solves.ts';
import { SplitRows } from './split-rows.ts';
import { loadsOf, signOf } from './step-equations.ts';
import { StepWatch, USUAL_STEPS } from './step-watch.ts';
import type { Advance, Scheme, SchemeMethod, State, Step, System } from './system.ts';

type ThreeLevelOptions = { theta: number; splitting: string };

/** Of the step before: its size and load, the working displacement and the change in the flow's fields. */
interface Past {
  readonly size: number;
  readonly load: Float64Array;
  readonly working: Float64Array;
  readonly change: Float64Array;
}

export const EIGENVALUE = 'Largest eigenvalue of the coupling';
const LANCZOS_ROUNDS = 30;
const WEIGHT = { high: 10, most: 1e9 };

function couplingEigenvalue(system: System, rows: SplitRows, solves: Solves, scope: Scope): number {
  const [p] = rows.flowFields.filter(({ name }) => name === 'p');
  const storage = solves.factor({ fields: [p], blocks: system.mass, symmetric: system.symmetric }, scope);
  const none = new Float64Array(system.load(0, 'after').length);
  const throughSolid = (pressure: Float64Array): Float64Array => {
    const [z, moved] = [none.slice(), none.slice()];
    splitVector(system.fields, z).p.set(pressure);
    moved.set(rows.toEquilibrium(z, none));
    return splitVector(rows.flowFields, rows.contentOf(moved)).p;
  };
  return largestEigenvalue(p.size, throughSolid, (content) => storage.solve(content), LANCZOS_ROUNDS);
}

function factorApart(
  { fields: [p], blocks, symmetric }: LinearProblem,
  system: System,
  solves: Solves,
  scope: Scope,
): Inverse {
  const inverses = (system.operators.pressureParts ?? []).map((part, i) => {
    const field = { name: `p${i + 1}`, size: part.size, nodeOf: p.nodeOf.filter((_, j) => part.to[j] >= 0) };
    const own = { [field.name]: { [field.name]: blocks.p?.p?.renumbered(part, part) } };
    return { part, inverse: solves.factor({ fields: [field], blocks: own, symmetric }, scope) };
  });
  return {
    bytes: inverses.reduce((sum, { inverse }) => sum + inverse.bytes, 0),
    solve: (b) => joinVectors(inverses.map(({ part, inverse }) => inverse.solve(b.filter((_, j) => part.to[j] >= 0)))),
  };
}

/** The storage that links two pressures, which stabilisation brings. Solved apart, they take it from the step before. */
function storageAcross({ mass, operators }: System): Matrix {
  const [first, second] = (operators.pressureParts ?? []).map(({ to }) => ({
    to: to.map((own, unknown) => (own < 0 ? -1 : unknown)),
    size: to.length,
  }));
  const upper = (mass.p?.p as Matrix).renumbered(first, second);
  return upper.plus(upper.transposed());
}

/** A first-order step errs by about its own change; and θ misplaces water, which counts where little is stored. */
function errorGauge(system: System, rows: SplitRows, theta: number): (change: Float64Array) => number {
  const capacity = withScope((scope) => {
    const storage = (system.mass.p?.p as Matrix).plus(system.operators.fixedStressStorage?.(scope));
    return productOnce(storage, new Float64Array(storage.rows).fill(1));
  });
  return (change) => {
    const content = rows.contentOf(joinVectors([new Float64Array(system.fields[0].size), change]));
    const [own, stored] = [change, content].map((vector) => splitVector(rows.flowFields, vector).p);
    return own.reduce(
      (most, x, i) => Math.max(most, Math.abs(x), Math.abs(((theta - 1) * stored[i]) / capacity[i])),
      0,
    );
  };
}

const create =
  ({ theta, splitting }: ThreeLevelOptions): Scheme =>
  (system, solves, scope) => {
    const rows = new SplitRows(system, solves, scope);
    const eigenvalue = withScope((own) => couplingEigenvalue(system, rows, solves, own));
    solves.measure(EIGENVALUE, eigenvalue);
    if (2 * theta < (1 + eigenvalue) * (1 - 1e-6)) {
      const least = formatNumber((1 + eigenvalue) / 2, 3);
      solves.warnings.add(
        `On this mesh the three-level split is stable in short steps only for θ ≥ ${least}. Raise θ.`,
      );
    }
    const mass = mapBlocks(rows.flowFields, rows.flowFields, (i, j) => system.mass[i]?.[j]?.times(theta));
    const isApart = splitting === 'full' && !!system.operators.pressureParts;
    const across = isApart ? storageAcross(system).compile(scope) : undefined;
    const flowFor = cachedBySize(scope, (size, owner) => {
      const problem = rows.flowProblem(size, { mass });
      return isApart ? factorApart(problem, system, solves, owner) : solves.factor(problem, owner);
    });
    const coupled = monolithic.create({ theta: 1 })(system, solves, scope);
    const [watch, errorOf] = [new StepWatch('the three-level split', system, solves), errorGauge(system, rows, theta)];

    const responseTo = forceResponses(rows.solid);

    /** The displacement last shown balances pⁿ already, so only the change in the forces moves it. */
    const workingFor = (from: State, load: Float64Array, past?: Past): Float64Array => {
      const moved = past ? responseTo(rows.solidOf(load), rows.solidOf(past.load)) : rows.toEquilibrium(from.z, load);
      return addScaled(moved, rows.solidOf(from.z));
    };
    const splitStep = (from: State, step: Step, past: Past, working: Float64Array): Advance => {
      const [{ final: load, impulse }, z] = [loadsOf(system, from, step, 1), from.z.slice()];
      const change = joinVectors([
        addScaled(working.slice(), past.working, -1),
        scaleBy(past.change.slice(), 1 - theta),
      ]);
      const left = rows.flowResidual(step.size, { z, change, load, impulse });
      across?.multiplyAdd(left, past.change, -theta * signOf(system, rows.flowFields[0]));
      addScaled(rows.flowOf(z), flowFor(step.size).solve(left));
      addScaled(rows.solidOf(z), rows.toEquilibrium(z, load));
      return { time: step.end, z, legs: [{ duration: step.size, z, mean: z, meanLoad: load }] };
    };
    return {
      order: 1,
      dampsFully: false,
      step(from, step) {
        const [past, load] = [from.memory as Past | undefined, system.load(step.end, 'before')];
        const working = workingFor(from, load, past);
        const advance = past?.size === step.size ? splitStep(from, step, past, working) : coupled.step(from, step);
        const change = rows.flowOf(addScaled(advance.z.slice(), from.z, -1));
        watch.see(advance, { p: errorOf(change) });
        // The change across a jump says nothing of the one that follows.
        return from.isAbrupt ? advance : { ...advance, memory: { size: step.size, load, working, change } };
      },
    };
  };

export const threeLevel: SchemeMethod<ThreeLevelOptions> = {
  id: 'three-level',
  title: 'Three-level split',
  summary:
    'Solves deformation and flow once in each step, kept stable by a weight; for single or double porosity in rock.',
  citation:
    'Kolesov and Vabishchevich, Splitting schemes with respect to physical processes for double-porosity poroelasticity problems',
  options: {
    theta: {
      label: 'θ',
      description: 'The weight on the storage. The default, (1 + α²M/K) / 2, is stable for any step.',
      type: 'number',
      default: (model) => Math.min(WEIGHT.most, (1 + couplingNumber(model)) / 2),
      range: [0.5, WEIGHT.most],
    },
    splitting: {
      label: 'Splitting',
      description: 'With double porosity, "incomplete" solves for both pressures together and "full" for each alone.',
      type: 'choice',
      choices: ['incomplete', 'full'],
      default: 'incomplete',
    },
  },
  needs: ['solid-and-flow'],
  equalSteps: () => USUAL_STEPS,
  check(model, { theta, splitting }) {
    const refusal = refusalWithoutStorage(model);
    if (refusal) return { refusal };
    const intact = splitting === 'full' && model.soils.find(({ fractures }) => !fractures);
    if (intact)
      return {
        refusal: `the full splitting needs fractures in every material, and "${intact.name}" has none. Use "incomplete".`,
      };
    const safe = (1 + couplingNumber(model)) / 2;
    const warnings = [
      theta < 0.999 * safe &&
        `The three-level split is sure to be stable only for θ ≥ ${formatNumber(safe, 3)}. Leave θ at its default.`,
      theta > WEIGHT.high &&
        `With θ = ${formatNumber(theta, 3)}, the three-level split needs very short steps. ${BETTER_CHOICE}`,
    ];
    return { warnings: warnings.filter((warning) => warning !== false) };
  },
  create,
};
