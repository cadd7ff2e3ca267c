// One θ step of a system whose forces depend on their past, by Newton's method with a line search. A step that does
// not converge is cut in two: in time, or for an instant in the share of the jump that it takes.
import { type Scope, withScope } from '../linalg/scope.ts';
import { type Blocks, joinBlocks, mapBlocks, splitVector } from '../linalg/solver.ts';
import { addScaled, norm, scaleBy } from '../linalg/vector.ts';
import { SolveError } from '../model/errors.ts';
import { type Coupling, loadsOf, signOf, stepProblem } from './step-equations.ts';
import type { Advance, Law, Response, State, Step, StepLaw, System } from './system.ts';

const TOLERANCE = 1e-8;
const MOST_ITERATIONS = 30;
/** Clay at the surface has almost no stress and so no stiffness, and the first move there is far too long. */
const MOST_HALVINGS = 24;
const MOST_CUTS = 10;
/** Plastic strains depend on the path, so a jump is never taken in one piece. */
const JUMP_PARTS = 4;

type Trial = Response & { readonly z: Float64Array; readonly residual: Float64Array; readonly imbalance: number };

const plus = ({ fields }: System, a: Blocks, b: Blocks): Blocks =>
  mapBlocks(fields, fields, (i, j) => a[i]?.[j]?.plus(b[i]?.[j]) ?? b[i]?.[j]);

function giveUp(): never {
  throw new SolveError(
    "Newton's method found no balance, even in a thousandth of the step. The ground may be failing: " +
      'lower the load or apply it more slowly, and check the strength near the surface.',
  );
}

class NewtonStep {
  private readonly system: System;
  private readonly coupling: Coupling;
  private readonly law: StepLaw;
  private readonly linear: Blocks;
  private readonly tau: number;
  /** The residual but for the law's forces. */
  private readonly linearResidual: (z: Float64Array) => Float64Array;
  readonly finish: (end: Trial) => Advance;

  constructor(system: System, law: Law, coupling: Coupling, from: State, step: Step, weight: number, scope: Scope) {
    const { fields } = system;
    [this.system, this.coupling, this.tau] = [system, coupling, weight * step.size];
    this.law = law(from, step, scope);
    this.linear = plus(system, system.stiffness, this.law.stiffness);
    const [stiffness, own, mass] = [this.linear, this.law.stiffness, system.mass].map((blocks) =>
      joinBlocks(blocks, fields).compile(scope),
    );
    const loads = loadsOf(system, from, step, weight);
    const meanOf = (z: Float64Array): Float64Array => addScaled(scaleBy(from.z.slice(), 1 - weight), z, weight);
    this.linearResidual = (z) => {
      const [atEnd, over] = [loads.final, loads.mean].map((load) => addScaled(load.slice(), this.law.load));
      stiffness.multiplyAdd(atEnd, z, -1);
      stiffness.multiplyAdd(over, meanOf(z), -1);
      mass.multiplyAdd(scaleBy(over, step.size), addScaled(z.slice(), from.z, -1), -1);
      const [rows, differential] = [atEnd, addScaled(over, loads.impulse ?? over.map(() => 0))].map((vector) =>
        splitVector(fields, vector),
      );
      for (const field of fields)
        if (!field.isAlgebraic) rows[field.name].set(scaleBy(differential[field.name], signOf(system, field)));
      return atEnd;
    };
    this.finish = ({ z, memory }) => {
      const [mean, meanLoad] = [meanOf(z), addScaled(loads.mean.slice(), this.law.load)];
      own.multiplyAdd(meanLoad, mean, -1);
      return { time: step.end, z, memory, legs: [{ duration: step.size, z, mean, meanLoad }] };
    };
  }

  private forceNorm(vector: Float64Array): number {
    const rows = splitVector(this.system.fields, vector);
    return Math.hypot(...this.system.fields.map(({ name, isAlgebraic }) => (isAlgebraic ? norm(rows[name]) : 0)));
  }

  trial(z: Float64Array, memory: unknown, share: number, isGuess: boolean, withheld?: Float64Array): Trial {
    const response = this.law.respond(z, memory, share, isGuess);
    const residual = addScaled(this.linearResidual(z), response.forces, -1);
    if (withheld) addScaled(residual, withheld, share - 1);
    return { ...response, z, residual, imbalance: this.forceNorm(residual) };
  }

  /** Gives nothing if it does not converge. The rows that are not algebraic are linear, so any full step settles them. */
  solve({ z, memory }: Pick<State, 'z' | 'memory'>, share = 1, withheld?: Float64Array): Trial | undefined {
    let current = this.trial(z, memory, share, true, withheld);
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const change = this.correction(current);
      if (!change) return undefined;
      const along = (length: number): Trial =>
        this.trial(addScaled(current.z.slice(), change, length), memory, share, false, withheld);
      let [next, halvings] = [along(1), 0];
      // The guess may well be in balance, so the first move is judged against the forces that it brings.
      const bound =
        iteration > 0 ? current.imbalance : Math.max(current.imbalance, this.forceNorm(this.linearResidual(next.z)));
      const goal = (trial: Trial): number =>
        TOLERANCE * Math.max(this.forceNorm(trial.forces), 1e-3 * this.law.forceScale);
      while (!(next.imbalance <= Math.max(bound, goal(current))) && halvings < MOST_HALVINGS)
        next = along(2 ** -++halvings);
      if (halvings === MOST_HALVINGS) return undefined;
      if (halvings === 0 && next.imbalance <= goal(next)) return next;
      current = next;
    }
    return undefined;
  }

  private correction({ tangent, residual }: Trial): Float64Array | undefined {
    return withScope((scope) => {
      const { fields, mass, symmetric, operators } = this.system;
      const problem = stepProblem(
        { fields, mass, symmetric, operators, stiffness: plus(this.system, this.linear, tangent(scope)) },
        this.tau,
      );
      try {
        return this.coupling(problem, scope).solve(residual);
      } catch (error) {
        if (error instanceof SolveError) return undefined;
        throw error;
      }
    });
  }
}

export function newtonAdvance(
  system: System,
  law: Law,
  coupling: Coupling,
): (from: State, step: Step, weight: number) => Advance {
  const jump = (newton: NewtonStep, from: State): Advance => {
    const start = newton.trial(from.z, from.memory, 0, true);
    const reach = (state: Trial, low: number, high: number, cuts: number): Trial =>
      newton.solve(state, high, start.residual) ??
      (cuts < MOST_CUTS
        ? reach(reach(state, low, (low + high) / 2, cuts + 1), (low + high) / 2, high, cuts + 1)
        : giveUp());
    let state: Trial = { ...start, memory: from.memory };
    for (let part = 0; part < JUMP_PARTS; part++)
      state = reach(state, part / JUMP_PARTS, (part + 1) / JUMP_PARTS, Math.log2(JUMP_PARTS));
    return newton.finish(state);
  };

  const advance = (from: State, step: Step, weight: number, cuts = 0): Advance => {
    const whole = withScope((scope) => {
      const newton = new NewtonStep(system, law, coupling, from, step, weight, scope);
      if (step.size === 0) return jump(newton, from);
      const end = newton.solve(from);
      return end && newton.finish(end);
    });
    if (whole) return whole;
    if (cuts === MOST_CUTS) giveUp();
    const size = step.size / 2;
    const first = advance(from, { size, end: from.time + size }, weight, cuts + 1);
    const second = advance(first, { size, end: step.end }, weight, cuts + 1);
    return { ...second, legs: [...first.legs, ...second.legs] };
  };
  return advance;
}
