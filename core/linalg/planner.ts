import { kernel, type Operator, type Plan } from '../native/kernel.ts';
import type { Scope } from './scope.ts';
import { sizeOf, type Unknowns } from './solver.ts';

interface Dissection {
  readonly order: Int32Array;
  readonly isActive: Uint8Array;
}

/** Keeps a plan for as long as matrices fit it, and orders each set of fields once, whatever their boundary conditions. */
export class Planner {
  private readonly scope: Scope;
  private readonly dissections = new Map<string, Dissection>();
  private plans: { fields: readonly Unknowns[]; plan: Plan }[] = [];

  constructor(scope: Scope) {
    this.scope = scope;
  }

  private order(key: string, operator: Operator, nodeOf: Int32Array): Int32Array {
    const known = this.dissections.get(key);
    if (known && nodeOf.every((node) => known.isActive[node])) return known.order;
    const isActive = new Uint8Array(nodeOf.reduce((last, node) => Math.max(last, node), 0) + 1);
    for (const node of nodeOf) isActive[node] = 1;
    const order = new Int32Array(isActive.length);
    kernel.dissect(operator, nodeOf, order);
    this.dissections.set(key, { order, isActive });
    return order;
  }

  plan(fields: readonly Unknowns[], operator: Operator): Plan {
    const isSame = (other: readonly Unknowns[]): boolean =>
      other.length === fields.length && other.every((field, i) => field.nodeOf === fields[i].nodeOf);
    const candidates = this.plans.filter((entry) => isSame(entry.fields));
    const known = candidates.find(({ plan }) => plan.fits(operator));
    if (known) return known.plan;
    const key = fields.map((field) => field.name).join();
    // These unknowns have gained links, which would cross the cuts of the old order and fill the factor.
    if (candidates.length > 0) this.dissections.delete(key);
    const nodeOf = new Int32Array(sizeOf(fields));
    fields.reduce((offset, field) => (nodeOf.set(field.nodeOf, offset), offset + field.size), 0);
    const order = this.order(key, operator, nodeOf);
    // Factors keep their own hold on a plan, so those of past stages can go.
    for (const { plan } of this.plans.slice(3)) this.scope.release(plan);
    const plan = this.scope.own(new kernel.Plan(operator, nodeOf, order));
    this.plans = [{ fields, plan }, ...this.plans.slice(0, 3)];
    return plan;
  }
}
