// A ground motion, however it is recorded, as the velocity and displacement of the base.
import { OPPOSITES } from './conditions.ts';
import { refuse } from './errors.ts';
import { AXIS_BOUNDARY } from './file-references.ts';
import { fromPairs, resolveHistory } from './history.ts';
import { AXES } from './quantities.ts';
import type { StageData } from './schema.ts';
import type { Geometry, Motion, Stage } from './types.ts';

const KINDS = ['acceleration', 'velocity', 'displacement'] as const;
const LEAST_SAMPLES = 16384;

function integrate(values: readonly number[], step: number): number[] {
  let sum = 0;
  return values.map((value, i) => (sum += i === 0 ? 0 : (step * (value + values[i - 1])) / 2));
}

function differentiate(values: readonly number[], step: number): number[] {
  return values.map((_, i) => {
    const [before, after] = [Math.max(0, i - 1), Math.min(values.length - 1, i + 1)];
    return (values[after] - values[before]) / ((after - before) * step);
  });
}

function requireFittingBoundaries(
  { boundaries }: Pick<Stage, 'boundaries'>,
  label: string,
  axis: number,
  path: string,
): void {
  const wanted = label === 'within' ? 'fixed' : 'dashpot';
  if (boundaries.bottom?.support !== wanted) {
    const why = label === 'within' ? 'moves a rigid base' : 'comes in through a compliant base';
    refuse(`${path}.label`, `a motion labelled ${label} ${why}. Set the bottom's support to "${wanted}".`);
  }
  for (const [name, { support }] of Object.entries(boundaries)) {
    const isAcross = OPPOSITES[axis]?.some((side) => side === name);
    if (name === 'top' || name === AXIS_BOUNDARY || name === 'bottom' || support === 'tied' || support === 'free')
      continue;
    if (support === 'roller' && !isAcross) continue;
    refuse(path, `the ${name} side would hold the ground back as it shakes. Set the support of the sides to "tied".`);
  }
}

export function resolveMotion(
  data: NonNullable<StageData['motion']>,
  stage: Pick<Stage, 'start' | 'duration' | 'boundaries' | 'analysis'>,
  geometry: Geometry,
  path: string,
): Motion {
  if (stage.analysis !== 'dynamic') refuse(path, 'a ground motion needs a dynamic stage. Set analysis to "dynamic".');
  const [kind, another] = KINDS.filter((key) => data[key] !== undefined);
  if (!kind || another)
    refuse(path, `give one of ${KINDS.join(', ')}: the value that a factor of 1 in the history stands for.`);
  const axis = 'xyz'.indexOf(data.direction ?? 'x');
  if (!AXES[geometry].includes(axis) || (geometry === 'axisymmetric' && axis !== 2)) {
    refuse(
      `${path}.direction`,
      `a ${geometry} model cannot move along ${'xyz'[axis]}. For shaking a soil column sideways, use plane strain with tied sides.`,
    );
  }
  requireFittingBoundaries(stage, data.label, axis, path);

  const record = resolveHistory(data.history, 0, [stage.duration], `${path}.history`);
  const count = Math.max(LEAST_SAMPLES, 4 * record.corners.length);
  const [step, scale] = [stage.duration / count, (data[kind] ?? 0) * (data.label === 'upward' ? 2 : 1)];
  const given = Array.from(
    { length: count + 1 },
    (_, i) => scale * record.at(i * step, i === count ? 'before' : 'after'),
  );
  const velocities = { acceleration: integrate, velocity: (same: number[]) => same, displacement: differentiate }[kind](
    given,
    step,
  );
  const [velocity, displacement] = [velocities, integrate(velocities, step)].map((values) => ({
    ...fromPairs(
      values.map((value, i) => [i * step, value]),
      stage.start,
      path,
    ),
    corners: [],
  }));
  return { isWithin: data.label === 'within', coordinate: AXES[geometry].indexOf(axis), velocity, displacement };
}
