// The phases of a formulation without inertia. A jump in load is solved as an instant in which no water flows. That
// shows the jump, but the step that follows starts from the water before it, so that none is made or lost in between.
import type { Stage } from '../model/types.ts';
import type { Advance } from '../schemes/system.ts';
import type { ConstrainedSystem } from './constrained-system.ts';
import type { FluidBalance } from './fluid-balance.ts';
import type { Phase } from './formulation.ts';
import type { NodalState, Solution } from './solution.ts';

/** Between the state that the solution keeps and the fields of a system. */
export interface FieldView {
  own(kept: NodalState): NodalState;
  kept(own: NodalState): NodalState;
}

interface QuasiStatic {
  readonly system: ConstrainedSystem;
  readonly water: FluidBalance;
  /** Where the two differ. */
  readonly view?: FieldView;
  /** What else the end of a step leaves in the solution. */
  readonly besides: (nodal: NodalState, advance: Advance) => Partial<Solution>;
}

const AS_KEPT: FieldView = { own: (state) => state, kept: (state) => state };

export const waterFlows = ({ analysis }: Stage, isInstant: boolean): boolean =>
  analysis === 'consolidation' && !isInstant;

export function quasiStaticPhase(
  { system, water, view = AS_KEPT, besides }: QuasiStatic,
  stage: Stage,
  solution: Solution,
  isInstant: boolean,
): Phase {
  // In a stage without flow, nothing later takes the instant back.
  const isKept = !isInstant || stage.analysis !== 'consolidation';
  const preview: Phase['preview'] = ({ z, time }) => view.kept(system.leave(z, time, isInstant ? 'after' : 'before'));
  return {
    system,
    preview,
    enter(time, isAbrupt) {
      const side = isInstant ? 'before' : 'after';
      const z = system.enter(view.own(solution.nodal), time, side);
      const impulse = system.contentLost(view.own(solution.settled), system.leave(z, time, side));
      return { time, z, isAbrupt, impulse };
    },
    accept(advance) {
      const nodal = preview(advance);
      Object.assign(solution, { nodal, reactions: undefined, accelerations: undefined }, besides(nodal, advance));
      water.record(solution, advance.legs, !isKept);
      if (isKept) solution.settled = nodal;
    },
  };
}
