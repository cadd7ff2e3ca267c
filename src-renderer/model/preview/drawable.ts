// A picture needs no material values, so a model is drawn long before it can run.
import { modelSchema } from '../../../core/model/schema.ts';
import type { Model } from '../../../core/model/types.ts';
import { parsedOrNothing } from '../derived.ts';
import { isRecord, keysAt, listAt, valueAt } from '../json-path.ts';
import type { LiftOf } from './load-shapes.ts';

const ANY_SOIL = { E: 1e7, nu: 0.3, k: 1e-8, porosity: 0.4, unitWeight: 2e4 };

export interface Drawable {
  readonly model: Model;
  readonly liftOf: LiftOf;
  /** Faults keep stages, boundaries and probes out of the picture. */
  readonly isGroundOnly: boolean;
}

export function drawableOf(input: unknown): Drawable | undefined {
  if (!isRecord(input) || !isRecord(input.ground)) return undefined;
  const layers = listAt(input.ground, ['layers'])
    .filter(isRecord)
    .filter(({ thickness }) => thickness)
    .map(({ material, thickness }) => ({ material, thickness }));
  const { width, length, waterTable } = input.ground;
  const bare = {
    format: 1,
    geometry: input.geometry,
    initialStress: 'k0',
    ground: { width, length, waterTable, layers },
    materials: Object.fromEntries(
      keysAt(input, ['materials']).map((name) => [
        name,
        valueAt(input.materials, [name, 'freeWater']) ? { freeWater: { slip: 1 } } : ANY_SOIL,
      ]),
    ),
    stages: [{ duration: 1 }],
  };
  const stages = listAt(input, ['stages'])
    .filter(isRecord)
    .map((stage) => ({
      duration: 1,
      ...stage,
      until: undefined,
      // A long record is slow to read, and changes nothing in the picture.
      motion: isRecord(stage.motion) ? { ...stage.motion, history: { file: 'unread' } } : undefined,
    }));
  const membranes = listAt(input, ['membranes'])
    .filter(isRecord)
    .map(({ x, y, elevation }) => ({ x, y, elevation, k: 0, thickness: 1 }));
  const whole = { ...bare, stages, membranes, boundaries: input.boundaries, probes: input.probes };
  const staged = parsedOrNothing(whole);
  const model = staged ?? parsedOrNothing(bare);
  if (!model) return undefined;
  const data = staged && modelSchema.parse(whole);
  const liftOf: LiftOf = ({ path }) => {
    const fill = valueAt(data, [...(path.match(/\w+/g) ?? []), 'embankment']);
    return isRecord(fill) ? [Number(fill.from ?? 0), Number(fill.height)] : undefined;
  };
  return { model, liftOf, isGroundOnly: !staged };
}
