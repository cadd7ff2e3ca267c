// Steps on the elements of time-elements.ts. Equilibrium holds at the stages only, so it is watched at each step's end.
import type { Scope } from '../linalg/scope.ts';
import { joinBlocks, splitVector } from '../linalg/solver.ts';
import { addScaled, norm, scaleBy } from '../linalg/vector.ts';
import { formatPercent } from '../model/display.ts';
import { combine } from './bdf-weights.ts';
import type { Solves } from './solves.ts';
import type { StageSolve, StageSolver } from './stage-solvers.ts';
import type { Advance, Scheme, Side, State, Step, System } from './system.ts';
import { basisAt, type TimeElement } from './time-elements.ts';

export const STAGES = 'Stages in time';
export const IMBALANCE = 'Imbalance of forces';
const LARGEST_IMBALANCE = 0.01;

/** A prescribed motion must be met at the step's end, so with one the data are a polynomial that passes through it. */
function sampled(
  system: System,
  { c, isContinuous }: TimeElement,
  from: State,
  { size, end }: Step,
  of: System['load'],
): Float64Array[] {
  const at = (x: number): [number, Side] => (x === 1 ? [end, 'before'] : [from.time + x * size, 'after']);
  if (!system.content) return c.map((x) => of(...at(x)));
  const nodes = [...(isContinuous ? [0] : []), ...c.slice(0, -1), 1];
  const values = nodes.map((x) => of(...at(x)));
  return c.map((x) => combine(basisAt(nodes, x), values));
}

function advancer(
  system: System,
  scope: Scope,
): (element: TimeElement, solve: StageSolve, from: State, step: Step) => Advance {
  const { fields, content } = system;
  const stiffness = joinBlocks(system.stiffness, fields).compile(scope);
  return (element, solve, from, step) => {
    const { a, w, e, g } = element;
    const loads = sampled(system, element, from, step, (time, side) => system.load(time, side));
    const moved =
      content &&
      sampled(system, element, from, step, content).map((c) => addScaled(c, content(from.time, 'after'), -1));
    const right = loads.map((load, i) => {
      const b = load.slice();
      stiffness.multiplyAdd(b, from.z, -1);
      const rows = splitVector(fields, b);
      for (const { name, isAlgebraic } of fields) if (!isAlgebraic) scaleBy(rows[name], step.size * w[i]);
      if (moved) addScaled(b, combine(a[i], moved), -1);
      return from.impulse ? addScaled(b, from.impulse, g[i]) : b;
    });
    const changes = solve(step.size, right, from.z);
    const [z, mean] = [e, w].map((weights) => addScaled(combine(weights, changes), from.z));
    return { time: step.end, z, legs: [{ duration: step.size, z, mean, meanLoad: combine(w, loads) }] };
  };
}

/** Warns of forces that are out of balance at the ends of prescribed steps, against the largest load so far. */
function imbalanceWatch(system: System, solves: Solves, scope: Scope): (from: State, to: Advance) => void {
  const [u] = system.fields;
  const forces = joinBlocks(system.stiffness, [u], system.fields).compile(scope);
  const started = new WeakSet<State>();
  const seen = solves.memories.ofStage('imbalance', { worst: 0, peak: 0, warning: '', isControlled: false });
  return (from, { time, z }) => {
    // Only error control starts twice from one state, and its trials are no results.
    seen.isControlled ||= started.has(from);
    started.add(from);
    solves.revise(seen, false);
    const left = system.load(time, 'before').slice(0, u.size);
    const peak = Math.max(seen.peak, norm(left), norm(system.load(from.time, 'after').subarray(0, u.size)));
    seen.peak = peak;
    if (seen.isControlled || !u.isAlgebraic || peak === 0) return;
    forces.multiplyAdd(left, z, -1);
    const worst = (seen.worst = Math.max(seen.worst, norm(left)));
    solves.measure(IMBALANCE, norm(left) / peak);
    if (worst <= LARGEST_IMBALANCE * peak) return;
    const warning =
      `At the end of a step the forces are out of balance by ${formatPercent(worst / peak, 2)} of the load, ` +
      'and the results may be as far off. Give more steps, or none to have them controlled; for a sudden load, use "dg-cg".';
    solves.revise(seen, warning);
  };
}

/** `leading` takes the first `count` steps of a stage and after each jump, and `usual` the rest. */
export const galerkinSteps =
  (solver: StageSolver, usual: TimeElement, leading = usual, count = 0): Scheme =>
  (system, solves, scope) => {
    const [advance, watch, solverOf] = [
      advancer(system, scope),
      imbalanceWatch(system, solves, scope),
      solver(system, solves, scope),
    ];
    const [solveUsual, solveLeading] = [usual, leading].map(solverOf);
    return {
      // A load that varies leaves the ends of steps with second order at most.
      order: Math.min(2, usual.order),
      dampsFully: !usual.isContinuous,
      step(from, step) {
        const taken = typeof from.memory === 'number' && !from.isAbrupt ? from.memory : 0;
        const [element, solve] = taken < count ? [leading, solveLeading] : [usual, solveUsual];
        const to = advance(element, solve, from, step);
        solves.measure(STAGES, element.c.length);
        watch(from, to);
        return { ...to, memory: taken + 1 };
      },
    };
  };
