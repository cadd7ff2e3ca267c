// A decoupled step of generalised BDF with regional auxiliary variables (Zhang and Sun). Each region has a scalar Q,
// at first 1, and weights its coupling by V = 1 − (1 − Q)^k. With the differences of bdf-weights.ts, ⁺ for β + 1:
//   K ℬ⁺u = f(n + β + 1) + V Q_u 𝒞⁺p
//   S 𝒜p + V Q_uᵀ 𝒜u + Δt H ℬp + Δt s V (ℬp − 𝒞p) = Δt g(n + β)
// where Q_u is the coupling. Q² then pays for the energy that the decoupling made in its region, and regains a part of
// what the flow dissipated there.
import { type Matrix, multiply } from '../linalg/matrix.ts';
import type { Regions } from '../linalg/regions.ts';
import { Scope } from '../linalg/scope.ts';
import { addScaled, dot, largestOf, scaleBy } from '../linalg/vector.ts';
import { bdfWeights, combine } from './bdf-weights.ts';
import type { Inverse, Solves } from './solves.ts';
import { SplitRows } from './split-rows.ts';
import type { State, Step, System } from './system.ts';

export type BdfOptions = { shift: number; stabilisation: number; regions: number; energy: number };

/** The last levels, a step apart and oldest first, and each region's Q. */
export interface Levels {
  readonly size: number;
  readonly levels: readonly Pick<State, 'time' | 'z'>[];
  readonly auxiliary?: readonly number[];
}

/** The share of the dissipation that may restore Q. The paper asks only for one between 0 and 1. */
const RECOVERY = 0.5;

export function regionalBdfStep(
  order: 2 | 3,
  { shift, stabilisation, energy }: BdfOptions,
  { system, regions, solves, scope }: { system: System; regions: Regions; solves: Solves; scope: Scope },
): (past: Levels, step: Step) => { z: Float64Array; auxiliary: number[] } {
  const [now, ahead] = [bdfWeights(order, shift), bdfWeights(order, shift + 1)];
  const [rateOfNew, shareOfNew] = [now.rate[order], now.implicit[order - 1]];
  const rows = new SplitRows(system, solves, scope);
  const parts = regions.parts.map(({ coupling, mass, flow, capacity }) => {
    const [push, swell, volume, seep] = [coupling, coupling.transposed(), mass, flow].map((matrix) => {
      const operator = matrix.compile(scope);
      return (x: Float64Array): Float64Array => multiply(operator, matrix.rows, x);
    });
    return { push, swell, volume, seep, capacity };
  });

  let kept: { key: string; scope: Scope; inverse: Inverse } | undefined;
  const flowFor = (size: number, weights: readonly number[]): Inverse => {
    const key = [size, ...weights.map((weight) => stabilisation * weight)].join();
    if (kept?.key === key) return kept.inverse;
    if (kept) scope.release(kept.scope);
    const p = regions.parts.reduce(
      (sum, { mass }, i) => sum.plus(regions.onPressure(mass), stabilisation * weights[i]),
      system.stiffness.p?.p as Matrix,
    );
    const own = scope.own(new Scope());
    const inverse = solves.factor(rows.flowProblem((size * shareOfNew) / rateOfNew, { stiffness: { p: { p } } }), own);
    return (kept = { key, scope: own, inverse }).inverse;
  };

  return ({ levels, auxiliary = parts.map(() => 1) }, { size, end }) => {
    const weights = auxiliary.map((Q) => 1 - (1 - Q) ** order);
    const weighted = (
      factor: (V: number) => number,
      term: (part: (typeof parts)[0]) => Float64Array,
      sum: Float64Array,
    ): Float64Array =>
      parts.reduce(
        (all, part, i) => (factor(weights[i]) === 0 ? all : addScaled(all, term(part), factor(weights[i]))),
        sum,
      );
    const old = levels.map((level) => level.z);
    const z = old[order - 1].slice();
    const [all, nodal] = [[...old, z], levels.map((level) => regions.nodal(level.z, level.time))];
    const [oldU, oldP] = [nodal.map(({ u }) => u), nodal.map(({ p }) => p)];
    const [guessed, guessedAhead] = [now, ahead].map(({ explicit }) => combine(explicit, oldP));

    const foreseen = combine(ahead.explicit, old);
    rows.solidOf(foreseen).set(rows.solidOf(combine(ahead.implicit, all)));
    const withheld = weighted(
      (V) => V - 1,
      ({ push }) => push(guessedAhead),
      new Float64Array(oldU[0].length),
    );
    const forces = addScaled(system.load(end + shift * size, 'before'), regions.collect({ u: withheld }));
    addScaled(rows.solidOf(z), rows.toEquilibrium(foreseen, forces), 1 / ahead.implicit[order - 1]);

    const trial = regions.nodal(z, end);
    const motion = combine(now.rate, [...oldU, trial.u]);
    const gapAt = (p: Float64Array): Float64Array => addScaled(combine(now.implicit, [...oldP, p]), guessed, -1);
    const [trialGap, water] = [
      gapAt(trial.p),
      weighted(
        (V) => 1 - V,
        ({ swell }) => swell(motion),
        new Float64Array(guessed.length),
      ),
    ];
    const impulse = regions.collect({
      p: weighted(
        (V) => -size * stabilisation * V,
        ({ volume }) => volume(trialGap),
        water,
      ),
    });
    const { content } = system;
    if (content)
      addScaled(
        impulse,
        combine(now.rate, [...levels.map(({ time }) => content(time, 'after')), content(end, 'before')]),
        -1,
      );
    const load = system.load(end + (shift - 1) * size, 'before');
    const left = rows.flowResidual(size, {
      z: combine(now.implicit, all),
      change: combine(now.rate, all),
      load,
      impulse,
    });
    addScaled(rows.flowOf(z), scaleBy(flowFor(size, weights).solve(left), 1 / rateOfNew));

    const { p } = regions.nodal(z, end);
    const [tested, gap] = [combine(now.explicit, [...oldP, p]), gapAt(p)];
    const missed = addScaled(tested.slice(), guessedAhead, -1);
    const pressure = Math.max(10 * (system.fields[1].typical ?? 0), largestOf(p));
    const next = parts.map(({ swell, volume, seep, capacity }, i) => {
      const made = dot(missed, swell(motion)) + (stabilisation && size * stabilisation * dot(tested, volume(gap)));
      const regained = RECOVERY * 0.75 * now.dissipation * size * dot(tested, seep(tested));
      const square = auxiliary[i] ** 2 + (weights[i] * made + regained) / (energy || capacity * pressure ** 2);
      return Math.sqrt(Math.max(0, Math.min(1, square)));
    });
    return { z, auxiliary: next };
  };
}
