// For benchmarks that start from a state of their own, which no model can state.
import { prepareAnalysis } from '../../analysis/prepare.ts';
import { type Scope, withScope } from '../../linalg/scope.ts';
import { addScaled, norm, useThreads } from '../../linalg/vector.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { SolveError } from '../../model/errors.ts';
import { parseModel } from '../../model/parse.ts';
import type { ModelInput } from '../../model/schema.ts';
import type { ConstrainedSystem } from '../../physics/constrained-system.ts';
import type { Site } from '../../physics/site.ts';
import { atRest } from '../../physics/solution.ts';
import type { Solves } from '../../schemes/solves.ts';
import type { Integrator, State } from '../../schemes/system.ts';
import { type Check, near } from '../check.ts';
import { directSolves } from '../march.ts';

export function newSolves(scope: Scope): Solves {
  useThreads(1);
  return directSolves(scope);
}

/** The system of a model's first stage, with its storage not lumped. */
export function withSystem<T>(
  input: ModelInput,
  mesh: Mesh | undefined,
  work: (system: ConstrainedSystem, site: Site, scope: Scope) => T,
): T {
  const { site, families, model } = prepareAnalysis(parseModel(input), { mesh });
  return withScope((scope) => {
    const phase = families[0].discretisation.open(model.stages[0], atRest(site, 3), scope).phase(Infinity, scope);
    phase.enter(0, false);
    return work(phase.system as ConstrainedSystem, site, scope);
  });
}

/** The start, and the state after each step. */
export function march(integrator: Pick<Integrator, 'step'>, from: State, size: number, steps: number): State[] {
  const states = [from];
  for (let n = 1; n <= steps; n++) states.push(integrator.step(states[n - 1], { size, end: from.time + n * size }));
  return states;
}

export function unlessDiverged<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof SolveError && error.message.includes('diverged')) return undefined;
    throw error;
  }
}

export const distance = (a: Float64Array, b: Float64Array): number => norm(addScaled(a.slice(), b, -1)) / norm(b);

export const holds = (label: string, isTrue: boolean): Check => near(label, Number(isTrue), 1, '', 0);

/** A column 10 m high under a sudden load, in Pa and s. */
export const columnOf = (material: ModelInput['materials'][string], duration: number, steps?: number): ModelInput => ({
  format: 1,
  geometry: 'column',
  ground: { layers: [{ material: 'rock', thickness: 10, divisions: 20 }] },
  materials: { rock: material },
  stages: [{ duration, steps, loads: [{ on: 'top', pressure: 1e6 }] }],
  probes: [
    { name: 'surface', at: [0] },
    { name: 'base', at: [-10] },
  ],
  output: { times: [duration] },
});

/** Of Altmann and Deiml (2024), table 2.1. */
export const SHALE = { lambda: 1e10, G: 1e10, permeability: 5.8e-17, biot: { alpha: 0.92, modulus: 9.5e10 } };
export const GRANITE = { lambda: 1.5e10, G: 1.5e10, permeability: 4e-19, biot: { alpha: 0.47, modulus: 7.64e10 } };
