import { prepareAnalysis } from '../../analysis/prepare.ts';
import { withScope } from '../../linalg/scope.ts';
import { useThreads } from '../../linalg/vector.ts';
import { parseModel } from '../../model/parse.ts';
import type { ModelInput } from '../../model/schema.ts';
import { atRest } from '../../physics/solution.ts';
import type { Lattice, LatticeState, LatticeSystem } from '../../schemes/lattice-system.ts';
import { Solves } from '../../schemes/solves.ts';
import type { State } from '../../schemes/system.ts';

/** Runs a model's one stage and visits the lattice's own values after each step, which frames only interpolate. */
export function visitCells(
  input: ModelInput,
  visit: (state: LatticeState, time: number, lattice: Lattice) => void,
): void {
  const { site, model, families } = prepareAnalysis(parseModel(input));
  const [[{ discretisation, scheme, solver }], [stage]] = [families, model.stages];
  useThreads(1);
  withScope((scope) => {
    const phase = discretisation.open(stage, atRest(site, 3), scope).phase(0, scope);
    const [{ lattice }, integrator] = [
      phase.system as LatticeSystem,
      scheme(phase.system, new Solves(solver(scope)), scope),
    ];
    let state: State = integrator.step(phase.enter(0, true), { size: 0, end: 0 });
    for (let step = 1; step <= (stage.steps ?? 0); step++) {
      state = integrator.step(state, { size: lattice.timeStep, end: step * lattice.timeStep });
      visit(lattice.view(state.z), state.time, lattice);
    }
  });
}

/** The L² error over all that was added, as a share of the exact values' own size. */
export class RelativeError {
  private error = 0;
  private size = 0;

  add(computed: number, exact: number): void {
    this.error += (computed - exact) ** 2;
    this.size += exact ** 2;
  }

  get value(): number {
    return Math.sqrt(this.error / this.size);
  }
}
