import { setImmediate as breathe } from 'node:timers/promises';
import { refuse } from '../../core/model/errors.ts';
import type { QuantityId } from '../../core/model/quantities.ts';
import { homeOf, Surface } from '../../core/results/surface.ts';
import { hasJumps } from '../../core/results/separated.ts';
import { type Domain, domainOf } from '../../core/results/types.ts';
import type { Calls } from '../api/calls.ts';
import type { RunId } from '../api/contract.ts';
import type { Project } from '../store/project.ts';
import { RunPair } from './field-difference.ts';
import { requireQuantity } from './histories.ts';

type FieldRange = Calls['run/range']['out'];

const MOST_SURFACES = 4;

function kept<Key, Value>(latest: Map<Key, Value>, most: number, key: Key, make: () => Value): Value {
  const value = latest.get(key) ?? make();
  latest.delete(key);
  latest.set(key, value);
  if (latest.size > most) latest.delete([...latest.keys()][0]);
  return value;
}

/** The shapes of a project's runs and the fields on them. The latest shapes are kept, as they are slow to find. */
export class Surfaces {
  private readonly project: Project;
  private readonly surfaces = new Map<string, Surface>();
  private readonly domains = new Map<RunId, Domain>();
  private readonly pairs = new Map<string, RunPair>();
  private readonly ranges = new Map<string, FieldRange & { readonly frames: number }>();

  constructor(project: Project) {
    this.project = project;
  }

  /** The frame matters only where the mesh adapts, and the quantity where there is free water. */
  of(run: RunId, frame?: number, quantity?: QuantityId): Surface {
    const { setup, frameTimes } = this.project.run(run);
    // The first frame may be the ground at rest, which shows nothing of the formulation.
    const telling = (setup.adapts ? frame : undefined) ?? Math.min(1, frameTimes.length - 1);
    const home = homeOf(this.domain(run), quantity);
    return kept(this.surfaces, MOST_SURFACES, `${run} ${telling} ${home === this.domain(run)}`, () => {
      const own = telling < 0 ? { fields: {}, mesh: undefined } : this.project.frame(run, telling);
      return new Surface(domainOf(home, own), hasJumps(own));
    });
  }

  domain(run: RunId): Domain {
    return kept(this.domains, MOST_SURFACES, run, () => this.project.domain(run));
  }

  pair(a: RunId, b: RunId): RunPair {
    const [reference, run] = [this.project.run(a), this.project.run(b)];
    if (reference.geometry !== run.geometry)
      refuse('', `Runs ${a} and ${b} differ in geometry. See them side by side.`);
    const key = [a, reference.frameTimes.length, b, run.frameTimes.length].join();
    return kept(this.pairs, 1, key, () => new RunPair(this.project, reference, run));
  }

  field(run: RunId, frame: number, quantity: QuantityId): ReturnType<Surface['field']> {
    requireQuantity(this.project.run(run), quantity);
    return this.of(run, frame, quantity).field(this.project.frame(run, frame), quantity);
  }

  /** Frames never change, so a run that is still going only adds its new ones. */
  async range(id: RunId, quantity: QuantityId): Promise<FieldRange> {
    const run = this.project.run(id);
    requireQuantity(run, quantity);
    const key = `${id} ${quantity}`;
    const empty = { low: Infinity, high: -Infinity, displacement: 0, frames: 0 };
    let { low, high, displacement, frames } = this.ranges.get(key) ?? empty;
    for (; frames < run.frameTimes.length; frames++) {
      const [surface, frame] = [this.of(id, frames, quantity), this.project.frame(id, frames)];
      const { values, displacements: u } = surface.field(frame, quantity);
      for (let i = 0; i < values.length; i++) {
        if (!surface.isShown(i, frame.stage)) continue;
        low = Math.min(low, values[i]);
        high = Math.max(high, values[i]);
        displacement = Math.max(displacement, Math.sqrt(u[3 * i] ** 2 + u[3 * i + 1] ** 2 + u[3 * i + 2] ** 2));
      }
      await breathe();
    }
    this.ranges.set(key, { low, high, displacement, frames });
    return frames === 0 ? { low: 0, high: 0, displacement } : { low, high, displacement };
  }
}
