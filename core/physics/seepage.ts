// The forms of the flow equation that both formulations share.
import { lumpingGap } from '../fem/assembler.ts';
import { gradient, scalar, strain } from '../fem/operands.ts';
import type { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import type { Soil, Stage } from '../model/types.ts';
import { expellableWater } from './fluid-balance.ts';
import type { AnySite } from './site.ts';

export const uptakeOf = ({ drains = [] }: Soil, stage: number): number =>
  drains.reduce((sum, set) => sum + (set.stage <= stage ? set.uptake : 0), 0);

/** A sink is lumped, or the pressure would swing where drains meet a drained face. */
export const lumped = (scope: Scope, mass: Matrix): Matrix => mass.plus(lumpingGap(scope, mass));

export interface FlowForms {
  /** ∫ ε(v) : A q */
  readonly coupling: Matrix;
  readonly storage: Matrix;
  /** Darcy's flow, and the uptake of drains. */
  readonly flow: Matrix;
  readonly expellable: Float64Array;
}

export function flowForms(site: AnySite, stage: Stage, scope: Scope): FlowForms {
  const { U, P, model } = site;
  const [form, q, gradQ] = [site.forms(scope, stage), scalar(P), gradient(P, model.geometry)];
  return {
    coupling: form(strain(U, model.geometry), (soil) => soil.biot.map((alpha) => [alpha]), q),
    storage: form(q, (soil) => soil.storage, q),
    flow: form(gradQ, (soil) => soil.mobility, gradQ).plus(
      lumped(
        scope,
        form(q, (soil) => uptakeOf(soil, stage.index), q),
      ),
    ),
    expellable: expellableWater(site, stage),
  };
}
